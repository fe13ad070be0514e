// Lays a Picture out on the page. All its text is the program's own, so none needs escaping.
#include <fmt/format.h>

#include "experiments/drawing/canvas.h"
#include "experiments/drawing/picture.h"
#include "geometry/domain/union.h"

namespace pocketpath {
namespace {

// In page units. Printed 17 cm wide, the text is about 9 pt.
constexpr double kWidth = 800;
constexpr double kBorder = 6;
constexpr double kFontSize = 15;
constexpr double kRowHeight = 24;
constexpr double kSwatchWidth = 32;

constexpr std::string_view kObstacleStyle = R"(fill="#c8c8c8" stroke="#555" stroke-width="0.5")";
constexpr std::string_view kMarginStyle = R"(fill="#d6ecf8" stroke="#56b4e9" stroke-width="0.5")";
constexpr std::string_view kPocketStyle = R"(fill="#f0e442")";
constexpr std::string_view kSketchStyle = R"(fill="none" stroke="#0072b2" stroke-width="0.7")";
constexpr std::array<std::string_view, 2> kLabelStyles = {
    R"(fill="none" stroke="#0072b2" stroke-width="1")",
    R"(fill="none" stroke="#009e73" stroke-width="1")"};
constexpr std::string_view kHubStyle = R"(fill="#fff" stroke="#000" stroke-width="1.5")";
constexpr std::string_view kHullStyle = R"(fill="#8fbcd9" stroke="#0072b2" stroke-width="0.7")";
constexpr std::string_view kAnchorStyle = R"(fill="#009e73")";
constexpr std::string_view kMethodStyle = R"(fill="none" stroke="#d55e00" stroke-width="3")";
constexpr std::string_view kExactStyle =
    R"(fill="none" stroke="#000" stroke-width="1.4" stroke-dasharray="6 4")";

std::string path_element(std::string_view data, std::string_view attributes) {
  return fmt::format("<path {} d=\"{}\"/>\n", attributes, data);
}

std::string text_element(Point at, std::string_view text, std::string_view attributes = "") {
  return fmt::format("<text x=\"{:.2f}\" y=\"{:.2f}\" {}>{}</text>\n", at.x, at.y, attributes,
                     text);
}

std::string group(std::string_view id, std::string_view attributes, std::string_view content) {
  return fmt::format("<g id=\"{}\" {}>\n{}</g>\n", id, attributes, content);
}

template <class Shape>
std::string polygon_layer(std::string_view id, std::string_view style,
                          const std::vector<Shape>& polygons, const Canvas& canvas) {
  std::string content;
  for (const Shape& polygon : polygons) {
    const std::string data = canvas.polygon(polygon);
    if (!data.empty()) content += path_element(data, "");
  }
  return polygons.empty() ? "" : group(id, style, content);
}

/// A path for each obstacle with its holes. All that lies round an enclosure is obstacle too, and
/// is one path with the rest.
std::string wall_layer(std::string_view id, std::string_view style, const Domain& domain,
                       const Canvas& canvas) {
  if (domain.is_convex()) return polygon_layer(id, style, domain.obstacles(), canvas);
  std::string content;
  const auto add = [&](std::string data, const auto& inner_rings) {
    if (data.empty()) return;
    for (const auto& ring : inner_rings) data += canvas.polygon(ring);
    content += path_element(data, R"(fill-rule="evenodd")");
  };
  if (domain.is_bounded()) {
    add(canvas.everything(), domain.obstacles());
  } else {
    for (const Polygon& polygon : polygons_of(domain))
      add(canvas.polygon(polygon.outline), polygon.holes);
  }
  return group(id, style, content);
}

std::string obstacle_layers(const Picture& picture, const Canvas& canvas) {
  if (picture.clearance == 0)
    return wall_layer("obstacles", kObstacleStyle, picture.domain, canvas);
  return wall_layer("margin", kMarginStyle, picture.domain, canvas) +
         wall_layer("obstacles", kObstacleStyle, picture.bare, canvas);
}

/// The label goes on the side away from the other end, so that close ends stay legible.
std::string endpoint(Point p, Point other, std::string_view name, const Canvas& canvas) {
  constexpr double kLabelDistance = 14;
  if (!canvas.shows(p)) return {};
  const Point at = canvas.on_page(p);
  const Point away = at - canvas.on_page(other);
  const Point side = norm(away) > 0 ? (1 / norm(away)) * away : Point{name == "s" ? -1.0 : 1.0, 0};
  const Point label = at + kLabelDistance * side + Point{0, kFontSize / 3};
  const std::string font = R"(text-anchor="middle" font-style="italic" font-weight="bold")";
  return fmt::format(R"(<circle cx="{:.2f}" cy="{:.2f}" r="4" stroke="#fff"/>)", at.x, at.y) +
         "\n" + text_element(label, name, font + R"( stroke="#fff" stroke-width="3")") +
         text_element(label, name, font);
}

std::string path_layers(const Picture& picture, const Canvas& canvas) {
  const Comparison& comparison = *picture.comparison;
  const auto layer = [&](std::string_view id, std::string_view style, std::span<const Point> path) {
    const std::string data = canvas.polyline(path);
    return data.empty() ? "" : group(id, style, path_element(data, ""));
  };
  const Query& query = comparison.query;
  return layer("method-path", kMethodStyle, picture.method_path()) +
         layer("exact-path", kExactStyle, comparison.exact_path) +
         group("endpoints", "",
               endpoint(query.s, query.t, "s", canvas) + endpoint(query.t, query.s, "t", canvas));
}

constexpr double kDotRadius = 2;
constexpr double kHubRadius = 5;

/// Data for a <path>'s `d`.
std::string disc(Point centre, double radius) {
  return fmt::format("M{:.2f} {:.2f}a{r} {r} 0 0 0 {d} 0a{r} {r} 0 0 0 -{d} 0Z", centre.x - radius,
                     centre.y, fmt::arg("r", radius), fmt::arg("d", 2 * radius));
}

std::string dot_layer(std::string_view id, std::string_view style, double radius,
                      std::span<const Point> points, const Canvas& canvas) {
  std::string data;
  for (const Point p : points) data += canvas.shows(p) ? disc(canvas.on_page(p), radius) : "";
  return data.empty() ? "" : group(id, style, path_element(data, ""));
}

/// All of it but the shared hubs, which go over the paths.
std::string explanation_layers(const fast::Explanation& shown, const Canvas& canvas) {
  std::string layers = polygon_layer("inner-hulls", kHullStyle, shown.inner_hulls, canvas) +
                       dot_layer("anchors", kAnchorStyle, kDotRadius, shown.anchors, canvas);
  for (const int end : {0, 1}) {
    std::string content;
    for (const std::vector<Point>& path : shown.label_paths[end]) {
      const Point hub = path.back();
      content += path_element(
          canvas.polyline(path) + (canvas.shows(hub) ? disc(canvas.on_page(hub), kDotRadius) : ""),
          "");
    }
    if (!content.empty())
      layers += group(end == 0 ? "s-label" : "t-label", kLabelStyles[end], content);
  }
  return layers;
}

/// Rows of entries below the frame.
class Legend {
 public:
  explicit Legend(double top) : baseline_(top) {}

  void new_row() { baseline_ += kRowHeight; }
  double baseline() const { return baseline_; }
  const std::string& content() const { return content_; }

  void note(double x, std::string_view text) { content_ += text_element({x, baseline_}, text); }

  void area(double x, std::string_view style, std::string_view text) {
    entry(x, fmt::format("M{} {:.2f}h{}v-12h-{}Z", x, baseline_ + 1, kSwatchWidth, kSwatchWidth),
          style, text);
  }

  void line(double x, std::string_view style, std::string_view text) {
    entry(x, fmt::format("M{} {:.2f}h{}", x, baseline_ - 5, kSwatchWidth), style, text);
  }

  void dot(double x, std::string_view style, double radius, std::string_view text) {
    entry(x, disc({x + kSwatchWidth / 2, baseline_ - 5}, radius), style, text);
  }

  /// A round length, at the right end of the row.
  void scale_bar(double scale, std::string_view unit) {
    constexpr double kLongest = 100;
    const double most = kLongest / scale;
    double length = std::pow(10, std::floor(std::log10(most)));
    length *= 5 * length <= most ? 5 : 2 * length <= most ? 2 : 1;
    const double left = kWidth - length * scale;
    content_ += path_element(fmt::format("M{:.2f} {:.2f}v5H{}v-5", left, baseline_ - 8, kWidth),
                             R"(fill="none" stroke="#000")");
    content_ += text_element({left - 8, baseline_}, fmt::format("{:g}{}", length, unit),
                             R"(text-anchor="end")");
  }

 private:
  void entry(double x, std::string_view data, std::string_view style, std::string_view text) {
    content_ += path_element(data, style);
    note(x + kSwatchWidth + 8, text);
  }

  double baseline_;
  std::string content_;
};

void describe_paths(const Picture& picture, Legend& legend) {
  const Reply& reply = picture.comparison->reply;
  legend.new_row();
  if (!reply.answer.ok) {
    legend.note(0, "no path: " + why_no_path(picture));
    return;
  }
  const double length = path_length(picture.method_path());
  const char* form = !reply.taut ? "" : picture.shows_taut ? ", taut" : ", raw";
  const double exact = path_length(picture.comparison->exact_path);
  const std::string_view query_case = reply.trace.query_case;
  legend.line(0, kMethodStyle,
              fmt::format("{}{}: length {:.6g}{}, stretch {:.4f}{}", picture.method_label, form,
                          length, picture.unit, exact > 0 ? length / exact : 1,
                          query_case.empty() ? "" : fmt::format(" ({})", query_case)));
  legend.new_row();
  legend.line(0, kExactStyle, fmt::format("exact: length {:.6g}{}", exact, picture.unit));
}

void describe_explanation(const fast::Explanation& shown, Legend& legend) {
  constexpr double kColumn = 260;
  if (!shown.inner_hulls.empty()) {
    legend.new_row();
    legend.area(0, kHullStyle, "inner hull; the rest is caps");
    legend.dot(kColumn, kAnchorStyle, kDotRadius, "anchor");
  }
  if (shown.label_paths[0].empty() && shown.label_paths[1].empty()) return;
  legend.new_row();
  legend.line(0, kLabelStyles[0], "paths from s to its hubs");
  legend.line(kColumn, kLabelStyles[1], "paths from t to its hubs");
  legend.dot(2 * kColumn, kHubStyle, kHubRadius, "hub of both");
}

Legend legend_of(const Picture& picture, const Canvas& canvas) {
  constexpr double kPocketColumn = 130;
  constexpr double kSketchColumn = 250;
  Legend legend(canvas.height());
  legend.new_row();
  legend.area(0, kObstacleStyle, "obstacle");
  if (picture.sketch.obstacle_count() > 0) {
    legend.area(kPocketColumn, kPocketStyle, "pocket");
    legend.area(kSketchColumn, kSketchStyle,
                picture.comparison ? "sketch" : "sketch of " + picture.method_label);
  }
  legend.scale_bar(canvas.scale(), picture.unit);
  if (picture.clearance > 0) {
    const bool has_room = picture.sketch.obstacle_count() == 0;
    if (!has_room) legend.new_row();
    legend.area(has_room ? kPocketColumn : 0, kMarginStyle,
                fmt::format("clearance of {:g}{}", picture.clearance, picture.unit));
  }
  describe_explanation(picture.explanation, legend);
  if (picture.comparison) describe_paths(picture, legend);
  if (picture.is_repaired) {
    legend.new_row();
    legend.note(0, "The obstacles and lengths are those of the repaired map.");
  }
  return legend;
}

}  // namespace

std::string format_svg(const Picture& picture, const Box& view) {
  const Canvas canvas(view, kWidth);
  const Legend legend = legend_of(picture, canvas);
  const std::string scene =
      polygon_layer("pockets", kPocketStyle, picture.pockets, canvas) +
      obstacle_layers(picture, canvas) +
      polygon_layer("sketch", kSketchStyle, picture.sketch.obstacles(), canvas) +
      explanation_layers(picture.explanation, canvas) +
      (picture.comparison ? path_layers(picture, canvas) : "") +
      dot_layer("shared-hubs", kHubStyle, kHubRadius, picture.explanation.shared_hubs, canvas);
  return fmt::format(
      R"svg(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="-{border} -{border} {width} {height}"
 font-family="Helvetica, Arial, sans-serif" font-size="{font}" stroke-linejoin="round">
<title>Obstacles: {h}. Vertices: {n}.</title>
<rect x="-{border}" y="-{border}" width="{width}" height="{height}" fill="#fff"/>
<clipPath id="frame"><rect {frame}/></clipPath>
{scene}<rect {frame} fill="none" stroke="#999"/>
{legend}</svg>
)svg",
      fmt::arg("width", kWidth + 2 * kBorder),
      fmt::arg("height", std::ceil(legend.baseline() + 3 * kBorder)), fmt::arg("border", kBorder),
      fmt::arg("font", kFontSize), fmt::arg("h", picture.domain.obstacle_count()),
      fmt::arg("n", picture.domain.vertex_count()),
      fmt::arg("frame", fmt::format(R"(width="{}" height="{:.2f}")", kWidth, canvas.height())),
      fmt::arg("scene", group("scene", "clip-path=\"url(#frame)\"", scene)),
      fmt::arg("legend", group("legend", "", legend.content())));
}

}  // namespace pocketpath

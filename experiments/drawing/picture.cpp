#include "experiments/drawing/picture.h"

#include <fmt/format.h>

#include "oracle/paper/sketch.h"

namespace pocketpath {
namespace {

/// The least width of a view about `box`: a few rounding steps of its coordinates.
double finest_width(const Box& box) {
  constexpr double kRelative = 2e-15;
  constexpr double kAbsolute = 1e-290;
  return kAbsolute + kRelative * std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
}

/// Adds a margin, and pads a shape that is too tall or too flat for a page.
Box framed(const Box& box, double flattest) {
  constexpr double kMargin = 0.05;
  if (box.empty()) return {{0, 0}, {1, flattest}};
  double size = std::max(box.width(), box.height());
  if (size == 0) size = 1;
  const double margin = std::max(kMargin * size, finest_width(box));
  const double width = size + 2 * margin;
  const Point half = 0.5 * Point{width, std::max(box.height() + 2 * margin, flattest * width)};
  return {box.centre() - half, box.centre() + half};
}

void add_paths(const Picture& picture, Box& box) {
  const Comparison& comparison = picture.comparison.value();
  box.add(comparison.query.s);
  box.add(comparison.query.t);
  for (Point p : picture.method_path()) box.add(p);
  for (Point p : comparison.exact_path) box.add(p);
}

std::optional<paper::Angles> angles_of(const Method& method, double epsilon) {
  if (method.name == "paper") return paper::repaired_angles(epsilon);
  if (method.name == "paper-literal") return paper::printed_angles(epsilon);
  return std::nullopt;
}

}  // namespace

Picture picture_of(const Domain& domain, const Method& method, double epsilon, bool with_sketch) {
  if (method.needs_convex) require_convex(domain, method.name);
  Picture picture;
  picture.domain = domain;
  picture.method_label =
      method.exact ? std::string(method.name) : fmt::format("{}, ε = {}", method.name, epsilon);
  if (const std::optional<paper::Angles> angles = angles_of(method, epsilon);
      angles && with_sketch) {
    const paper::Sketch sketch(domain, angles->sketch);
    picture.sketch = sketch.outlines();
    for (const paper::Pocket& pocket : sketch.pockets()) {
      picture.pockets.push_back(sketch.outline(domain, pocket));
    }
  }
  return picture;
}

std::string why_no_path(const Picture& picture) {
  const auto [s, t] = picture.comparison.value().query;
  const FreeSpace space(picture.domain);
  if (space.status(s, t) == Status::kOk) return "the method finds none";
  if (space.status(s, t) == Status::kUnreachable)
    return "t is unreachable, as walls part it from s";
  const auto lacking = [&, s = s, t = t](const FreeSpace& in) {
    return in.contains(t) ? "s" : in.contains(s) ? "t" : "both";
  };
  const FreeSpace bare(picture.clearance > 0 ? picture.bare : picture.domain);
  if (bare.contains(s) && bare.contains(t)) {
    return fmt::format("an endpoint is too near a wall ({})", lacking(space));
  }
  return fmt::format("an endpoint is inside an obstacle{} ({})",
                     picture.domain.is_bounded() ? " or outside the map" : "", lacking(bare));
}

Box whole_view(const Picture& picture) {
  constexpr double kFlattest = 0.15;
  Box box = picture.domain.bounds();
  for (Point p : picture.bare.vertices()) box.add(p);
  for (Point p : picture.sketch.vertices()) box.add(p);
  if (picture.comparison) add_paths(picture, box);
  return framed(box, kFlattest);
}

Box path_view(const Picture& picture) {
  constexpr double kFlattest = 0.5;
  Box box;
  add_paths(picture, box);
  return framed(box, kFlattest);
}

bool is_drawable(const Box& view) {
  return std::min(view.width(), view.height()) >= finest_width(view);
}

}  // namespace pocketpath

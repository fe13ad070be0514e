// Well-known text (OGC 06-103r4), with PostGIS's SRID prefix and its POLYGONM spelling.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/csv.h"
#include "formats/domain_file.h"
#include "formats/foreign.h"
#include "formats/limits.h"
#include "formats/scanner.h"
#include "formats/shapes.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

enum class Kind { kPoint, kLine, kPolygon, kCollection };

struct GeometryType {
  std::string_view name;
  Kind kind;
  bool multiple;
};

constexpr std::array<GeometryType, 9> kGeometryTypes = {{
    {"polygon", Kind::kPolygon, false},
    {"multipolygon", Kind::kPolygon, true},
    {"triangle", Kind::kPolygon, false},
    {"geometrycollection", Kind::kCollection, true},
    {"point", Kind::kPoint, false},
    {"multipoint", Kind::kPoint, true},
    {"linestring", Kind::kLine, false},
    {"linearring", Kind::kLine, false},
    {"multilinestring", Kind::kLine, true},
}};

/// Takes a type's name and its Z or M tag, and sets `ordinates` to what the tag asks for, or 0.
const GeometryType* accept_type(Scanner& in, std::size_t& ordinates) {
  for (const GeometryType& type : kGeometryTypes) {
    const bool bare = in.accept(type.name);
    ordinates = 0;
    for (const std::string_view tag : {"z", "m", "zm"}) {
      if (bare ? in.accept(tag) : in.accept(std::string(type.name).append(tag))) {
        ordinates = 2 + tag.size();
        return &type;
      }
    }
    if (bare) return &type;
  }
  return nullptr;
}

class WktParser {
 public:
  WktParser(Scanner in, Shapes& shapes) : in_(in), shapes_(shapes) {}

  /// Returns the number of geometries.
  std::size_t read_all() {
    std::size_t count = 0;
    for (;; ++count) {
      while (in_.accept(";") || in_.accept(",") || in_.accept("\"")) continue;
      if (in_.peek().empty()) return count;
      if (in_.accept("srid")) read_srid();
      const std::size_t first = shapes_.obstacles.polygons.size();
      const std::size_t before = first + shapes_.points + shapes_.lines;
      read_geometry(1);
      shapes_.blanks +=
          before == shapes_.obstacles.polygons.size() + shapes_.points + shapes_.lines;
      if (lower_case(in_.skipped()).find(kWalkableComment) != std::string::npos) {
        shapes_.make_walkable(first);
      }
    }
  }

 private:
  void read_srid() {
    in_.expect("=");
    const std::size_t srid = in_.accept("-1") ? 0 : in_.take_count("an SRID", UINT32_MAX);
    if (srid != 0 && !shapes_.set_crs(fmt::format("EPSG:{}", srid))) {
      in_.refuse(fmt::format("SRID {} differs from the earlier {}", srid, shapes_.crs));
    }
    in_.expect(";");
  }

  /// EMPTY, or items in brackets.
  template <class ReadItem>
  void read_list(ReadItem read_item) {
    if (in_.accept("empty")) return;
    in_.expect("(");
    do read_item();
    while (in_.accept(","));
    if (!in_.accept(")")) in_.refuse_token("',' or ')'");
  }

  void read_geometry(std::size_t depth) {
    if (depth > kMaxNesting) {
      in_.refuse(fmt::format("geometries are nested past the limit of {}", kMaxNesting));
    }
    const GeometryType* type = accept_type(in_, ordinates_);
    if (type == nullptr) {
      const std::string word = lower_case(in_.peek());
      if (word.find("curve") != std::string::npos || word.starts_with("circular") ||
          word.starts_with("multisurface")) {
        in_.refuse(excerpt(in_.peek()) + " is not supported: turn curves into segments first");
      }
      if (is_hex_wkb(word)) {
        in_.refuse(
            "the geometry is WKB in hexadecimal, not WKT; export it as text, with ST_AsEWKT in "
            "PostGIS");
      }
      in_.refuse_token(
          "WKT such as POLYGON (or GeoJSON, CSV with a WKT column, or a .map, .mesh or .poly "
          "file)");
    }
    if (type->multiple) {
      read_list([&] { read_member(type->kind, depth); });
    } else {
      read_member(type->kind, depth);
    }
  }

  void read_member(Kind kind, std::size_t depth) {
    if (kind == Kind::kCollection) return read_geometry(depth + 1);
    if (kind == Kind::kPolygon) return read_polygon();
    if (in_.accept("empty")) return;
    ++(kind == Kind::kPoint ? shapes_.points : shapes_.lines);
    if (kind == Kind::kPoint && in_.peek() != "(") {
      read_point();
    } else {
      ring_.clear();
      read_list([&] { ring_.push_back(read_point()); });
      if (kind == Kind::kLine) shapes_.paths.push_back({ring_, {}});
    }
  }

  void read_polygon() {
    const std::size_t line = in_.line();
    std::vector<Ring> rings;
    read_list([&] {
      ring_.clear();
      read_list([&] {
        ring_.push_back(read_point());
        if (const auto objection = shapes_.admit(ring_.back())) in_.refuse(*objection);
      });
      if (!ring_.empty()) rings.push_back(ring_);
    });
    shapes_.obstacles.add(std::move(rings), line);
  }

  /// All points of a geometry have as many ordinates, so a lost comma cannot pass for Z and M.
  Point read_point() {
    constexpr std::size_t kMostOrdinates = 4;
    const Point point{in_.take_number(), in_.take_number()};
    std::size_t count = 2;
    for (; count < kMostOrdinates && in_.peek() != "," && in_.peek() != ")"; ++count) {
      if (!parse_number(in_.peek())) in_.refuse_token("',' or ')'");
      in_.take();
    }
    if (ordinates_ == 0) ordinates_ = count;
    if (count != ordinates_) {
      in_.refuse(
          fmt::format("a point has {} numbers where its geometry has {}", count, ordinates_));
    }
    return point;
  }

  Scanner in_;
  Shapes& shapes_;
  std::size_t ordinates_ = 0;
  Ring ring_;
};

}  // namespace

bool looks_like_wkt(std::string_view text, const std::string& source) {
  Scanner in(text, source);
  if (in.accept("srid")) return in.accept("=");
  std::size_t ordinates = 0;
  return accept_type(in, ordinates) != nullptr && (in.accept("(") || in.accept("empty"));
}

Shapes parse_wkt(std::string_view text, const std::string& source) {
  Shapes shapes;
  const std::size_t count = WktParser(Scanner(text, source), shapes).read_all();
  if (count == 0) {
    throw InputError(source + ": the file is empty; for no obstacles write MULTIPOLYGON EMPTY");
  }
  if (count == 1) shapes.blanks = 0;  // That is how to write a map with no obstacles.
  return shapes;
}

std::optional<Shapes> parse_wkt_csv(std::string_view text, const std::string& source) {
  const std::vector<std::string_view> names = {"wkt", "wkt_geom", "geometry", "geom", "the_geom"};
  CsvReader csv(text, source, names);
  if (csv.header().empty()) return {};
  const std::size_t column = csv.require_column(*std::find_if(
      names.begin(), names.end(), [&](std::string_view name) { return csv.column(name); }));
  Shapes shapes;
  const std::optional<std::size_t> role = csv.column(kRoleKey);
  while (csv.next()) {
    const std::size_t first = shapes.obstacles.polygons.size();
    if (WktParser(Scanner(csv.text(column), source, csv.line()), shapes).read_all() == 0) {
      ++shapes.blanks;
    }
    if (role && lower_case(csv.text(*role)) == kWalkableRole) shapes.make_walkable(first);
  }
  return shapes;
}

std::string format_wkt(const Domain& domain) {
  if (domain.obstacle_count() == 0) return "MULTIPOLYGON EMPTY\n";
  std::string text = domain.is_bounded() ? "MULTIPOLYGON (" : "";
  const auto out = std::back_inserter(text);
  const auto add_ring = [&](const Ring& ring) {
    text += text.ends_with('(') ? "(" : ", (";
    for (const Point p : ring) fmt::format_to(out, "{} {}, ", p.x, p.y);
    fmt::format_to(out, "{} {})", ring[0].x, ring[0].y);
  };
  for (const Polygon& polygon : polygons_of(domain)) {
    text += !domain.is_bounded() ? "POLYGON (" : text.ends_with('(') ? "(" : ", (";
    add_ring(polygon.outline);
    for (const Ring& hole : polygon.holes) add_ring(hole);
    text += domain.is_bounded() ? ")" : ")\n";
  }
  if (domain.is_bounded()) fmt::format_to(out, ") # {}\n", kWalkableComment);
  return text;
}

}  // namespace pocketpath

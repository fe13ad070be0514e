#include "formats/shapes.h"

#include <fmt/format.h>

#include "formats/limits.h"
#include "formats/scanner.h"
#include "support/checkpoint.h"

namespace pocketpath {
namespace {

Shapes parse_by_content(std::string_view text, const std::string& source, bool walkable) {
  constexpr std::string_view kJsonStarts = "{[\x1E";
  const std::string_view content = Scanner(text, source).peek();
  if (content.find_first_of(kJsonStarts) == 0) return parse_geojson(text, source);
  if (looks_like_poly(text, source)) return parse_poly(text, source);
  if (looks_like_grid(text, source)) return parse_grid(text, source);
  if (looks_like_mesh(text, source)) return parse_mesh(text, source, walkable);
  if (!looks_like_wkt(text, source)) {
    if (std::optional<Shapes> shapes = parse_wkt_csv(text, source)) return std::move(*shapes);
  }
  return parse_wkt(text, source);
}

}  // namespace

void Layer::add(std::vector<Ring> rings, std::size_t place) {
  if (rings.empty()) return;
  polygons.push_back({std::move(rings.front()),
                      {std::move_iterator(rings.begin() + 1), std::move_iterator(rings.end())}});
  places.push_back(place);
}

void Shapes::make_walkable(std::size_t first) {
  for (std::size_t i = first; i < obstacles.polygons.size(); ++i) {
    walkable.polygons.push_back(std::move(obstacles.polygons[i]));
    walkable.places.push_back(obstacles.places[i]);
  }
  obstacles.polygons.resize(first);
  obstacles.places.resize(first);
  is_enclosed = true;
}

void Shapes::enclose(std::vector<Ring> rings) {
  is_enclosed = true;
  walkable.rule = Area::Rule::kWinding;
  for (Ring& ring : rings) walkable.polygons.push_back({std::move(ring), {}});
  walkable.places.resize(rings.size(), 1);
}

std::optional<std::string> Shapes::admit(Point vertex) {
  checkpoint();
  if (++vertices_ > kMaxVertices) {
    return fmt::format("more than the limit of {} vertices", kMaxVertices);
  }
  if (in_range(vertex)) return {};
  return fmt::format("obstacle {} has a coordinate that is not finite or is beyond {:g}: ({}, {})",
                     obstacles.polygons.size() + walkable.polygons.size() + 1, kMaxCoordinate,
                     vertex.x, vertex.y);
}

bool Shapes::set_crs(const std::string& name) {
  if (crs.empty()) crs = name;
  return crs == name;
}

Shapes parse_shapes(std::string_view text, const std::string& source, bool walkable) {
  Shapes shapes = parse_by_content(text, source, walkable);
  if (walkable && !shapes.is_enclosed) shapes.make_walkable(0);
  return shapes;
}

}  // namespace pocketpath

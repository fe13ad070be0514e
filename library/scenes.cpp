#include "library/scenes.h"

#include "formats/antimeridian.h"
#include "formats/rings.h"
#include "geometry/domain/union.h"

namespace pocketpath {

MapParts parts_of(const Oracle::Scene& scene) {
  MapParts parts{.lines = scene.lines};
  for (const auto& [outline, holes] : scene.obstacles) parts.obstacles.push_back({outline, holes});
  for (const auto& [outline, holes] : scene.walkable) parts.walkable.push_back({outline, holes});
  return parts;
}

Oracle::Scene scene_of(const Domain& domain, const Projection& projection) {
  Oracle::Scene scene{.degrees = projection.in_degrees()};
  std::vector<Polygon> polygons = polygons_of(domain);
  for_each_ring(polygons, [&](Ring& ring) {
    for (Point& p : ring) p = projection.to_file(p);
  });
  for (const Polygon& polygon : polygons) {
    for (Polygon& part : cut_polygon(polygon, projection)) {
      (domain.is_bounded() ? scene.walkable : scene.obstacles)
          .push_back({std::move(part.outline), std::move(part.holes)});
    }
  }
  return scene;
}

}  // namespace pocketpath

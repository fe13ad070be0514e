#include "formats/coordinates.h"

#include <fmt/format.h>

#include "formats/reference_system.h"
#include "formats/rings.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

Box bounds_of(const Shapes& shapes) {
  Box box;
  for (const auto* polygons :
       {&shapes.obstacles.polygons, &shapes.walkable.polygons, &shapes.paths}) {
    for_each_ring(*polygons, [&](const Ring& ring) {
      for (const Point p : ring) box.add(p);
    });
  }
  return box;
}

bool fits_degrees(const Box& box) {
  return could_be_degrees(box.low) && could_be_degrees(box.high);
}

/// Under a degree across, and well away from the origin, where a planar map would be.
bool is_town_sized(const Box& box) {
  return std::max(box.width(), box.height()) < 1 && norm(box.centre()) > 5;
}

void require_degrees(const Box& box) {
  if (box.empty() || fits_degrees(box)) return;
  const bool fits_swapped = fits_degrees({{box.low.y, box.low.x}, {box.high.y, box.high.x}});
  throw InputError(fmt::format(
      "expected longitude and latitude in degrees, in that order, but x runs from {} to {} and y "
      "from {} to {}; {}--planar takes the coordinates as they are",
      box.low.x, box.high.x, box.low.y, box.high.y,
      fits_swapped ? "if latitude comes first, swap the two; otherwise " : ""));
}

CrsKind kind_of(const Shapes& shapes) {
  if (!shapes.crs.empty()) return kind_of_crs(shapes.crs);
  return shapes.degrees_by_default ? CrsKind::kDegrees : CrsKind::kUnknown;
}

}  // namespace

bool is_in_degrees(Shapes& shapes, const ReadOptions& options, const Notify& tell) {
  const CrsKind kind = kind_of(shapes);
  if (options.planar) {
    if (kind != CrsKind::kPlanar) shapes.crs.clear();
    return false;
  }
  const Box box = bounds_of(shapes);
  if (options.degrees || kind == CrsKind::kDegrees) {
    require_degrees(box);
    return true;
  }
  if (!shapes.crs.empty() && kind == CrsKind::kUnknown) {
    if (fits_degrees(box)) {
      throw InputError(fmt::format(
          "the reference system {} is unknown; choose --planar or --degrees", excerpt(shapes.crs)));
    }
    tell("warning: the reference system " + excerpt(shapes.crs) +
         " is unknown; read as planar, so lengths have its unit and scale");
  } else if (shapes.crs.empty() && fits_degrees(box) && is_town_sized(box)) {
    tell("warning: read as planar, but this looks like degrees; choose --degrees or --planar");
  } else if (shapes.crs.empty() && shapes.disowns_crs) {
    tell("its crs is null, so it is read as planar; --degrees takes it as longitude and latitude");
  }
  return false;
}

void require_same_coordinates(const Shapes& within, const std::string& map_crs, bool map_in_degrees,
                              const ReadOptions& options) {
  if (options.planar) return;
  const CrsKind kind = kind_of(within);
  const auto is_named = [](const std::string& crs) { return !crs.empty() && crs != kPlanarCrs; };
  if (map_in_degrees) {
    if (kind == CrsKind::kPlanar && !options.degrees) {
      throw InputError("it is planar, but the map is in degrees; give both in one system");
    }
    require_degrees(bounds_of(within));
  } else if (kind == CrsKind::kDegrees) {
    throw InputError(
        "it is in degrees, but the map is planar; give both in one system, or say which they are "
        "in with --planar or --degrees");
  } else if (is_named(map_crs) && is_named(within.crs) && !is_same_crs(map_crs, within.crs)) {
    throw InputError(fmt::format("it is in {}, but the map is in {}; give both in one system",
                                 excerpt(within.crs), excerpt(map_crs)));
  }
}

}  // namespace pocketpath

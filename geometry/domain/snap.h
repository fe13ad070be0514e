// Moves a point that lies just inside an obstacle out of it.
#pragma once

#include <optional>

#include "geometry/domain/free_space.h"

namespace pocketpath {

/// p itself if it is free. Otherwise the nearest point of a wall, pushed outward by the few
/// rounding errors that make it exactly free; or nothing, if that is beyond `reach`. Linear in the
/// number of walls within reach, or in the size of a convex obstacle.
std::optional<Point> snap_to_free(const FreeSpace& space, Point p, double reach);

/// A free point beside `foot`, which is on the wall from `from` to `to` but for a few roundings.
std::optional<Point> pushed_free(const FreeSpace& space, Point foot, Point from, Point to);

}  // namespace pocketpath

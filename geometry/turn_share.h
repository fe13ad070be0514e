// A cheap stand-in for the angle of a direction, to sort directions into sectors.
#pragma once

#include <cmath>

#include "geometry/point.h"

namespace pocketpath {

/// Grows from 0 to 1 over a full turn, and is within 1/80 of the true share. Not for (0, 0).
inline double turn_share(Point direction) {
  const double across = direction.x / (std::abs(direction.x) + std::abs(direction.y));
  return 0.5 + std::copysign(0.25 * (1 - across), direction.y);
}

}  // namespace pocketpath

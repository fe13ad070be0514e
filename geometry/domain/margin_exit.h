// The way out of the margin that a clearance puts round the walls.
//
//   const MarginExit exit(bare, FreeSpace(with_margin(bare.domain(), growth)));
//   if (const std::optional<Point> free = exit.nearest(p, reach)) start_at(*free);
//
// Both spaces must outlive it. Any number of threads may share one.
#pragma once

#include <optional>

#include "geometry/domain/free_space.h"
#include "geometry/domain/wall_tree.h"

namespace pocketpath {

class MarginExit {
 public:
  /// `bare` has the true walls, which `bare_walls` holds too, and `roomy` their margin.
  MarginExit(const FreeSpace& bare, const WallTree& bare_walls, const FreeSpace& roomy);

  /// The nearest point with the clearance that p sees past the true walls, or nothing if that is
  /// beyond `reach`. Needs p free among the true walls, and within the margin.
  std::optional<Point> nearest(Point p, double reach) const;

 private:
  /// Of a wall, from 0 at its start to 1 at its end; or of the angles about a point.
  using Interval = std::pair<double, double>;

  std::vector<Interval> parts_in_sight(Point p, const Wall& rim) const;
  std::optional<Point> nearest_on(Point p, const Wall& rim) const;
  double sight_limit(Point p, double reach) const;

  const FreeSpace* bare_;
  const WallTree* bare_walls_;
  const FreeSpace* roomy_;
  WallTree rims_;  ///< The walls of the margin.
};

}  // namespace pocketpath

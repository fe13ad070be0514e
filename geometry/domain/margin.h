// Grows walls by a radius, for an agent that has a width, and lines into barriers.
//
//   const Domain roomy = with_margin(town, {.radius = 0.4});
//   const Domain fenced = with_obstacles(town, margin_of_lines(fences, {.radius = 0.05}));
//
// No free point of the result is nearer than the radius to a wall, and every point is free that
// was, and is 1 + tolerance + kSpareTolerance times as far from all of them. A straight wall moves
// by the radius itself: exactly if it runs along an axis, and otherwise by a few roundings more.
// Where two margins just touch there is no passage, as between any walls.
//
// The parts of the walls' offset curves (offset.h) that are not buried in the margin are laid over
// each other exactly, so the work follows the size of the result for any radius.
#pragma once

#include <vector>

#include "geometry/domain/domain.h"

namespace pocketpath {

/// Leaves room for kSpareTolerance within 1%. It gives a circle 23 sides.
inline constexpr double kArcTolerance = 0.0099;
/// Specks of free space that are smaller than this share of the radius are closed.
inline constexpr double kSpareTolerance = 0.00005;
/// It gives a circle 223 sides. A finer tolerance is taken as this one.
inline constexpr double kFinestTolerance = 0.0001;

struct Growth {
  double radius = 0;                 ///< Raised to least_radius().
  double tolerance = kArcTolerance;  ///< The share of it by which corners of arcs may stand out.
};

/// The least radius that coordinates within the box can hold to kArcTolerance.
double least_radius(const Box& bounds);

/// Convex obstacles whose margins are disjoint give a convex domain, in the same order. Throws
/// DomainError if nothing is free, or if the margin leaves the range of coordinates.
Domain with_margin(const Domain& domain, Growth growth);

/// Each obstacle of a convex domain with its margin. They may overlap.
std::vector<Ring> grown_obstacles(const Domain& convex, Growth growth);

/// The plane outside the margin of some lines, each given as a ring that runs there and back. They
/// may cross and repeat points, and one may be a point. Ends and joins are round.
Domain margin_of_lines(const std::vector<Ring>& lines, Growth growth);

/// What is free in both. `more` must have no enclosure. Throws DomainError if nothing is.
Domain with_obstacles(const Domain& domain, const Domain& more);

}  // namespace pocketpath

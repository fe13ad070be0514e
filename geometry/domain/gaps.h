// Finds the hairline gaps that rounding or tracing left between walls that were meant to touch.
//
//   for (const Gap& gap : find_gaps(domain, hairline_width(domain))) report(gap.place, gap.width);
//
// There is a gap where a vertex faces a wall across less than the given width of free space, unless
// the two are as good as neighbours along one ring. Walls that run along each other so, however
// they bend, make one gap. About O(n log n).
#pragma once

#include <vector>

#include "geometry/domain/domain.h"

namespace pocketpath {

struct Gap {
  Point place;   ///< The vertex at which it is widest.
  double width;  ///< There.
};

/// A hundredth of the median wall's length: for a map whose unit is not known.
double hairline_width(const Domain& domain);

/// By place, from left to right.
std::vector<Gap> find_gaps(const Domain& domain, double width);

}  // namespace pocketpath

// A cross product in doubles, with a bound on its error: the filter in front of exact predicates.
#pragma once

#include <cmath>

#include "geometry/point.h"

namespace pocketpath {

/// Each vector is exact, or the rounded difference of two exact points.
struct FilteredCross {
  FilteredCross(Point u, Point v) {
    // Each product has three roundings of 2^-53, and their difference keeps its sign. If that is
    // small enough to be in doubt, the products are nearly equal, so one bounds both.
    constexpr double kRelativeError = 9e-16;
    constexpr double kUnderflowError = 1e-300;
    const double left = u.x * v.y;
    value = left - u.y * v.x;
    error = kRelativeError * std::abs(left) + kUnderflowError;
  }

  /// Above 0 only if the exact product is.
  double least() const { return value - error; }

  double value;
  double error;  ///< A value of more than this size has the sign of the exact product.
};

}  // namespace pocketpath

// Which faces of the arrangement of a plan's edges are free, and which polygons are invalid.
//
// One walk over the faces keeps each ring's winding number up to date, so the work follows the
// number of edges.
#pragma once

#include <vector>

#include "geometry/arrangement.h"
#include "geometry/domain/faults.h"
#include "geometry/domain/union.h"

namespace pocketpath {

struct Cover {
  std::vector<Segment> segments;
  Arrangement parts;
  std::vector<bool> is_free;  ///< By face.
  Faults faults;              ///< One for each invalid polygon.
  /// Whether a rounded crossing must stay on a wall that runs along an axis.
  bool keeps_to_axes = false;
};

/// Throws DomainError for a coordinate out of range, and TooLargeError.
Cover cover_of(const Plan& plan);

/// The domain of the free faces. Throws DomainError if there are none.
Domain domain_of(const Cover& cover);

/// A plan of the domain's own rings, by the winding rule.
Plan plan_of(const Domain& domain);

}  // namespace pocketpath

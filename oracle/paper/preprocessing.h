// All that the paper's preprocessing (its section 3) leaves for the queries.
//
//   const paper::Index index = paper::preprocess(domain, options, paper::Variant::kRepaired);
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/cones/cone_diagrams.h"
#include "oracle/paper/point_location.h"
#include "oracle/paper/routing_table.h"
#include "oracle/paper/sketch.h"

namespace pocketpath::paper {

/// Which angles are used: see angles.h.
enum class Variant : std::uint32_t { kRepaired, kLiteral };

struct Index {
  Variant variant = Variant::kRepaired;
  double epsilon = 0;
  Domain domain;
  Sketch sketch;
  PointLocation location;
  ConeDiagrams diagrams;             ///< Of the sketch.
  std::vector<RoutingTable> tables;  ///< One for each vertex of the sketch.

  IntervalCounts interval_counts;
  std::uint64_t build_work = 0;
  std::optional<TreeSearch> search;  ///< The one that the build used. Not saved.

  /// Not saved.
  struct Seconds {
    double domain = 0;
    double sketch = 0;
    double location = 0;
    double graph = 0;
    double intervals = 0;
    double tables = 0;
  } seconds;
};

/// Throws TooLargeError before it begins if the index would not fit.
Index preprocess(const Domain& domain, const BuildOptions& options, Variant variant);

}  // namespace pocketpath::paper

// The intervals of the boundary of Q with respect to each of its vertices (the paper's section
// 3.2): the runs of one obstacle's vertices whose shortest paths leave through the same cone.
//
//   const IntervalPartition partition = partition_into_intervals(graph, TreeSearch::kGraph);
//
// Every cone that some destination uses gets intervals, admissible or not.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/cones/cones.h"
#include "geometry/domain/path_finder.h"

namespace pocketpath::paper {

class TautGraph;

struct Interval {
  std::uint32_t last;  ///< Its last vertex. It begins after the last of the interval before it.
  std::uint32_t hop;   ///< The nearest vertex in its cone.
};

struct IntervalPartition {
  /// For each vertex, in order. An interval that wraps past its obstacle's last vertex is in two
  /// pieces here.
  std::vector<std::vector<Interval>> intervals;
  std::uint64_t work = 0;  ///< Steps of all the searches.
};

/// Searches from each vertex, in parallel. The result does not depend on the threads.
IntervalPartition partition_into_intervals(const TautGraph& graph, TreeSearch kind);

/// Whether the cone at v holds a direction along which a line touches v's obstacle.
bool is_admissible(const Domain& outlines, std::uint32_t v, Cone cone);

/// A wrapping interval counts once.
struct IntervalCounts {
  std::uint64_t total = 0;
  std::uint64_t admissible = 0;
  std::uint64_t most_at_a_vertex = 0;
};

IntervalCounts count_intervals(const Domain& outlines, const Cones& cones,
                               const IntervalPartition& partition);

}  // namespace pocketpath::paper

#include "oracle/paper/preprocessing.h"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>

#include "oracle/paper/shortest_path_trees.h"
#include "support/checkpoint.h"
#include "support/memory.h"
#include "support/stopwatch.h"

namespace pocketpath::paper {
namespace {

/// The peak of a build, from the sizes alone.
double estimate_bytes(const Domain& domain, Angles angles) {
  // For a vertex and an obstacle: intervals while they are gathered and in their tree, and arcs.
  constexpr double kBytesPerVertexAndObstacle = 32;
  constexpr double kBytesPerExtraInterval = 16;
  constexpr double kBytesPerSketchVertex = 1500;
  const double directions = direction_count(angles.sketch);
  const double cones = direction_count(angles.cone);
  const double obstacles = domain.obstacle_count();
  double vertices = 0;
  for (Convex obstacle : domain.obstacles()) {
    vertices += std::min(directions, 2 * static_cast<double>(obstacle.size()));
  }
  return static_cast<double>(domain.bytes()) +
         ConeDiagrams::estimate_bytes(vertices, obstacles, cones) +
         vertices * (kBytesPerSketchVertex + kBytesPerVertexAndObstacle * obstacles +
                     kBytesPerExtraInterval * std::min(cones, vertices));
}

IntervalPartition find_intervals(Index& index, Cones cones, std::optional<TreeSearch> asked) {
  const Domain& outlines = index.sketch.outlines();
  ConeNeighbours neighbours;
  index.diagrams = ConeDiagrams(outlines, std::move(cones), neighbours);
  Stopwatch watch;
  const TautGraph graph(outlines, index.diagrams.cones(), neighbours);
  index.seconds.graph = watch.lap();
  const TreeSearch search = asked ? *asked : quicker_search(graph, index.build_work);
  index.search = search;
  IntervalPartition partition = partition_into_intervals(graph, search);
  index.interval_counts = count_intervals(outlines, index.diagrams.cones(), partition);
  index.seconds.intervals = watch.lap();
  index.build_work += index.diagrams.work() + graph.arc_count() + partition.work;
  return partition;
}

}  // namespace

Index preprocess(const Domain& domain, const BuildOptions& options, Variant variant) {
  const bool literal = variant == Variant::kLiteral;
  const Angles angles = (literal ? printed_angles : repaired_angles)(options.epsilon);
  require_memory(saturated_bytes(estimate_bytes(domain, angles)), options.memory_limit_bytes,
                 fmt::format("the paper's oracle for {} obstacles at epsilon {}",
                             domain.obstacle_count(), options.epsilon));
  Cones cones = literal ? Cones::with_remainder(angles.cone) : Cones::equal(angles.cone);

  Index index;
  index.variant = variant;
  index.epsilon = options.epsilon;
  Stopwatch watch;
  index.domain = domain;
  index.seconds.domain = watch.lap();
  index.sketch = Sketch(domain, angles.sketch);
  index.seconds.sketch = watch.lap();
  options.report("locating points", 0);
  index.location = PointLocation(domain, index.sketch);
  index.seconds.location = watch.lap();
  options.report("finding intervals", 0);
  IntervalPartition partition = find_intervals(index, std::move(cones), options.search);

  watch.lap();
  options.report("filling routing tables", 0);
  index.tables.resize(partition.intervals.size());
  tbb::parallel_for(std::size_t{0}, index.tables.size(), [&](std::size_t v) {
    checkpoint();
    index.tables[v] = RoutingTable(std::exchange(partition.intervals[v], {}));
  });
  index.seconds.tables = watch.lap();
  index.build_work +=
      domain.vertex_count() + index.location.hierarchy().node_count() + index.interval_counts.total;
  return index;
}

}  // namespace pocketpath::paper

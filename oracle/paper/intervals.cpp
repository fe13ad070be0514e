#include "oracle/paper/intervals.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "oracle/paper/shortest_path_trees.h"
#include "support/checkpoint.h"

namespace pocketpath::paper {
namespace {

/// The intervals on one obstacle, with respect to all vertices.
struct ObstacleIntervals {
  struct Entry {
    std::uint32_t vertex;
    Interval interval;
  };

  std::vector<Entry> entries;
  std::uint64_t work = 0;
};

/// The trees are rooted at the destinations, so that all routes to one destination follow one tree
/// and agree on ties.
ObstacleIntervals intervals_on(std::uint32_t obstacle, const Domain& outlines,
                               ShortestPathTree& tree) {
  ObstacleIntervals found;
  const std::uint32_t end = outlines.first_vertex(obstacle + 1);
  std::vector<std::uint32_t> open_hops(outlines.vertex_count(), kNone);
  for (std::uint32_t root = outlines.first_vertex(obstacle); root < end; ++root) {
    checkpoint();
    const std::span<const std::uint32_t> hops = tree.hops_towards(root);
    found.work += tree.work();
    for (std::uint32_t v = 0; v < hops.size(); ++v) {
      if (hops[v] == open_hops[v] || v == root) continue;
      if (open_hops[v] != kNone) found.entries.push_back({v, {root - 1, open_hops[v]}});
      open_hops[v] = hops[v];
    }
  }
  for (std::uint32_t v = 0; v < open_hops.size(); ++v) {
    found.entries.push_back({v, {end - 1, open_hops[v]}});
  }
  return found;
}

}  // namespace

IntervalPartition partition_into_intervals(const TautGraph& graph, TreeSearch kind) {
  const Domain& outlines = graph.outlines();
  IntervalPartition partition;
  partition.intervals.resize(outlines.vertex_count());
  for (std::vector<Interval>& intervals : partition.intervals) {
    intervals.reserve(outlines.obstacle_count() + outlines.obstacle_count() / 4);
  }
  tbb::enumerable_thread_specific<ShortestPathTree> trees(
      [&] { return ShortestPathTree(graph, kind); });
  std::uint32_t next_obstacle = 0;
  const auto deal = [&](tbb::flow_control& control) {
    if (next_obstacle == outlines.obstacle_count()) control.stop();
    return next_obstacle++;
  };
  const auto search = [&](std::uint32_t obstacle) {
    return intervals_on(obstacle, outlines, trees.local());
  };
  const auto gather = [&](const ObstacleIntervals& found) {
    partition.work += found.work;
    for (const auto& entry : found.entries) {
      partition.intervals[entry.vertex].push_back(entry.interval);
    }
  };
  constexpr std::size_t kObstaclesInFlightPerThread = 4;
  tbb::parallel_pipeline(
      kObstaclesInFlightPerThread * tbb::this_task_arena::max_concurrency(),
      tbb::make_filter<void, std::uint32_t>(tbb::filter_mode::serial_in_order, deal) &
          tbb::make_filter<std::uint32_t, ObstacleIntervals>(tbb::filter_mode::parallel, search) &
          tbb::make_filter<ObstacleIntervals, void>(tbb::filter_mode::serial_in_order, gather));
  return partition;
}

bool is_admissible(const Domain& outlines, std::uint32_t v, Cone cone) {
  const auto side = [&](Point boundary, std::uint32_t neighbour) {
    return cross_sign({}, boundary, outlines.vertex(v), outlines.vertex(neighbour));
  };
  const int first_next = side(cone.first, outlines.next(v));
  const int last_next = side(cone.last, outlines.next(v));
  // A boundary is tangent, or else the line of an edge passes between the two.
  return first_next * side(cone.first, outlines.previous(v)) >= 0 ||
         last_next * side(cone.last, outlines.previous(v)) > 0 || first_next * last_next < 0;
}

IntervalCounts count_intervals(const Domain& outlines, const Cones& cones,
                               const IntervalPartition& partition) {
  IntervalCounts counts;
  std::vector<std::uint64_t> uses(outlines.vertex_count());
  for (std::uint32_t v = 0; v < outlines.vertex_count(); ++v) {
    const std::vector<Interval>& intervals = partition.intervals[v];
    std::size_t first = 0;  // Of the present obstacle's intervals.
    for (std::size_t i = 0; i < intervals.size(); ++i) {
      const bool ends_obstacle = outlines.next(intervals[i].last) < intervals[i].last;
      const bool wraps = ends_obstacle && i > first && intervals[i].hop == intervals[first].hop;
      if (!wraps) ++uses[intervals[i].hop];
      if (ends_obstacle) first = i + 1;
    }
    std::uint64_t at_vertex = 0;
    for (const Interval& interval : intervals) {
      const std::uint64_t count = std::exchange(uses[interval.hop], 0);
      if (count == 0) continue;
      const Cone cone = cones[cones.containing(outlines.vertex(v), outlines.vertex(interval.hop))];
      at_vertex += count;
      if (is_admissible(outlines, v, cone)) counts.admissible += count;
    }
    counts.total += at_vertex;
    counts.most_at_a_vertex = std::max(counts.most_at_a_vertex, at_vertex);
  }
  return counts;
}

}  // namespace pocketpath::paper

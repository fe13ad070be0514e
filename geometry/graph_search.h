// A directed graph in flat arrays, and A* between two points that are joined to some of its nodes.
//
//   search.reset();
//   search.add_exit(last, distance_to_t);   search.add_entry(first, distance_from_s, estimate);
//   for (std::uint32_t node : search.run(kInfinity, estimate)) ...
//
// With an estimate of zero it is Dijkstra's algorithm.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "geometry/point.h"
#include "support/archive.h"
#include "support/min_heap.h"

namespace pocketpath {

struct SearchGraph {
  std::vector<std::size_t> starts{0};  ///< Node v's arcs are those from starts[v] to starts[v + 1].
  std::vector<std::uint32_t> heads;
  std::vector<double> lengths;

  /// for_each_arc(visit) is called twice, and must call visit(tail, head, length) for each arc.
  template <class ForEachArc>
  static SearchGraph of_arcs(std::size_t nodes, const ForEachArc& for_each_arc) {
    SearchGraph graph;
    graph.starts.assign(nodes + 1, 0);
    for_each_arc([&](std::uint32_t tail, std::uint32_t, double) { ++graph.starts[tail]; });
    std::partial_sum(graph.starts.begin(), graph.starts.end(), graph.starts.begin());
    graph.heads.resize(graph.starts.back());
    graph.lengths.resize(graph.starts.back());
    for_each_arc([&](std::uint32_t tail, std::uint32_t head, double length) {
      const std::size_t arc = --graph.starts[tail];
      graph.heads[arc] = head;
      graph.lengths[arc] = length;
    });
    return graph;
  }

  std::size_t node_count() const { return starts.size() - 1; }
  std::size_t bytes() const { return bytes_of(starts, heads, lengths); }
};

/// One thread's scratch space. The graph must outlive it.
class GraphSearch {
 public:
  static constexpr auto kNoEstimate = [](std::uint32_t /*node*/) { return 0.0; };

  explicit GraphSearch(const SearchGraph& graph) : graph_(&graph), labels_(graph.node_count()) {}

  /// Takes time for the nodes that the last search touched, not for the whole graph.
  void reset() {
    for (std::uint32_t node : touched_) labels_[node] = {};
    touched_.clear();
    queue_.clear();
    settled_ = 0;
  }

  void add_exit(std::uint32_t node, double length) {
    touched_.push_back(node);
    labels_[node].exit = std::min(labels_[node].exit, length);
  }

  template <class Estimate>
  void add_entry(std::uint32_t node, double length, const Estimate& estimate) {
    reach(node, length, kNone, estimate);
  }

  /// The nodes of the shortest route from an entry to an exit; none unless it is below `bound`.
  /// estimate(node) must be a consistent lower bound on the rest of the way.
  template <class Estimate>
  std::span<const std::uint32_t> run(double bound, const Estimate& estimate) {
    std::uint32_t last = kNone;
    while (!queue_.empty() && queue_.top().key < bound) {
      const std::uint32_t node = queue_.pop().item;
      Label& label = labels_[node];
      if (label.settled) continue;
      label.settled = true;
      ++settled_;
      const double length = label.length;
      if (length + label.exit < bound) {
        bound = length + label.exit;
        last = node;
      }
      for (std::size_t arc = graph_->starts[node]; arc < graph_->starts[node + 1]; ++arc) {
        reach(graph_->heads[arc], length + graph_->lengths[arc], node, estimate);
      }
    }
    route_.clear();
    for (; last != kNone; last = labels_[last].parent) route_.push_back(last);
    std::reverse(route_.begin(), route_.end());
    return route_;
  }

  /// After a run with no exit, the distance to any node; infinite if none leads there.
  double length_to(std::uint32_t node) const { return labels_[node].length; }

  std::uint64_t settled() const { return settled_; }

 private:
  struct Label {
    double length = kInfinity;
    double exit = kInfinity;
    std::uint32_t parent = kNone;
    bool settled = false;
  };

  template <class Estimate>
  void reach(std::uint32_t node, double length, std::uint32_t parent, const Estimate& estimate) {
    Label& label = labels_[node];
    if (length >= label.length || label.settled) return;
    if (label.length == kInfinity) touched_.push_back(node);
    label.length = length;
    label.parent = parent;
    queue_.push(length + estimate(node), node);
  }

  const SearchGraph* graph_;
  std::vector<Label> labels_;
  std::vector<std::uint32_t> touched_;
  MinHeap queue_;
  std::vector<std::uint32_t> route_;
  std::uint64_t settled_ = 0;
};

}  // namespace pocketpath

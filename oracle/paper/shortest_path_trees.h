// The shortest-path tree of each vertex of Q, and the first hop towards it from every other. Two
// searches stand in for Hershberger and Suri's algorithm: a wavefront over the triangulation, and
// Dijkstra's algorithm on the visibility graph pruned by tangency, which is quicker if that is
// sparse.
//
//   const TautGraph graph(outlines, cones, neighbours);   // shared
//   ShortestPathTree tree(graph, TreeSearch::kWavefront);     // one for each thread
//   std::uint32_t next = tree.hops_towards(t)[v];
//
// A shortest path touches the obstacle at each inner vertex, and keeps it on one hand. So the graph
// has two nodes for each vertex, one for each hand, and only arcs that leave along a tangent: at
// most 2h for each vertex. An arc that does not also arrive along a tangent can only end a path.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/cones/cone_diagrams.h"
#include "geometry/domain/path_finder.h"
#include "geometry/sight/visibility.h"
#include "geometry/wavefront/wavefront.h"
#include "support/min_heap.h"

namespace pocketpath::paper {

/// Its arguments must outlive it.
class TautGraph {
 public:
  /// Builds in parallel.
  TautGraph(const Domain& outlines, const Cones& cones, const ConeNeighbours& neighbours);

  const Domain& outlines() const { return outlines_; }
  std::size_t arc_count() const { return arcs_.size(); }

 private:
  friend class ShortestPathTree;

  struct Arc {
    double length;
    std::uint32_t head;  ///< A node if the arc arrives along a tangent, and a vertex if not.
    /// The nearest vertex to the head, in the cone and on the side that the arc comes in by.
    std::uint32_t hop;
  };

  /// The arcs from one tail, by how they arrive.
  struct Fan {
    std::vector<Arc> passing;
    std::vector<Arc> ending;
  };

  /// The node of v for a path that passes it in the direction from a to b; kNone unless tangent.
  std::uint32_t node_at(std::uint32_t v, Point a, Point b) const;
  std::uint32_t hop(std::uint32_t v, std::uint32_t seen) const;
  void add_arc(Fan& fan, std::uint32_t tail, std::uint32_t head) const;

  /// Vertex v has nodes 2v and 2v + 1, and node i has runs 2i (passing) and 2i + 1 (ending).
  std::span<const Arc> run(std::size_t number) const {
    return {arcs_.data() + starts_[number], arcs_.data() + starts_[number + 1]};
  }

  const Domain& outlines_;
  const Cones& cones_;
  const ConeNeighbours& neighbours_;
  FreeMesh mesh_;
  std::vector<bool> beyond_hull_;
  std::vector<Arc> arcs_;
  std::vector<std::size_t> starts_{0};
};

/// One thread's scratch space. The graph must outlive it.
class ShortestPathTree {
 public:
  ShortestPathTree(const TautGraph& graph, TreeSearch search)
      : graph_(&graph),
        search_(search),
        wavefront_(graph.outlines_, graph.mesh_, graph.beyond_hull_),
        visibility_(graph.mesh_) {}

  /// For each vertex v, the nearest vertex in the cone of the first edge from v to the root; kNone
  /// for the root. Following these from any vertex reaches the root without a repeat.
  std::span<const std::uint32_t> hops_towards(std::uint32_t root);

  /// Of the last search: the vertices labelled, and the arcs scanned or the wavefront's steps.
  std::uint64_t work() const { return work_; }

 private:
  using Arcs = std::span<const TautGraph::Arc>;

  struct Label {
    double length = kInfinity;
    std::uint64_t via =
        UINT64_MAX;  ///< The parent and the hop, in one word that is chosen at once.
  };

  void search_graph(std::uint32_t root);
  void spread_wavefront(std::uint32_t root);
  void relax(Arcs passing, Arcs ending, std::uint32_t tail, double length);

  const TautGraph* graph_;
  TreeSearch search_;
  Wavefront wavefront_;
  Visibility visibility_;
  TautGraph::Fan root_fan_;
  std::vector<Label> labels_;             ///< Of each vertex.
  std::vector<std::uint64_t> last_vias_;  ///< Neighbouring roots give most vertices one parent.
  std::vector<double> node_lengths_;
  std::vector<std::uint32_t> hops_;
  MinHeap queue_;
  std::uint64_t work_ = 0;
};

/// Tries both from a few roots, and weighs their steps, which it adds to `work`. Reads no clock.
TreeSearch quicker_search(const TautGraph& graph, std::uint64_t& work);

}  // namespace pocketpath::paper

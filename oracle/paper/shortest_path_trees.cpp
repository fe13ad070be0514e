#include "oracle/paper/shortest_path_trees.h"

#include <tbb/parallel_for.h>

#include <stdexcept>

#include "support/checkpoint.h"
#include "support/random.h"

namespace pocketpath::paper {
namespace {

/// A node is searched from unless its vertex has a label that is shorter beyond doubt. Rounding in
/// a sum of a hundred thousand edges stays under this.
constexpr double kNearTie = 1 - 1e-10;

constexpr int kHopBits = 32;

}  // namespace

TautGraph::TautGraph(const Domain& outlines, const Cones& cones, const ConeNeighbours& neighbours)
    : outlines_(outlines),
      cones_(cones),
      neighbours_(neighbours),
      mesh_(outlines),
      beyond_hull_(triangles_beyond_hull(outlines, mesh_)) {
  std::vector<Fan> fans(std::size_t{2} * outlines.vertex_count());
  tbb::parallel_for(std::uint32_t{0}, outlines.vertex_count(), [&](std::uint32_t v) {
    checkpoint();
    Visibility visibility(mesh_);
    for (std::uint32_t w : visibility.from_vertex(v)) {
      const std::uint32_t node = node_at(v, outlines.vertex(v), outlines.vertex(w));
      if (node != kNone) add_arc(fans[node], v, w);
    }
  });
  std::size_t count = 0;
  for (const Fan& fan : fans) count += fan.passing.size() + fan.ending.size();
  arcs_.reserve(count);
  for (Fan& fan : fans) {
    for (const std::vector<Arc>* arcs : {&fan.passing, &fan.ending}) {
      arcs_.insert(arcs_.end(), arcs->begin(), arcs->end());
      starts_.push_back(arcs_.size());
    }
    fan = {};
  }
}

std::uint32_t TautGraph::node_at(std::uint32_t v, Point a, Point b) const {
  const int sides = orientation(a, b, outlines_.vertex(outlines_.previous(v))) +
                    orientation(a, b, outlines_.vertex(outlines_.next(v)));
  return sides == 0 ? kNone : 2 * v + (sides > 0 ? 1 : 0);
}

std::uint32_t TautGraph::hop(std::uint32_t v, std::uint32_t seen) const {
  const Point apex = outlines_.vertex(v);
  const Sides nearest = neighbours_[cones_.containing(apex, outlines_.vertex(seen))][v];
  if (nearest.below == kNone) return nearest.above;
  if (nearest.above == kNone) return nearest.below;
  // The obstacle cuts the cone in two, and the side above it is the clockwise one.
  const Point edge_end = outlines_.vertex(outlines_.next(v));
  return orientation(apex, edge_end, outlines_.vertex(seen)) <= 0 ? nearest.above : nearest.below;
}

void TautGraph::add_arc(Fan& fan, std::uint32_t tail, std::uint32_t head) const {
  const Point from = outlines_.vertex(tail);
  const Point to = outlines_.vertex(head);
  const std::uint32_t node = node_at(head, from, to);
  (node == kNone ? fan.ending : fan.passing)
      .push_back({distance(from, to), node == kNone ? head : node, hop(head, tail)});
}

void ShortestPathTree::search_graph(std::uint32_t root) {
  node_lengths_.assign(2 * labels_.size(), kInfinity);
  root_fan_.passing.clear();
  root_fan_.ending.clear();
  for (std::uint32_t w : visibility_.from_vertex(root)) graph_->add_arc(root_fan_, root, w);

  labels_[root].length = 0;
  relax(root_fan_.passing, root_fan_.ending, root, 0);
  while (!queue_.empty()) {
    const auto [length, node] = queue_.pop();
    if (length == node_lengths_[node] && length * kNearTie <= labels_[node / 2].length) {
      const std::size_t run = std::size_t{2} * node;
      relax(graph_->run(run), graph_->run(run + 1), node / 2, length);
    }
  }
}

void ShortestPathTree::spread_wavefront(std::uint32_t root) {
  wavefront_.spread(root);
  work_ += wavefront_.work();
  last_vias_.resize(labels_.size(), Label().via);
  for (std::uint32_t v = 0; v < labels_.size(); ++v) {
    labels_[v].length = wavefront_.length(v);
    const std::uint32_t parent = wavefront_.parent(v);
    if (parent == kNone) continue;
    if (last_vias_[v] >> kHopBits != parent) {
      last_vias_[v] = std::uint64_t{parent} << kHopBits | graph_->hop(v, parent);
    }
    labels_[v].via = last_vias_[v];
  }
}

std::span<const std::uint32_t> ShortestPathTree::hops_towards(std::uint32_t root) {
  const std::size_t count = graph_->outlines_.vertex_count();
  labels_.assign(count, {});
  work_ = count;
  if (search_ == TreeSearch::kGraph) {
    search_graph(root);
  } else {
    spread_wavefront(root);
  }

  // In exact arithmetic each hop comes nearer to the root. Where rounding hides that, follow the
  // tree: a parent is no farther, and if as far was labelled earlier. So no route can repeat.
  hops_.assign(count, kNone);
  for (std::uint32_t v = 0; v < count; ++v) {
    if (v == root) continue;
    const auto hop = static_cast<std::uint32_t>(labels_[v].via);
    const auto parent = static_cast<std::uint32_t>(labels_[v].via >> kHopBits);
    if (hop == kNone) throw std::logic_error("a vertex of the sketch has no route");
    hops_[v] = labels_[hop].length < labels_[v].length ? hop : parent;
  }
  return hops_;
}

void ShortestPathTree::relax(Arcs passing, Arcs ending, std::uint32_t tail, double length) {
  work_ += passing.size() + ending.size();
  // Whether an arc improves a label is too hard to predict for a branch.
  const auto offer = [&](Label& label, const TautGraph::Arc& arc) {
    const double total = length + arc.length;
    const std::uint64_t better = -static_cast<std::uint64_t>(total < label.length);
    label.via ^= (label.via ^ (std::uint64_t{tail} << kHopBits | arc.hop)) & better;
    label.length = std::min(label.length, total);
    return total;
  };
  for (const TautGraph::Arc& arc : ending) offer(labels_[arc.head], arc);
  for (const TautGraph::Arc& arc : passing) {
    Label& label = labels_[arc.head / 2];
    const double total = offer(label, arc);
    if (total * kNearTie <= label.length && total < node_lengths_[arc.head]) {
      node_lengths_[arc.head] = total;
      queue_.push(total, arc.head);
      __builtin_prefetch(graph_->run(std::size_t{2} * arc.head).data());
    }
  }
}

TreeSearch quicker_search(const TautGraph& graph, std::uint64_t& work) {
  constexpr std::uint64_t kVerticesPerSample = 64;
  constexpr std::uint64_t kMostSamples = 16;
  // The time of a wavefront's step, in scans of an arc.
  constexpr std::uint64_t kStepCost = 4;
  const std::uint64_t count = graph.outlines().vertex_count();
  const std::uint64_t samples = std::min(count / kVerticesPerSample, kMostSamples);
  const auto steps = [&](TreeSearch search) {
    ShortestPathTree tree(graph, search);
    Random random(0);
    std::uint64_t total = 0;
    for (std::uint64_t i = 0; i < samples; ++i) {
      tree.hops_towards(static_cast<std::uint32_t>(random.below(count)));
      total += tree.work();
    }
    work += total;
    return total;
  };
  const std::uint64_t scans = steps(TreeSearch::kGraph);
  const std::uint64_t moves = steps(TreeSearch::kWavefront);
  return kStepCost * moves < scans ? TreeSearch::kWavefront : TreeSearch::kGraph;
}

}  // namespace pocketpath::paper

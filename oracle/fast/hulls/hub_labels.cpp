#include "oracle/fast/hulls/hub_labels.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <numeric>

#include "support/checkpoint.h"

namespace pocketpath::fast {
namespace {

/// The true shortest paths that replace the edges which some tree uses, each from head to tail.
struct Links {
  std::vector<Run> runs;  ///< The first ones, one for each station, hold that station alone.
  std::vector<std::uint32_t> first_run;  ///< By edge.
  std::vector<double> lengths;           ///< By edge.
};

Links find_links(const HubGraph& graph, const HubTrees& hubs, const Mesh& mesh,
                 const BoundaryLengths& boundary) {
  const std::vector<std::uint32_t>& vertices = mesh.hulls().stations();
  Links links{{}, std::vector<std::uint32_t>(graph.heads.size(), kNone), graph.lengths};
  for (const HubTree& tree : hubs.trees) {
    for (const TreeNode& node : std::span(tree.nodes).subspan(1)) {
      links.first_run[graph.edge_between(tree.nodes[node.parent].station, node.station)] =
          node.station;
    }
  }
  struct Bent {
    std::uint32_t edge;
    std::vector<Run> bends;
  };
  std::vector<std::vector<Bent>> bent(graph.size());
  tbb::enumerable_thread_specific<DetourSearch> searches(
      [&] { return DetourSearch(mesh, boundary); });
  tbb::parallel_for(0U, graph.size(), [&](std::uint32_t tail) {
    checkpoint();
    DetourSearch& search = searches.local();
    for (std::uint32_t edge = graph.starts[tail]; edge < graph.starts[tail + 1]; ++edge) {
      if (links.first_run[edge] == kNone) continue;
      links.lengths[edge] = search.shortest(mesh.site_of_vertex(vertices[graph.heads[edge]]),
                                            mesh.site_of_vertex(vertices[tail]));
      const std::span<const Run> bends = search.bends();
      if (!bends.empty()) bent[tail].push_back({edge, {bends.begin(), bends.end()}});
    }
  });
  for (std::uint32_t v : vertices) links.runs.push_back({v, v, 1});
  for (const std::vector<Bent>& of_tail : bent) {
    for (const auto& [edge, bends] : of_tail) {
      const std::uint32_t head = vertices[graph.heads[edge]];
      links.first_run[edge] = static_cast<std::uint32_t>(links.runs.size());
      links.runs.push_back({head, head, 0});
      links.runs.insert(links.runs.end(), bends.begin(), bends.end());
      links.runs.back().ends_link = 1;
    }
  }
  return links;
}

}  // namespace

HubLabels::HubLabels(const HubGraph& graph, HubTrees hubs, const Mesh& mesh,
                     const BoundaryLengths& boundary) {
  const Packing packing(graph.size());
  // A meeting packs its distance up to four times over.
  discount_ = (1 - 8 * packing.error()) / (hubs.weights.empty() ? 1 : hubs.weights.back());
  Links links = find_links(graph, hubs, mesh, boundary);
  runs_ = std::move(links.runs);

  std::vector<std::uint32_t>& starts = labels_.starts;
  starts.assign(graph.size() + 1, 0);
  std::size_t entries = 0;
  for (const HubTree& tree : hubs.trees) {
    for (std::size_t i = 0; i < tree.nodes.size(); ++i) ++starts[tree.nodes[i].station + 1];
    entries += tree.nodes.size();
  }
  require_countable(entries);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  labels_.words.resize(entries);
  node_of_entry_.resize(entries);
  nodes_.reserve(entries);

  std::vector<std::uint32_t> next_entry = starts;
  for (std::uint32_t hub = 0; hub < hubs.trees.size(); ++hub) {
    const HubTree tree = std::move(hubs.trees[hub]);
    const auto root = static_cast<std::uint32_t>(nodes_.size());
    for (std::uint32_t i = 0; i < tree.nodes.size(); ++i) {
      const auto [distance, parent, station] = tree.nodes[i];
      const std::uint32_t edge =
          i == 0 ? kNone : graph.edge_between(tree.nodes[parent].station, station);
      const std::uint32_t entry = next_entry[station]++;
      labels_.words[entry] = packing.pack(distance, hub);
      node_of_entry_[entry] = root + i;
      nodes_.push_back(i == 0 ? Node{0, kNone, tree.root}
                              : Node{nodes_[root + parent].length + links.lengths[edge],
                                     root + parent, links.first_run[edge]});
    }
  }
}

HubLabels::HubLabels(ArchiveReader& in, const Mesh& mesh) {
  const std::uint32_t stations = mesh.hulls().domain().vertex_count();
  labels_.load(in, stations, stations);
  in.read(node_of_entry_, nodes_, runs_, discount_);
  require_stored(discount_ > 0 && discount_ <= 1, "discount");
  const auto is_node = [&](std::uint32_t node) { return node < nodes_.size(); };
  require_stored(node_of_entry_.size() == labels_.words.size() &&
                     std::all_of(node_of_entry_.begin(), node_of_entry_.end(), is_node),
                 "nodes of the labels");
  bool sound = runs_.empty() || runs_.back().ends_link != 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    sound &= (node.parent < i || node.parent == kNone) && node.link < runs_.size();
  }
  const std::uint32_t vertices = mesh.domain().vertex_count();
  for (const Run& run : runs_) sound &= run.first < vertices && run.last < vertices;
  require_stored(sound, "paths to the hubs");
}

void HubLabels::save(ArchiveWriter& out) const {
  labels_.save(out);
  out.write(node_of_entry_, nodes_, runs_, discount_);
}

}  // namespace pocketpath::fast

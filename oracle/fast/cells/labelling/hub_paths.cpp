#include "oracle/fast/cells/labelling/hub_paths.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

#include "support/checkpoint.h"
#include "support/memory.h"

namespace pocketpath::fast {

CornerLabels::CornerLabels(const HubGraph& graph, HubTrees trees, PathNodes& nodes)
    : starts_(3 * std::size_t{graph.size()} + 1),
      weights_(std::move(trees.weights)),
      wide_hubs_(trees.wide_hubs) {
  std::vector<std::uint32_t> ends(graph.size() + 1);
  for (double weight : weights_) inverse_weights_.push_back(1 / weight);
  std::size_t total = 0;
  for (const HubTree& tree : trees.trees) {
    stations_.push_back(tree.root);
    for (const TreeNode& node : tree.nodes) ++ends[node.station + 1];
    total += tree.nodes.size();
  }
  if (total > INT32_MAX) throw TooLargeError("fast would need more than 2^31 label entries");
  std::partial_sum(ends.begin(), ends.end(), ends.begin());

  nodes.reserve(total);
  std::vector<std::uint32_t> roots;
  for (HubTree& tree : trees.trees) {
    const std::uint32_t root = roots.emplace_back(nodes.size());
    for (const auto& [distance, parent, station] : tree.nodes) {
      nodes.push_back(
          {distance, parent == kNone ? kNone : root + parent, graph.vertices[station], 0});
    }
    tree.nodes = std::vector<TreeNode>();
  }
  return_freed_memory();

  entries_.resize(total);
  for (std::uint32_t node = 0, hub = 0; node < total; ++node) {
    if (hub + 1 < roots.size() && roots[hub + 1] == node) ++hub;
    const auto [length, parent, vertex, is_slack] = nodes[node];
    // Until the entries are sorted, the sweep's place holds the station before.
    const std::uint32_t before = parent == kNone ? kNone : graph.stations[nodes[parent].vertex];
    entries_[ends[graph.stations[vertex]]++] = {static_cast<float>(weights_[hub] * length),
                                                std::bit_cast<float>(before), hub, node};
  }
  tbb::parallel_for(0U, graph.size(), [&](std::uint32_t station) {
    checkpoint();
    std::array<std::vector<Entry>, 3> parts;
    std::uint32_t place = station == 0 ? 0 : ends[station - 1];
    // The station's own hub is its last.
    for (std::uint32_t i = ends[station]; i-- > place;) {
      Entry entry = entries_[i];
      const auto before = std::bit_cast<std::uint32_t>(entry.sweep);
      const std::optional<Corner::Onward> way =
          before == kNone ? std::nullopt
                          : graph.corners[station].onward(graph.corners[before].at, entry.weighted);
      entry.sweep = way ? static_cast<float>(way->sweep) : kAnySweep;
      parts[way ? 1 + static_cast<int>(way->hand) : 0].push_back(entry);
    }
    for (std::uint32_t i = 0; i < 3; ++i) {
      std::stable_sort(parts[i].begin(), parts[i].end(),
                       [](const Entry& a, const Entry& b) { return a.sweep > b.sweep; });
      starts_[3 * station + i] = place;
      for (const Entry& entry : parts[i]) entries_[place++] = entry;
    }
  });
  starts_.back() = static_cast<std::uint32_t>(total);
}

}  // namespace pocketpath::fast

#include "geometry/hubs/hub_trees.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "geometry/hubs/hub_choice.h"
#include "geometry/hubs/pruned_search.h"
#include "support/checkpoint.h"
#include "support/memory.h"
#include "support/random.h"

namespace pocketpath {
namespace {

/// A round adds this share of the hubs so far: they cannot serve each other's paths.
constexpr std::size_t kRoundDivisor = 8;
/// A round samples trees of about this many nodes for each station, and keeps them for some rounds.
constexpr double kNodesPerStation = 3;
constexpr std::size_t kRoundsKept = 10;

/// So few hubs serve every station alike.
constexpr double kEarlyHubs = 8;

constexpr double kStoredBytesPerEntry = 28;
constexpr double kFewEntries = 1e5;
constexpr double kGrowthBetweenChecks = 1.1;

HubTree in_preorder(const HubTree& tree) {
  const std::vector<std::uint32_t> sizes = tree.subtree_sizes();
  std::vector<std::uint32_t> largest_child(sizes.size(), 0);
  for (std::uint32_t i = 1; i < sizes.size(); ++i) {
    std::uint32_t& largest = largest_child[tree.nodes[i].parent];
    if (largest == 0 || sizes[i] > sizes[largest]) largest = i;
  }
  HubTree sorted = tree;
  std::vector<std::uint32_t> place(sizes.size(), 0);
  std::vector<std::uint32_t> end = sizes;  // Of the room left for each node's other children.
  for (std::uint32_t i = 1; i < sizes.size(); ++i) {
    const std::uint32_t parent = tree.nodes[i].parent;
    place[i] = largest_child[parent] == i ? place[parent] + 1 : end[parent] -= sizes[i];
    end[i] = place[i] + sizes[i];
    sorted.nodes[place[i]] = {tree.nodes[i].distance, place[parent], tree.nodes[i].station};
  }
  return sorted;
}

std::size_t count_nodes(std::span<const HubTree> trees) {
  std::size_t count = 0;
  for (const HubTree& tree : trees) count += tree.nodes.size();
  return count;
}

/// Adds hubs in rounds. Those of a round share a weight, and their trees grow side by side.
class Labelling {
 public:
  explicit Labelling(const HubGraph& graph)
      : graph_(graph),
        labels_(graph.size()),
        searches_([this] { return PrunedSearch(graph_, labels_); }),
        waiting_(graph.size()),
        random_(graph.size()),
        tree_size_(graph.size()) {
    std::iota(waiting_.begin(), waiting_.end(), 0);
  }

  HubTrees run(const Weighting& weighting, const BuildOptions& options) {
    double unchecked_from = kFewEntries;
    double entries = 0;
    while (!waiting_.empty()) {
      renew_samples();
      const std::size_t before = result_.trees.size();
      const bool are_wide = before < weighting.wide_hubs;
      std::size_t count = 2 + before / kRoundDivisor;
      if (are_wide) count = std::min(count, weighting.wide_hubs - before);
      for (HubTree& tree : grow_all(choose_hubs(graph_, samples_, count), are_wide)) {
        add_hub(std::move(tree));
      }
      std::erase_if(waiting_, [&](std::uint32_t station) { return labels_.is_hub[station] != 0; });
      const auto added = static_cast<double>(count_nodes(std::span(result_.trees).subspan(before)));
      if ((entries += added) > unchecked_from) {
        require_memory(saturated_bytes(kStoredBytesPerEntry * entries), options.memory_limit_bytes,
                       "the hub labels");
        unchecked_from = entries * kGrowthBetweenChecks;
      }
      // Rounds add about equal numbers of entries, and their sizes grow geometrically.
      const double rounds_done = std::log1p(static_cast<double>(result_.trees.size()) / kEarlyHubs);
      options.report("labelling corners", rounds_done / std::log1p(graph_.size() / kEarlyHubs));
      weight_ =
          std::min(weighting.most,
                   weighting.wide_hubs == 0
                       ? weight_ * (1 + weighting.rise_per_entry * added / graph_.size())
                       : std::pow(weighting.most,
                                  rounds_done / std::log1p(weighting.wide_hubs / kEarlyHubs)));
    }
    result_.wide_hubs = weighting.wide_hubs;
    return std::move(result_);
  }

 private:
  std::vector<HubTree> grow_all(std::span<const std::uint32_t> roots, bool are_wide) {
    std::vector<HubTree> trees(roots.size());
    tbb::parallel_for(std::size_t{0}, roots.size(), [&](std::size_t i) {
      checkpoint();
      trees[i] = in_preorder(searches_.local().grow(roots[i], weight_, are_wide));
    });
    return trees;
  }

  /// Paths through an earlier hub, of this round too, are that hub's to serve.
  void cut_at_hubs(HubTree& tree) const {
    std::vector<std::uint32_t> place(tree.nodes.size(), kNone);
    std::uint32_t kept = 0;
    for (std::uint32_t i = 0; i < place.size(); ++i) {
      TreeNode node = tree.nodes[i];
      if (i > 0) node.parent = place[node.parent];
      if (labels_.is_hub[tree.nodes[i].station] != 0 || (i > 0 && node.parent == kNone)) continue;
      place[i] = kept;
      tree.nodes[kept++] = node;
    }
    tree.nodes.resize(kept);
  }

  /// A sampled tree serves for a few rounds, less what the new hubs take from it.
  void renew_samples() {
    if (sampled_in_round_.size() == kRoundsKept) {
      samples_.erase(samples_.begin(), samples_.begin() + sampled_in_round_.front());
      sampled_in_round_.erase(sampled_in_round_.begin());
    }
    tbb::parallel_for(std::size_t{0}, samples_.size(),
                      [&](std::size_t i) { cut_at_hubs(samples_[i]); });
    random_.shuffle(waiting_);
    const double rounds =
        samples_.empty() ? kRoundsKept / 2.0 : 1;  // The first has no others to use.
    const auto wanted =
        static_cast<std::size_t>(rounds * kNodesPerStation * graph_.size() / tree_size_);
    std::vector<HubTree> fresh =
        grow_all(std::span(waiting_).first(std::min(waiting_.size(), wanted)), false);
    tree_size_ = static_cast<double>(count_nodes(fresh)) / static_cast<double>(fresh.size());
    sampled_in_round_.push_back(std::ssize(fresh));
    std::move(fresh.begin(), fresh.end(), std::back_inserter(samples_));
  }

  void add_hub(HubTree tree) {
    cut_at_hubs(tree);
    tree.nodes.shrink_to_fit();
    const auto hub = static_cast<std::uint32_t>(result_.trees.size());
    for (const TreeNode& node : tree.nodes) {
      labels_.entries[node.station].push_back({static_cast<float>(weight_ * node.distance), hub});
    }
    labels_.is_hub[tree.root] = 1;
    labels_.entries[tree.root] = std::vector<GrowingLabels::Entry>();
    result_.trees.push_back(std::move(tree));
    result_.weights.push_back(weight_);
  }

  const HubGraph& graph_;
  GrowingLabels labels_;
  tbb::enumerable_thread_specific<PrunedSearch> searches_;
  std::vector<std::uint32_t> waiting_;  ///< The stations that are not hubs yet.
  Random random_;
  std::vector<HubTree> samples_;
  std::vector<std::ptrdiff_t> sampled_in_round_;
  double tree_size_;  ///< The mean of the last samples.
  double weight_ = 1;
  HubTrees result_;
};

}  // namespace

std::vector<std::uint32_t> HubTree::subtree_sizes() const {
  std::vector<std::uint32_t> sizes(nodes.size(), 1);
  for (std::size_t i = nodes.size(); i-- > 1;) sizes[nodes[i].parent] += sizes[i];
  return sizes;
}

HubTrees grow_hub_trees(const HubGraph& graph, const Weighting& weighting,
                        const BuildOptions& options) {
  return Labelling(graph).run(weighting, options);
}

}  // namespace pocketpath

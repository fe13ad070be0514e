#include "oracle/fast/cells/labelling/grouping.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <bit>

#include "support/checkpoint.h"
#include "support/sorted_set.h"

namespace pocketpath::fast {
namespace {

/// Ends beside walls are common, so even the least leaf is asked as often as one of this share.
constexpr double kLeastWeight = 0.02;
/// A label's head, its words, and what rounding up to a line wastes.
constexpr double kBytesOfAnyLabel = 160;

/// Rising, with no repeats.
using Set = std::vector<std::uint64_t>;

std::size_t size_of_union(const Set& a, const Set& b) {
  std::size_t i = 0;
  std::size_t j = 0;
  std::size_t steps = 0;
  for (; i < a.size() && j < b.size(); ++steps) {
    const std::uint64_t first = a[i];
    const std::uint64_t second = b[j];
    i += std::size_t{first <= second};
    j += std::size_t{second <= first};
  }
  return steps + (a.size() - i) + (b.size() - j);
}

struct Group {
  enum Part { kHubs, kEntries, kWindows, kSlots, kParts };
  using Sizes = std::array<std::size_t, kParts>;

  Group() = default;
  Group(const Leaf& leaf, std::uint32_t number)
      : leaves{number}, weight(kLeastWeight + leaf.share) {
    for (const auto [hub, node, view] : leaf.entries) {
      sets[kHubs].push_back(hub);
      // A node may be listed under both hands, which differ in the sixth bit.
      sets[kEntries].push_back(std::uint64_t{node} << 32 | leaf.views[view].turn << 6 | hub % 64);
    }
    for (const Leaf::View& view : leaf.views) {
      sets[kSlots].push_back(view.slot());
      if (!view.is_open()) sets[kWindows].push_back(std::bit_cast<std::uint64_t>(view.shades));
    }
    for (Set& set : sets) make_set(set);
  }

  Sizes sizes() const { return {sets[0].size(), sets[1].size(), sets[2].size(), sets[3].size()}; }

  /// What a query may have to pass.
  static double listed_bytes(const Sizes& sizes) {
    return static_cast<double>(sizeof(Label::Hub) * sizes[kHubs] +
                               sizeof(Label::Entry) * sizes[kEntries]);
  }
  static double bytes(const Sizes& sizes, std::size_t leaves) {
    return kBytesOfAnyLabel + listed_bytes(sizes) +
           static_cast<double>(sizeof(Shades) * sizes[kWindows] +
                               (leaves > 1 ? leaves * sizes[kSlots] : 0));
  }

  void take(Group other) {
    leaves.insert(leaves.end(), other.leaves.begin(), other.leaves.end());
    weight += other.weight;
    for (std::size_t part = 0; part < kParts; ++part) {
      Set both;
      both.reserve(sets[part].size() + other.sets[part].size());
      std::ranges::set_union(sets[part], other.sets[part], std::back_inserter(both));
      sets[part] = std::move(both);
    }
  }

  std::vector<std::uint32_t> leaves;
  double weight = 0;
  std::array<Set, kParts> sets;
};

/// The bytes that joining them saves, for each weighted byte that it adds; 0 if it cannot be done.
double worth_of_joining(const Group& a, const Group& b) {
  const std::size_t leaves = a.leaves.size() + b.leaves.size();
  if (leaves > Label::kMostLeaves) return 0;
  Group::Sizes both{};
  for (std::size_t part = 0; part < Group::kParts; ++part)
    both[part] = size_of_union(a.sets[part], b.sets[part]);
  if (std::max(both[Group::kEntries], both[Group::kSlots]) > Label::kMostCount ||
      Label::kOpen + both[Group::kWindows] >= Label::kMostWindowsInTable) {
    return 0;
  }
  double saved = -Group::bytes(both, leaves);
  double added = 1;
  for (const Group* group : {&a, &b}) {
    saved += Group::bytes(group->sizes(), group->leaves.size());
    added += group->weight * (Group::listed_bytes(both) - Group::listed_bytes(group->sizes()));
  }
  return saved / added;
}

}  // namespace

// In each round, every pair of neighbours is priced, and the best disjoint pairs are joined.
std::vector<std::vector<std::uint32_t>> group_leaves(std::span<const Leaf> leaves,
                                                     std::vector<LeafPair> neighbours,
                                                     double haste) {
  std::vector<Group> groups(leaves.size());
  tbb::parallel_for(std::size_t{0}, leaves.size(), [&](std::size_t i) {
    groups[i] = Group(leaves[i], static_cast<std::uint32_t>(i));
  });
  std::vector<std::uint32_t> taker(leaves.size());
  while (!neighbours.empty()) {
    checkpoint();
    for (auto& [a, b] : neighbours) {
      if (a > b) std::swap(a, b);
    }
    std::erase_if(neighbours, [](const LeafPair& pair) { return pair.first == pair.second; });
    make_set(neighbours);
    std::vector<std::pair<double, LeafPair>> priced(neighbours.size());
    tbb::parallel_for(std::size_t{0}, priced.size(), [&](std::size_t i) {
      const auto [a, b] = neighbours[i];
      priced[i] = {worth_of_joining(groups[a], groups[b]), neighbours[i]};
    });
    std::erase_if(priced, [&](const auto& pair) { return !(pair.first > haste); });
    std::ranges::sort(priced, std::greater());
    std::ranges::fill(taker, kNone);
    std::vector<LeafPair> joined;
    for (const auto& [worth, pair] : priced) {
      if (taker[pair.first] != kNone || taker[pair.second] != kNone) continue;
      taker[pair.first] = taker[pair.second] = pair.first;
      joined.push_back(pair);
    }
    tbb::parallel_for(std::size_t{0}, joined.size(), [&](std::size_t i) {
      groups[joined[i].first].take(std::exchange(groups[joined[i].second], {}));
    });
    const auto now = [&](std::uint32_t i) { return taker[i] == kNone ? i : taker[i]; };
    neighbours.clear();
    for (const auto& [worth, pair] : priced)
      neighbours.emplace_back(now(pair.first), now(pair.second));
  }
  std::vector<std::vector<std::uint32_t>> members;
  for (Group& group : groups) {
    if (!group.leaves.empty()) members.push_back(std::move(group.leaves));
  }
  return members;
}

}  // namespace pocketpath::fast

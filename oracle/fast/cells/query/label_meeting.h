// The shortest path between two points through a hub that their labels share. Unless the points see
// each other, it is within the index's stretch of the shortest of all.
//
// The planes rank the shared hubs, and rule out all but one or two unread.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "oracle/fast/cells/query/label_reader.h"

namespace pocketpath::fast {

struct Meeting {
  /// Of equal paths it keeps that through the earliest hub, in whatever order they are offered.
  void offer(double whole, std::uint32_t from_s, std::uint32_t from_t) {
    if (whole > length || (whole == length && from_s >= nodes[0])) return;
    length = whole;
    nodes = {from_s, from_t};
  }

  double length = kInfinity;             ///< Infinite if no hub is shared.
  std::array<std::uint32_t, 2> nodes{};  ///< The first from each end.
  std::uint32_t listed = 0;              ///< The hubs of the two labels.
  std::uint32_t tried = 0;               ///< The shared hubs that were measured.
};

/// One thread's scratch space. The index must outlive it.
class LabelMeeting {
 public:
  explicit LabelMeeting(const CellIndex& index);

  /// Starts a label on the way from memory, if the link is to one.
  void fetch(CellLabels::Link link) const {
    constexpr std::size_t kLines = 8;
    const std::byte* const start =
        index_.cells.start_of(link & -CellLabels::Link{link < CellLabels::kSplit});
    const auto address =
        reinterpret_cast<std::uintptr_t>(start);  // The lines may run past the end.
    for (std::size_t line = 0; line < kLines; ++line)
      __builtin_prefetch(reinterpret_cast<const void*>(address + line * Label::kLineBytes));
  }

  struct End {
    Point point;
    CellLabels::Link leaf;
  };
  Meeting meet(const std::array<End, 2>& ends) { return (this->*meet_)(ends); }

 private:
  /// A shared hub: the sum of its planes, then its places in the two labels.
  using Rank = std::int64_t;

  Meeting meet_anywhere(const std::array<End, 2>& ends);
  Meeting meet_counting_bits(const std::array<End, 2>& ends);
  /// The first `count` of ranks_, and the two least of them.
  struct Ranking {
    void note(Rank rank) {
      second = std::min(second, std::max(least, rank));
      least = std::min(least, rank);
    }

    std::size_t count = 0;
    Rank least = INT64_MAX;
    Rank second = INT64_MAX;
  };
  /// A word of each label, by its place.
  struct SharedWord {
    std::uint32_t near;
    std::uint32_t far;
    std::uint32_t twist;
  };
  std::span<const SharedWord> share_words(const Label& near, const Label& far);
  Ranking rank_hubs(std::span<const SharedWord> words, const LabelReader& near,
                    const LabelReader& far);
  /// Keeps those above the second least, and below the limit.
  Ranking narrow(const Ranking& ranking, Rank limit);

  const CellIndex& index_;
  decltype(&LabelMeeting::meet_anywhere) meet_ = &LabelMeeting::meet_anywhere;
  double ranks_per_length_;
  std::vector<SharedWord> shared_words_;
  std::vector<Rank> ranks_;
};

}  // namespace pocketpath::fast

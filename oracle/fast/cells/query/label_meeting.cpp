#include "oracle/fast/cells/query/label_meeting.h"

#include <algorithm>
#include <bit>

namespace pocketpath::fast {
namespace {

/// A rank keeps the planes' sum without this many low bits.
constexpr int kBitsDropped = 8;

/// How many of the bits are below the i-th.
std::uint32_t count_below(std::uint64_t bits, std::uint32_t i) {
  return std::popcount(bits & ((std::uint64_t{1} << i) - 1));
}

}  // namespace

LabelMeeting::LabelMeeting(const CellIndex& index)
    : index_(index),
      ranks_per_length_(index.cells.lattice.units_of(1) / (1 << kBitsDropped)),
      shared_words_(index.cells.bits.words + 1),
      ranks_(std::min(index.cells.bits.count(), Label::kMostCount)) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("popcnt") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("avx")) {
    meet_ = &LabelMeeting::meet_counting_bits;
  }
#endif
}

inline std::span<const LabelMeeting::SharedWord> LabelMeeting::share_words(const Label& near,
                                                                           const Label& far) {
  const HubBits bits = index_.cells.bits;
  const Label::Word* const near_words = near.words().data();
  const Label::Word* const far_words = far.words().data();
  SharedWord* end = shared_words_.data();
  auto a = near.pages().begin();
  auto b = far.pages().begin();
  while (a != near.pages().end() && b != far.pages().end()) {
    const std::uint32_t number = std::min(a->number, b->number);
    const bool in_a = a->number == number;
    const bool in_b = b->number == number;
    for (std::uint64_t both = in_a && in_b ? a->bits & b->bits : 0; both != 0; both &= both - 1) {
      const std::uint32_t i = std::countr_zero(both);
      const SharedWord word{a->before + count_below(a->bits, i),
                            b->before + count_below(b->bits, i), bits.twist(64 * number + i)};
      *end = word;
      end += (near_words[word.near].bits & std::rotl(far_words[word.far].bits, word.twist)) != 0;
    }
    a += in_a;
    b += in_b;
  }
  return {shared_words_.data(), end};
}

inline LabelMeeting::Ranking LabelMeeting::rank_hubs(std::span<const SharedWord> words,
                                                     const LabelReader& near,
                                                     const LabelReader& far) {
  Rank* const ranks = ranks_.data();
  Ranking ranking;
  for (const SharedWord word : words) {
    const Label::Word a = near.word(word.near);
    const Label::Word b = far.word(word.far);
    std::uint64_t both = a.bits & std::rotl(b.bits, word.twist);
    do {
      const std::uint32_t bit = std::countr_zero(both);
      const std::uint32_t i = a.before + count_below(a.bits, bit);
      const std::uint32_t j = b.before + count_below(b.bits, bit ^ word.twist);
      const Rank rank = (near.plane(i) + far.plane(j)) >> kBitsDropped << 32 | (i << 16 | j);
      ranking.note(ranks[ranking.count++] = rank);
    } while ((both &= both - 1) != 0);
  }
  return ranking;
}

inline LabelMeeting::Ranking LabelMeeting::narrow(const Ranking& ranking, Rank limit) {
  Rank* const ranks = ranks_.data();
  Ranking left;
  for (std::size_t k = 0; k < ranking.count; ++k) {
    const Rank rank = ranks[left.count] = ranks[k];
    left.count += std::size_t{rank > ranking.second} & std::size_t{rank < limit};
  }
  for (std::size_t k = 0; k < left.count; ++k) left.note(ranks[k]);
  return left;
}

[[gnu::flatten]] Meeting LabelMeeting::meet_anywhere(const std::array<End, 2>& ends) {
  const std::array labels{index_.cells.at(ends[0].leaf), index_.cells.at(ends[1].leaf)};
  const LabelReader near(index_, ends[0].leaf, ends[0].point);
  const LabelReader far(index_, ends[1].leaf, ends[1].point);
  Meeting best;
  best.listed = labels[0].head().hubs + labels[1].head().hubs;
  const auto runs_of = [&](Rank rank) {
    return std::pair(near.run(rank >> 16 & 0xffff), far.run(rank & 0xffff));
  };
  Ranking ranking = rank_hubs(share_words(labels[0], labels[1]), near, far);
  for (Rank rank = ranking.least, limit = INT64_MAX; rank < limit;) {
    const auto [near_run, far_run] = runs_of(rank);
    const auto [near_next, far_next] = runs_of(ranking.second & -Rank{ranking.count > 1});
    __builtin_prefetch(near_next.data());
    __builtin_prefetch(far_next.data());
    far.fetch(far_run);
    const Way from_s = near.way_by(near_run);
    const double room = index_.cells.lattice.units_of(best.length - from_s.length);
    if (room >= static_cast<double>(far.plane(rank & 0xffff))) {
      const Way whole = far.way_by(far_run, from_s.length);
      best.offer(whole.length, from_s.node, whole.node);
    }
    ++best.tried;
    limit = static_cast<Rank>(std::min<double>(INT32_MAX - 1, best.length * ranks_per_length_) + 1)
            << 32;
    if (rank == ranking.least) {
      rank = ranking.second;
    } else {
      ranking = narrow(ranking, limit);
      rank = ranking.least;
    }
  }
  return best;
}

#ifdef __x86_64__
// The same code. Plain x86-64 has no instruction to count bits, though nearly every processor does.
[[gnu::flatten, gnu::target("popcnt,bmi,bmi2,avx")]] Meeting LabelMeeting::meet_counting_bits(
    const std::array<End, 2>& ends) {
  return meet_anywhere(ends);
}
#endif

}  // namespace pocketpath::fast

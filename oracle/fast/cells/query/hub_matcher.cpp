#include "oracle/fast/cells/query/hub_matcher.h"

#include <algorithm>
#include <array>
#include <bit>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace pocketpath::fast {
namespace {

constexpr std::size_t kLanes = 16;
constexpr std::size_t kMostKeys = 1 << 16;

#if defined(__x86_64__)

/// Intel's processors that have the instruction run it slower than the table.
bool has_quick_intersection() {
  return __builtin_cpu_is("amd") && __builtin_cpu_supports("avx512vp2intersect") &&
         __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vl") &&
         __builtin_cpu_supports("avx512bw");
}

/// Sets a bit for each matched key. Each block of the one list meets every block of the other whose
/// range of hubs overlaps its own.
[[gnu::target("avx512f,avx512vp2intersect,bmi2")]] void mark_blocks(
    std::span<const std::uint32_t> first, std::span<const std::uint32_t> last, int shift,
    std::uint16_t* first_marks, std::uint16_t* last_marks) {
  const __m128i count = _mm_cvtsi32_si128(shift);
  const auto lanes = [](std::size_t left) {
    return static_cast<__mmask16>(left >= kLanes ? 0xffff : (1U << left) - 1);
  };
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < first.size() && j < last.size()) {
    const __mmask16 in_first = lanes(first.size() - i);
    const __mmask16 in_last = lanes(last.size() - j);
    // Lanes past the ends hold two different numbers that no hub has.
    const __m512i a = _mm512_mask_srl_epi32(_mm512_set1_epi32(-1), in_first,
                                            _mm512_maskz_loadu_epi32(in_first, &first[i]), count);
    const __m512i b = _mm512_mask_srl_epi32(_mm512_set1_epi32(-2), in_last,
                                            _mm512_maskz_loadu_epi32(in_last, &last[j]), count);
    __mmask16 found_in_first = 0;
    __mmask16 found_in_last = 0;
    _mm512_2intersect_epi32(a, b, &found_in_first, &found_in_last);
    first_marks[i / kLanes] |= found_in_first;
    last_marks[j / kLanes] |= found_in_last;
    // The list whose next block starts sooner moves on. A hub's keys may span blocks, so the first
    // list waits for any that match its present block.
    const std::uint32_t next_first =
        i + kLanes < first.size() ? first[i + kLanes] >> shift : UINT32_MAX;
    const std::uint32_t next_last =
        j + kLanes < last.size() ? last[j + kLanes] >> shift : UINT32_MAX;
    const std::uint32_t highest = first[std::min(i + kLanes, first.size()) - 1] >> shift;
    const std::size_t step = std::max(next_first, highest + 1) <= next_last ? kLanes : 0;
    i += step;
    j += kLanes - step;
  }
}

/// Replaces the marks by nothing, and lists their places.
[[gnu::target("avx512f,avx512vl,avx512bw,avx512vbmi2,popcnt")]] std::size_t list_marks(
    std::size_t size, std::uint16_t* marks, std::uint16_t* places) {
  __m256i numbers = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  std::size_t count = 0;
  for (std::size_t block = 0; block * kLanes < size; ++block) {
    _mm256_storeu_epi16(places + count, _mm256_maskz_compress_epi16(marks[block], numbers));
    count += std::popcount(marks[block]);
    marks[block] = 0;
    numbers = _mm256_add_epi16(numbers, _mm256_set1_epi16(kLanes));
  }
  return count;
}

#else

bool has_quick_intersection() { return false; }

#endif

/// The marks of a list follow the room for its places.
constexpr std::size_t kMarksAt = kMostKeys + kLanes;

}  // namespace

HubMatcher::HubMatcher(std::uint32_t hubs, int shift, bool may_use_vectors)
    : shift_(shift),
      uses_vectors_(may_use_vectors && has_quick_intersection()),
      marks_(uses_vectors_ ? 0 : hubs),
      first_(kMarksAt + kMostKeys / kLanes),
      last_(first_.size()) {}

HubMatcher::Matches HubMatcher::match(std::span<const std::uint32_t> first,
                                      std::span<const std::uint32_t> last) {
#if defined(__x86_64__)
  if (uses_vectors_) {
    mark_blocks(first, last, shift_, &first_[kMarksAt], &last_[kMarksAt]);
    return {{first_.data(), list_marks(first.size(), &first_[kMarksAt], first_.data())},
            {last_.data(), list_marks(last.size(), &last_[kMarksAt], last_.data())}};
  }
#endif
  return match_by_table(first, last);
}

HubMatcher::Matches HubMatcher::match_by_table(std::span<const std::uint32_t> first,
                                               std::span<const std::uint32_t> last) {
  const int shift = shift_;
  std::uint8_t* const marks = marks_.data();
  const auto list = [&](std::span<const std::uint32_t> keys, std::uint16_t* places,
                        std::uint8_t least) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < keys.size(); ++i) {
      places[count] = static_cast<std::uint16_t>(i);
      count += std::size_t{marks[keys[i] >> shift] >= least};
    }
    return std::span(places, count);
  };
  for (std::uint32_t key : first) marks[key >> shift] = 1;
  const std::span<const std::uint16_t> in_last = list(last, last_.data(), 1);
  for (std::uint16_t j : in_last) marks[last[j] >> shift] = 2;
  const std::span<const std::uint16_t> in_first = list(first, first_.data(), 2);
  for (std::uint32_t key : first) marks[key >> shift] = 0;
  return {in_first, in_last};
}

}  // namespace pocketpath::fast

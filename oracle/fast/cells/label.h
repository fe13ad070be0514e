// A label, as a query reads it: the ways from a few neighbouring leaves to their hubs.
//
//   head | pages | words | hubs | entries | windows | a table for each leaf
//
// The *words* are those of a bitmap of its hubs that are not zero, and the *pages* are a bitmap of
// those words. So two labels find the hubs that they share by a few ANDs.
// Each hub has a *plane*, which lies under the length of the way to it, and a run of entries. An
// entry is a node at a corner, its *eye*, and a slot. The table of a leaf gives, for each slot, the
// window through which that eye sees the leaf. A label of one leaf has no table: its slots are
// windows.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "geometry/sight/visibility.h"

namespace pocketpath::fast {

/// One side of a window: the line from the eye through a vertex, and which side of it is in sight.
class Shade {
 public:
  /// Hides nothing.
  Shade() = default;
  /// `inward` is +1 if what is in sight is to the ray's left, and -1 if to its right.
  Shade(Ray ray, int inward)
      : bits_(ray.vertex() << 2 | (ray.is_away() == (inward > 0) ? 3U : 1U)) {}

  std::uint32_t vertex() const { return bits_ >> 2; }
  /// p is hidden if this times orientation(eye, vertex, p) is negative.
  int sign() const { return static_cast<std::int32_t>(bits_ << 30) >> 30; }
  /// For that orientation as a double that is not zero: the sign bit if p is hidden, and else 0.
  std::uint64_t hiding(double side) const {
    const std::uint64_t bits = bits_;
    return (std::bit_cast<std::uint64_t>(side) ^ bits << 62) & bits << 63;
  }
  bool hides_nothing() const { return bits_ == 0; }

  auto operator<=>(const Shade&) const = default;  // NOLINT(modernize-use-nullptr)

 private:
  std::uint32_t bits_ = 0;
};

/// If the second hides anything, so does the first.
using Shades = std::array<Shade, 2>;

/// A shortest path passes a hub with the obstacle on one side, so its two halves arrive there with
/// opposite hands. Most hubs therefore have a bit for each hand, half a word apart, and a label
/// meets only the other hand's. The hubs of the first words are *plain*: they have one bit.
struct HubBits {
  /// What to XOR a bit of that word with, to get the bit that it meets.
  std::uint32_t twist(std::uint32_t word) const { return word < plain_words ? 0 : 32; }
  std::uint32_t partner(std::uint32_t bit) const { return bit ^ twist(bit / 64); }
  /// From either bit of a hub.
  std::uint32_t with_hand(std::uint32_t bit, Hand hand) const {
    return hand == Hand::kLeft ? std::min(bit, partner(bit)) : std::max(bit, partner(bit));
  }
  std::size_t count() const { return 64 * std::size_t{words}; }

  std::uint32_t plain_words = 0;
  std::uint32_t words = 0;
};

/// Planes are evaluated in integers, on a fine lattice over the part of the map that has labels.
struct Lattice {
  static constexpr int kSlopeBits = 7;    ///< A slope of 1 is 2^7.
  static constexpr int kHeightBits = 20;  ///< A height of 1 is 2^20 times a slope times a step.
  /// No coordinate or length is more steps than this.
  static constexpr double kMostSteps = 1 << (15 + kHeightBits - kSlopeBits);

  struct Spot {
    std::int32_t x;
    std::int32_t y;
  };

  /// Less than a step from p, which must be in the extent.
  Spot spot_of(Point p) const {
    return {static_cast<std::int32_t>((p.x - extent.low.x) * scale),
            static_cast<std::int32_t>((p.y - extent.low.y) * scale)};
  }
  /// A length in the units of planes.
  double units_of(double length) const { return length * scale * (1 << kSlopeBits); }

  Box extent;
  double scale = 0;  ///< Steps in a unit of length.
};

class Label {
 public:
  static constexpr std::size_t kLineBytes = 64;  ///< A label starts a cache line.
  static constexpr std::size_t kMostCount = 0xffff;
  static constexpr std::size_t kMostLeaves = 32;
  static constexpr std::size_t kMostWindowsInTable = 0x100;
  /// Windows are numbered from 1, and the first hides nothing. In a table, 0 hides everything.
  static constexpr std::uint32_t kHidden = 0;
  static constexpr std::uint32_t kOpen = 1;

  struct Head {
    Lattice::Spot centre;
    std::uint16_t pages;
    std::uint16_t words;
    std::uint16_t hubs;
    std::uint16_t entries;
    std::uint16_t windows;
    std::uint16_t slots;  ///< 0 if there is no table.
    std::uint32_t leaves;
  };
  struct Page {
    std::uint64_t bits;
    std::uint32_t number;  ///< Bit i is word 64 * number + i.
    std::uint32_t before;  ///< The words of earlier pages.
  };
  struct [[gnu::packed, gnu::aligned(2)]] Word {
    std::uint64_t bits;
    std::uint16_t before;  ///< The hubs of earlier words.
  };
  struct Hub {
    /// At a spot's offset from the centre.
    std::int64_t plane(std::int64_t x, std::int64_t y) const {
      return height * (std::int64_t{1} << Lattice::kHeightBits) + slope_x * x + slope_y * y;
    }

    std::int16_t height;
    std::int8_t slope_x;
    std::int8_t slope_y;
    std::uint16_t first;  ///< Its entries end at the next hub's first; one more hub marks the end.
  };
  struct [[gnu::packed, gnu::aligned(2)]] Entry {
    std::uint32_t node;
    std::uint16_t slot;
  };

  /// Where the parts of a label with that head begin, in bytes.
  struct Layout {
    explicit Layout(const Head& head)
        : words(sizeof(Head) + head.pages * sizeof(Page)),
          hubs(words + head.words * sizeof(Word)),
          entries(hubs + (head.hubs + 1) * sizeof(Hub)),
          windows((entries + head.entries * sizeof(Entry) + 3) / 4 * 4),
          tables(windows + head.windows * sizeof(Shades)),
          end(tables + std::size_t{head.slots} * head.leaves) {}

    std::size_t lines() const { return (end + kLineBytes - 1) / kLineBytes; }

    std::size_t words;
    std::size_t hubs;
    std::size_t entries;
    std::size_t windows;
    std::size_t tables;
    std::size_t end;
  };

  explicit Label(const std::byte* bytes) : bytes_(bytes) {}

  const Head& head() const { return *at<Head>(0); }
  Layout layout() const { return Layout(head()); }
  std::span<const Page> pages() const { return {at<Page>(sizeof(Head)), head().pages}; }
  std::span<const Word> words() const { return {at<Word>(layout().words), head().words}; }
  const Hub* hubs() const { return at<Hub>(layout().hubs); }
  std::span<const Entry> entries() const { return {at<Entry>(layout().entries), head().entries}; }
  std::span<const Shades> windows() const { return {at<Shades>(layout().windows), head().windows}; }
  std::span<const std::uint8_t> table(std::uint32_t leaf) const {
    return {at<std::uint8_t>(layout().tables + std::size_t{leaf} * head().slots), head().slots};
  }

  /// Calls visit(bit) for each hub, in order.
  template <class Visit>
  void for_each_hub(const Visit& visit) const {
    const Word* word = words().data();
    for (const Page& page : pages()) {
      for (std::uint64_t left = page.bits; left != 0; left &= left - 1) {
        const std::uint32_t first = 64 * (64 * page.number + std::countr_zero(left));
        for (std::uint64_t bits = word++->bits; bits != 0; bits &= bits - 1)
          visit(first + std::countr_zero(bits));
      }
    }
  }

 private:
  template <class T>
  const T* at(std::size_t offset) const {
    return reinterpret_cast<const T*>(bytes_ + offset);
  }

  const std::byte* bytes_;
};

}  // namespace pocketpath::fast

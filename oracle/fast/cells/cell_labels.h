// All the labels, and the way from a point to its own.
//
// A cell may be split by horizontal and vertical lines into *leaves*. A few neighbouring leaves, of
// any cells, share a label.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "oracle/fast/cells/label.h"
#include "support/big_vector.h"

namespace pocketpath::fast {

struct CellLabels {
  /// Where a descent goes on: kSplit + the place of a split, kNone for a leaf that has no label, or
  /// else Label::kMostLeaves times the line at which a label starts, plus the leaf's number in it.
  using Link = std::uint32_t;
  static constexpr Link kSplit = 1U << 31;

  struct Split {
    double at;                  ///< Its last bit is 1 if it is a y, and 0 if an x.
    std::array<Link, 2> parts;  ///< Up to the line, and past it.

    /// The nearest value to `at` that names the axis.
    static double line(double at, bool cuts_y) {
      return std::bit_cast<double>((std::bit_cast<std::uint64_t>(at) & ~std::uint64_t{1}) |
                                   std::uint64_t{cuts_y});
    }
    std::size_t axis() const { return std::bit_cast<std::uint64_t>(at) & 1; }
    Link part_of(const std::array<double, 2>& p) const { return parts[p[axis()] > at ? 1 : 0]; }
  };

  static bool is_split(Link link) { return link >= kSplit && link != kNone; }

  /// The leaf of a point, from the link of its cell or of a split on the way.
  Link find(Link link, Point p) const {
    while (is_split(link)) link = splits[link - kSplit].part_of({p.x, p.y});
    return link;
  }

  /// Goes most of that way with no branch on the point, so that what follows need not wait for it.
  Link approach(Link link, Point p) const {
    constexpr int kSteps = 3;
    const std::array coordinates{p.x, p.y};
    for (int step = 0; step < kSteps && !splits.empty(); ++step) {
      const Link mask = -Link{is_split(link)};
      link ^= (link ^ splits[(link - kSplit) & mask].part_of(coordinates)) & mask;
    }
    return link;
  }

  const std::byte* start_of(Link link) const {
    return bytes.data() + link / Label::kMostLeaves * Label::kLineBytes;
  }
  Label at(Link link) const { return Label(start_of(link)); }
  static std::uint32_t leaf_of(Link link) { return link % Label::kMostLeaves; }

  /// Calls visit(link) with the first leaf of each label.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t line = 0; line < bytes.size() / Label::kLineBytes;) {
      const auto link = static_cast<Link>(line * Label::kMostLeaves);
      visit(link);
      line += at(link).layout().lines();
    }
  }

  /// For a loader, which trusts none of it: throws InputError unless every query stays within the
  /// arrays. `roots` are the links of the cells.
  struct Counts {
    std::size_t nodes;
    std::size_t vertices;
  };
  void check(std::span<const Link> roots, const Counts& counts) const;

  HubBits bits;
  Lattice lattice;          ///< Points outside its extent have no label.
  BigVector<Split> splits;  ///< Each before its parts.
  BigVector<std::byte> bytes;
};

}  // namespace pocketpath::fast

// A convex part of a cell, with the entries that its points need, before they are packed.
#pragma once

#include <cstdint>
#include <vector>

#include "oracle/fast/cells/label.h"
#include "oracle/fast/cells/labelling/patch.h"

namespace pocketpath::fast {

struct Leaf {
  /// A window, with only the sides that hide some of the leaf.
  struct View {
    std::uint32_t eye;   ///< A vertex.
    std::uint32_t turn;  ///< How many earlier views have the same eye.
    Shades shades;

    std::uint64_t slot() const { return std::uint64_t{eye} << 32 | turn; }
    bool is_open() const { return shades == Shades{}; }
  };
  struct Entry {
    std::uint32_t hub;  ///< Its bit.
    std::uint32_t node;
    std::uint32_t view;

    auto operator<=>(const Entry&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  Point origin;
  Patch patch;   ///< Measured from the origin. It holds the leaf.
  double slack;  ///< Far more than the rounding of the patch.
  double share;  ///< Its area, in the units of Tuning.
  std::vector<View> views;
  std::vector<Entry> entries;

  /// Makes equal views one, numbers their turns, and sorts the entries. False if the leaf is too
  /// much for a label.
  bool settle();
};

}  // namespace pocketpath::fast

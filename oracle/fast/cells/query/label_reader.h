// A label as one point of one of its leaves sees it.
#pragma once

#include <cstdint>

#include "geometry/filtered_cross.h"
#include "oracle/fast/cells/cell_index.h"

namespace pocketpath::fast {

/// A way from a point to a hub.
struct Way {
  double length = kInfinity;
  std::uint32_t node = kNone;  ///< The first on it.
};

/// The index must outlive it.
class LabelReader {
 public:
  LabelReader(const CellIndex& index, CellLabels::Link link, Point p)
      : nodes_(index.nodes.data()), points_(index.mesh.points().data()), point_(p) {
    const Label label = index.cells.at(link);
    const Lattice::Spot spot = index.cells.lattice.spot_of(p);
    x_ = std::int64_t{spot.x} - label.head().centre.x;
    y_ = std::int64_t{spot.y} - label.head().centre.y;
    words_ = label.words().data();
    hubs_ = label.hubs();
    entries_ = label.entries().data();
    windows_ = label.windows().data();
    const std::span<const std::uint8_t> table = label.table(CellLabels::leaf_of(link));
    table_mask_ = -std::uint32_t{!table.empty()};
    table_ = table.data() - (~table_mask_ & 1U);
    __builtin_prefetch(table_);
    __builtin_prefetch(windows_);
  }

  const Label::Word& word(std::uint32_t i) const { return words_[i]; }

  /// For the label's i-th hub: at most the length of any of its ways from this point, in the
  /// lattice's units.
  std::int64_t plane(std::uint32_t i) const { return hubs_[i].plane(x_, y_); }

  /// The entries of the i-th hub: one or more.
  std::span<const Label::Entry> run(std::uint32_t i) const {
    return {entries_ + hubs_[i].first, entries_ + hubs_[i + 1].first};
  }

  /// Starts a run's nodes on the way from memory.
  void fetch(std::span<const Label::Entry> run) const {
    __builtin_prefetch(nodes_ + run.front().node);
    __builtin_prefetch(nodes_ + run.back().node);
  }

  /// The shortest of a run's ways whose eye is in sight, if there is one. Its length includes
  /// `beyond`, that of the rest of a path.
  Way way_by(std::span<const Label::Entry> run, double beyond = 0) const {
    Way best;
    auto least = std::bit_cast<std::uint64_t>(best.length);  // Lengths order as their bits do.
    for (const Label::Entry& entry : run) {
      const std::uint32_t window = window_of(entry);
      if (window == Label::kHidden) continue;
      const PathNode& node = nodes_[entry.node];
      const Point eye = points_[node.vertex];
      // Neither sight nor the winner can be predicted, so there is no branch on them.
      const auto [first, second] = windows_[window - Label::kOpen];
      auto bits = std::bit_cast<std::uint64_t>(node.length + distance(eye, point_) + beyond) |
                  hiding(first, eye);
      if (!second.hides_nothing()) bits |= hiding(second, eye);
      best.node = bits <= least ? entry.node : best.node;
      least = std::min(least, bits);
    }
    best.length = std::bit_cast<double>(least);
    return best;
  }

 private:
  std::uint32_t window_of(const Label::Entry& entry) const {
    return (table_[entry.slot & table_mask_] & table_mask_) | (entry.slot & ~table_mask_);
  }

  /// The sign bit if the shade hides the point, and otherwise 0.
  std::uint64_t hiding(Shade shade, Point eye) const {
    const Point corner = points_[shade.vertex()];
    const FilteredCross side(corner - eye, point_ - eye);
    if (std::abs(side.value) <= side.error) [[unlikely]] {
      return std::uint64_t{shade.sign() * orientation(eye, corner, point_) < 0} << 63;
    }
    return shade.hiding(side.value);
  }

  const PathNode* nodes_;
  const Point* points_;
  Point point_;
  std::int64_t x_;
  std::int64_t y_;
  const Label::Word* words_;
  const Label::Hub* hubs_;
  const Label::Entry* entries_;
  const Shades* windows_;
  const std::uint8_t* table_;  ///< With no table, a byte that can be read.
  std::uint32_t table_mask_;   ///< 0 with no table.
};

}  // namespace pocketpath::fast

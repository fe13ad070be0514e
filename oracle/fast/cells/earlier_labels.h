// Reads the labels of an index of format version 2 or 3, and packs them as today's. Each leaf keeps
// its entries, so the index keeps its guarantee and needs no new build.
#pragma once

#include <vector>

#include "oracle/fast/cells/cell_index.h"

namespace pocketpath::fast {

/// The arrays that stood between the nodes and the corners' labels.
class EarlierLabels {
 public:
  explicit EarlierLabels(ArchiveReader& in) { in.read(extent_, roots_, splits_, words_); }

  /// Sets the index's cells, and the hubs of its corners' entries, and gives the cells' links by
  /// free triangle. Its nodes must have been checked. Throws InputError.
  std::vector<CellLabels::Link> move_to(CellIndex& index);

 private:
  using Link = CellLabels::Link;  ///< A link to a leaf was the place of its first word.

  /// Turns each link to a leaf into its number among `places`, and gives a box round each leaf.
  std::vector<Box> find_leaves(const FreeMesh& mesh, std::span<const std::size_t> places);

  Box extent_;
  std::vector<Link> roots_;
  BigVector<CellLabels::Split> splits_;
  /// For each leaf: its counts of entries and of windows; a key for each entry, with the number of
  /// its window, or 0, in the low bits; a node for each; and two rays for each window.
  std::vector<std::uint32_t> words_;
};

}  // namespace pocketpath::fast

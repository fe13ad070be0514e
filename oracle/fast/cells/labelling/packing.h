// Writes leaves as labels, and fits a plane under the way to each hub.
//
//   LabelPacker packer(mesh, nodes, numbers, extent);
//   const std::vector<CellLabels::Link> links = packer.add(leaves, groups);   // again and again
//   packer.finish(labels);
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oracle/fast/cells/cell_labels.h"
#include "oracle/fast/cells/labelling/hub_numbers.h"
#include "oracle/fast/cells/labelling/leaf.h"
#include "oracle/fast/cells/path_node.h"

namespace pocketpath::fast {

/// It refers to its arguments.
class LabelPacker {
 public:
  LabelPacker(const FreeMesh& mesh, const PathNodes& nodes, const HubNumbers& numbers,
              const Box& extent);

  /// Writes a label for each group, in parallel, and gives each leaf's link. Throws TooLargeError.
  std::vector<CellLabels::Link> add(std::span<const Leaf> leaves,
                                    std::span<const std::vector<std::uint32_t>> groups);
  const Box& extent() const { return lattice_.extent; }
  std::size_t bytes() const { return lines_ * Label::kLineBytes; }

  /// Sets the labels' bytes, bits and lattice.
  void finish(CellLabels& labels);

 private:
  std::vector<std::byte> pack(std::span<const Leaf> leaves,
                              std::span<const std::uint32_t> group) const;

  const FreeMesh& mesh_;
  const PathNodes& nodes_;
  HubBits bits_;
  Lattice lattice_;
  std::vector<std::vector<std::byte>> batches_;  ///< Apart, so that none is ever held twice.
  std::size_t lines_ = 0;
};

}  // namespace pocketpath::fast

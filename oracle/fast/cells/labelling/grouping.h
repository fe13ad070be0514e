// Chooses which leaves share a label. Neighbours need much the same entries, so sharing saves
// memory; but each leaf's queries then pass the others' entries too. It never affects an answer's
// guarantee.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "oracle/fast/cells/labelling/leaf.h"

namespace pocketpath::fast {

using LeafPair = std::pair<std::uint32_t, std::uint32_t>;

/// Each leaf is in one group, and each group fits a label. Two are joined if the bytes saved are
/// over `haste` times the bytes that their leaves' labels gain, each weighted by how often the leaf
/// is likely to be asked.
std::vector<std::vector<std::uint32_t>> group_leaves(std::span<const Leaf> leaves,
                                                     std::vector<LeafPair> neighbours,
                                                     double haste);

}  // namespace pocketpath::fast

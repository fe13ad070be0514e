// Rows of a distance matrix on an open map that has no labels. Each target is joined, by a single
// query, to its nearest neighbour in each of some directions. Where paths are nearly straight, a
// chain of such steps is too, so one search of this small graph serves a whole row. A pair that the
// straight line does not certify gets a single query of its own.
#pragma once

#include "geometry/domain/rows.h"
#include "oracle/fast/cells/cell_index.h"

namespace pocketpath::fast {

/// Whether chains are likely to be within epsilon of straight, and the graph to pay for itself.
bool relays_pay(double epsilon, std::size_t sources, std::size_t targets);

std::unique_ptr<Rows> share_relays(const CellIndex& index, std::span<const Point> targets,
                                   const BuildOptions& options);

}  // namespace pocketpath::fast

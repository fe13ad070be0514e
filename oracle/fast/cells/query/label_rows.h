// Rows of a distance matrix from the cells' labels. The targets are listed under their hubs once,
// so a row takes one pass over the lists of the source's hubs, and no label is matched with
// another.
#pragma once

#include "geometry/domain/rows.h"
#include "oracle/fast/cells/cell_index.h"

namespace pocketpath::fast {

/// The index must have labels. With tight ones, each length is PathQuery::distance's to the last
/// bit.
std::unique_ptr<Rows> share_labels(const CellIndex& index, std::span<const Point> targets,
                                   const BuildOptions& options);

}  // namespace pocketpath::fast

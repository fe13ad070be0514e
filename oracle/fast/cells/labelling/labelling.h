// Gives every cell its label, and splits a cell where that shortens the labels enough.
#pragma once

#include <vector>

#include "oracle/fast/cells/cell_labels.h"
#include "oracle/fast/cells/labelling/hub_paths.h"
#include "oracle/fast/cells/labelling/windows.h"
#include "oracle/fast/cells/tuning.h"

namespace pocketpath::fast {

struct Labelled {
  CellLabels labels;
  /// By station: whether it is tangent to a point that has no label.
  std::vector<bool> serves_unlabelled;
};

/// Runs in parallel, with the same result on any number of threads.
/// Throws TooLargeError as soon as the labels have outgrown the memory.
Labelled label_cells(const Domain& domain, const HubGraph& graph, const CornerLabels& corners,
                     const Windows& windows, const Tuning& tuning, const Box& extent,
                     const BuildOptions& options);

}  // namespace pocketpath::fast

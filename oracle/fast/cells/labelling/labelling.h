// Cuts every cell into leaves, finds the entries that each needs, and has them packed as labels.
#pragma once

#include <vector>

#include "oracle/fast/cells/labelling/hub_paths.h"
#include "oracle/fast/cells/labelling/packing.h"
#include "oracle/fast/cells/labelling/windows.h"
#include "oracle/fast/cells/tuning.h"

namespace pocketpath::fast {

struct Labelled {
  CellLabels labels;
  std::vector<CellLabels::Link> roots;  ///< By free triangle.
  /// By station: whether it is tangent to a point that has no label.
  std::vector<bool> serves_unlabelled;
};

/// Runs in parallel, with the same result on any number of threads.
/// Throws TooLargeError as soon as the labels have outgrown the memory.
Labelled label_cells(const HubGraph& graph, const CornerLabels& corners, const HubNumbers& numbers,
                     const Windows& windows, const Tuning& tuning, LabelPacker& packer,
                     const BuildOptions& options);

}  // namespace pocketpath::fast

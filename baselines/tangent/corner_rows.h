// Rows of a distance matrix from the graph of corner_graph.h. A row is one search of the whole
// graph, and the targets' tangents are found once.
#pragma once

#include "geometry/domain/rows.h"
#include "geometry/graph_search.h"
#include "geometry/sight/free_mesh.h"

namespace pocketpath {

/// Null for so few targets that a search aimed at each is quicker.
std::unique_ptr<Rows> share_corner_graph(const Domain& domain, const FreeMesh& mesh,
                                         const SearchGraph& graph, std::span<const Point> targets,
                                         const BuildOptions& options);

}  // namespace pocketpath

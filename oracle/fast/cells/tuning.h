// What kind of labels a map gets. These choices affect speed and size, never the guarantee.
//
// A map is *open* if nearly all its paths are well within 1 + epsilon of straight. The straight
// line is then bound enough, so the labels may be loose, and a search takes the pairs that are
// left. Where sight lines are so long that labels would be slow to build, and obstacles so sparse
// that searching is quick, there are no labels.
#pragma once

#include <optional>

#include "baselines/polyanya/cell_mesh.h"
#include "geometry/hubs/hub_trees.h"

namespace pocketpath::fast {

struct Tuning {
  double stretch;  ///< What the labels are to guarantee; infinite for none.
  /// A patch is split while it has more than this many times the mean cell's area.
  double largest_leaf = 0.8;
  /// A leaf of the mean cell's area or less goes without a label rather than have a longer one.
  double longest_label = 2048;

  Weighting weighting(std::uint32_t stations) const;
};

/// Whether the obstacles are convex, with so many vertices that each point has tangents of its own.
/// No exact label is short then, and `tangent`'s search, which hardly depends on n, does better.
bool is_smooth(const Domain& domain);

/// `extent` is where queries are expected. The result depends on the input alone. If it had to
/// search, it leaves the mesh that it searched in `search_mesh`.
Tuning tune_cells(const Domain& domain, const FreeMesh& mesh, const Box& extent,
                  const BuildOptions& options, std::optional<CellMesh>& search_mesh);

}  // namespace pocketpath::fast

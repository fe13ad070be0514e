// What kind of labels a map gets. These choices affect speed and size, never the guarantee.
//
// Exact labels give taut paths soonest, since they need no pulling. So a map gets them at any
// epsilon if they are cheap. Other maps spend epsilon on shorter labels.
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
  /// A leaf may be this many times the free area for each corner, and `leaf_growth` more for each
  /// entry of the mean corner's label. Small leaves are quick, but long labels in them are large.
  double largest_leaf = 3;
  /// A leaf goes without a label rather than have more entries than this.
  std::size_t longest_label = SIZE_MAX;
  /// The higher, the fewer leaves share a label: see group_leaves.
  double haste = 2;
  double leaf_growth = 0.07;

  Weighting weighting(std::uint32_t stations) const;
};

/// Whether the obstacles are convex, with so many vertices that each point has tangents of its own.
/// No exact label is short then, and `tangent`'s search, which hardly depends on n, does better.
bool is_smooth(const Domain& domain);

/// Whether the map gets exact labels, however large epsilon is.
bool has_cheap_labels(const Domain& domain);

/// Where queries are expected. Only that part of the plane gets labels.
Box extent_of(const Domain& domain);

/// The result depends on the input alone. If it had to search, it leaves the mesh that it searched
/// in `search_mesh`.
Tuning tune_cells(const Domain& domain, const FreeMesh& mesh, double epsilon,
                  std::optional<CellMesh>& search_mesh);

}  // namespace pocketpath::fast

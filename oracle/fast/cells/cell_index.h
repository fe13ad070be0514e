// `fast` on any domain: the structures that a query reads, and how they are built and saved.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "baselines/polyanya/cell_mesh.h"
#include "geometry/sight/flat_mesh.h"
#include "oracle/fast/cells/cell_labels.h"
#include "oracle/fast/cells/path_node.h"
#include "oracle/fast/cells/tuning.h"

namespace pocketpath::fast {

struct CellIndex {
  /// How long the steps of a build took, after the first.
  struct Steps {
    double tangents = 0;
    double hubs = 0;
    double windows = 0;
    double cells = 0;
  };

  CellIndex(Domain walls, const BuildOptions& options, const std::optional<Tuning>& chosen,
            Steps& seconds);
  /// Reads what follows the domain and epsilon, and trusts none of it.
  CellIndex(Domain walls, double allowed, ArchiveReader& in);
  void save(ArchiveWriter& out) const;
  /// Whether what follows is surely such an index. One of an earlier format has no mark.
  static bool is_marked(ArchiveReader in);

  Site locate(Point p) const { return flat->locate(p).site; }

  /// The link of the one cell that serves a place. kNone if it is not free or is beyond the labels;
  /// or if walls touch there, when it needs a cell for each opening.
  CellLabels::Link root_at(const FlatMesh::Place& place) const {
    const bool has_one = cells.lattice.extent.contains(place.site.point) &&
                         !(place.is_at_vertex && is_between_walls(place.site));
    return has_one ? place.tag : kNone;
  }
  /// A path may end where walls touch, but not pass there.
  bool is_between_walls(const Site& site) const {
    const std::uint32_t v = mesh.vertex_at(site);
    return v != kNone && domain.next_at_point(v) != v;
  }

  struct CornerEntry {
    std::uint32_t hub;  ///< Either of its bits.
    std::uint32_t node;
  };

  /// For points that have no label of their own. A corner's entry as a hub comes first; the others
  /// are kept only if the corner is tangent to such a point.
  std::span<const CornerEntry> label_of(std::uint32_t v) const {
    return std::span(corner_entries)
        .subspan(corner_starts[v], corner_starts[v + 1] - corner_starts[v]);
  }

  Domain domain;
  double epsilon;
  double stretch = 1;  ///< What the labels guarantee; infinite if there are none.
  FreeMesh mesh;
  std::optional<FlatMesh> flat;         ///< Always there once built. Its tags are the cells' links.
  std::optional<CellMesh> search_mesh;  ///< Only if the stretch is above 1 + epsilon.
  std::unique_ptr<PathFinder> tangents;  ///< In its place, in a convex domain of smooth obstacles.
  std::uint32_t hub_count = 0;
  PathNodes nodes;
  CellLabels cells;
  std::vector<std::uint32_t> corner_starts;  ///< By vertex.
  std::vector<CornerEntry> corner_entries;
  /// By vertex: a direction strictly into the obstacle at a corner, or else zero.
  std::vector<std::array<float, 2>> inwards;
  std::uint32_t most_bends = 0;  ///< On the way from any node to its hub.

 private:
  CellIndex(Domain walls, double allowed, bool marked, ArchiveReader& in);
  /// Gives the cells' links, by free triangle.
  std::vector<CellLabels::Link> build_labels(const Tuning& tuning, const BuildOptions& options,
                                             Steps& seconds);
  void drop_unused_nodes();
  void check_paths() const;
  /// Sets all that is not saved.
  void finish(std::span<const CellLabels::Link> roots);
};

std::unique_ptr<PathQuery> make_query(const CellIndex& index);

}  // namespace pocketpath::fast

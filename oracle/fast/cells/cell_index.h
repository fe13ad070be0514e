// `fast` on any domain: the structures that a query reads, and how they are built and saved.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "baselines/polyanya/cell_mesh.h"
#include "geometry/start_grid.h"
#include "oracle/fast/cells/cell_labels.h"
#include "oracle/fast/cells/labelling/hub_paths.h"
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

  Site locate(Point p) const { return mesh.locate(p, grid.at(p)); }

  struct CornerEntry {
    std::uint32_t hub;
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
  StartGrid grid;
  std::optional<CellMesh> search_mesh;   ///< Only if the stretch is above 1 + epsilon.
  std::unique_ptr<PathFinder> tangents;  ///< In its place, in a convex domain of smooth obstacles.
  std::uint32_t hub_count = 0;
  BigVector<PathNode> nodes;
  CellLabels cells;
  std::vector<std::uint32_t> corner_starts;  ///< By vertex.
  std::vector<CornerEntry> corner_entries;

 private:
  /// Sets `grid` and what searches need, which are not saved.
  void add_searches();
  void drop_unused_nodes();
  void check_labels() const;
};

std::unique_ptr<PathQuery> make_query(const CellIndex& index);

}  // namespace pocketpath::fast

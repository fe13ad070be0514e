#include "oracle/fast/cells/cell_index.h"

#include <cmath>

#include "baselines/tangent/tangent.h"
#include "oracle/fast/cells/earlier_labels.h"
#include "oracle/fast/cells/labelling/labelling.h"
#include "support/memory.h"
#include "support/stopwatch.h"

namespace pocketpath::fast {
namespace {

/// Stands first from format version 4 on, where earlier ones had the length of an array.
constexpr std::uint64_t kMark = UINT64_MAX;

ArchiveReader& past_mark(ArchiveReader& in) {
  std::uint64_t mark = 0;
  in.read(mark);
  return in;
}

FreeMesh mesh_of(const Domain& domain, const BuildOptions& options) {
  require_memory(domain.vertex_count() * FreeMesh::kBuildBytesPerVertex, options.memory_limit_bytes,
                 "the triangulation");
  options.report("triangulating", 0);
  return FreeMesh(domain);
}

std::array<float, 2> inward_at(const Domain& domain, std::uint32_t v) {
  const Corner corner(domain, v);
  const Point back = corner.before - corner.at;
  const Point on = corner.after - corner.at;
  const Point way = norm(on) * back + norm(back) * on;
  const double size = std::abs(way.x) + std::abs(way.y) + std::numeric_limits<double>::min();
  const std::array inward{static_cast<float>(way.x / size), static_cast<float>(way.y / size)};
  const Point rounded{inward[0], inward[1]};
  const bool is_inside = domain.is_corner(v) && FilteredCross(on, rounded).least() > 0 &&
                         FilteredCross(rounded, back).least() > 0;
  return is_inside ? inward : std::array<float, 2>{};
}

}  // namespace

CellIndex::CellIndex(Domain walls, const BuildOptions& options, const std::optional<Tuning>& chosen,
                     Steps& seconds)
    : domain(std::move(walls)), epsilon(options.epsilon), mesh(mesh_of(domain, options)) {
  const Tuning tuning = chosen ? *chosen : tune_cells(domain, mesh, epsilon, search_mesh);
  stretch = tuning.stretch;
  corner_starts.assign(domain.vertex_count() + 1, 0);
  finish(stretch == kInfinity ? std::vector(mesh.free_triangles().size(), kNone)
                              : build_labels(tuning, options, seconds));
}

std::vector<CellLabels::Link> CellIndex::build_labels(const Tuning& tuning,
                                                      const BuildOptions& options, Steps& seconds) {
  const Box extent = extent_of(domain);
  Stopwatch watch;
  options.report("finding tangents", 0);
  HubGraph graph(domain, mesh, options);
  hub_count = graph.size();
  seconds.tangents = watch.lap();
  Labelled labelled;
  {
    const Weighting weighting = tuning.weighting(hub_count);
    HubTrees trees = grow_hub_trees(graph, weighting, options);
    graph.forget_edges();
    return_freed_memory();
    const CornerLabels corners(graph, std::move(trees), nodes);
    seconds.hubs = watch.lap();

    const Windows windows(domain, graph, corners, options);
    seconds.windows = watch.lap();

    const HubNumbers numbers(domain, mesh, nodes, extent, weighting.wide_hubs);
    LabelPacker packer(mesh, nodes, numbers, extent);
    labelled = label_cells(graph, corners, numbers, windows, tuning, packer, options);
    cells = std::move(labelled.labels);
    for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
      if (const std::uint32_t station = graph.stations[v]; station != kNone) {
        const std::span<const CornerLabels::Entry> label = corners.of(station);
        for (const CornerLabels::Entry& entry :
             labelled.serves_unlabelled[station] ? label : label.first(1)) {
          corner_entries.push_back({numbers.bit_of(entry.node, Hand::kLeft), entry.node});
        }
      }
      corner_starts[v + 1] = static_cast<std::uint32_t>(corner_entries.size());
    }
  }
  return_freed_memory();
  skip_straight_bends(domain, nodes);
  drop_unused_nodes();
  mark_slack(domain, nodes);
  seconds.cells = watch.lap();
  return std::move(labelled.roots);
}

void CellIndex::drop_unused_nodes() {
  const auto change_each_use = [&](const auto& change) {
    cells.for_each([&](CellLabels::Link link) {
      for (const Label::Entry& entry : cells.at(link).entries())
        const_cast<Label::Entry&>(entry).node = change(entry.node);
    });
    for (CornerEntry& entry : corner_entries) entry.node = change(entry.node);
  };
  std::vector<std::uint32_t> uses(nodes.size());
  change_each_use([&](std::uint32_t node) { return uses[node] = 1, node; });
  const std::vector<std::uint32_t> places = keep_used(nodes, std::move(uses));
  change_each_use([&](std::uint32_t node) { return places[node]; });
}

void CellIndex::finish(std::span<const CellLabels::Link> roots) {
  flat.emplace(mesh, roots);
  if (stretch <= 1 + epsilon) {
    search_mesh.reset();
  } else if (is_smooth(domain)) {
    tangents = build_tangent(domain, {});
  } else if (!search_mesh) {
    search_mesh.emplace(domain);
  }
  if (stretch == kInfinity) return;
  most_bends = fast::most_bends(nodes);
  for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) inwards.push_back(inward_at(domain, v));
}

void CellIndex::save(ArchiveWriter& out) const {
  std::vector<CellLabels::Link> roots;
  for (std::uint32_t t = 0; mesh.is_free(t); ++t) roots.push_back(flat->tag_of(t));
  out.write(kMark);
  mesh.save(out);
  out.write(stretch, hub_count, nodes, cells.bits, cells.lattice, roots, cells.splits, cells.bytes,
            corner_starts, corner_entries);
}

bool CellIndex::is_marked(ArchiveReader in) {
  std::uint64_t first = 0;
  in.read(first);
  return first == kMark;
}

CellIndex::CellIndex(Domain walls, double allowed, ArchiveReader& in)
    : CellIndex(std::move(walls), allowed, is_marked(in), in) {}

CellIndex::CellIndex(Domain walls, double allowed, bool marked, ArchiveReader& in)
    : domain(std::move(walls)), epsilon(allowed), mesh(domain, marked ? past_mark(in) : in) {
  std::vector<CellLabels::Link> roots;
  in.read(stretch, hub_count, nodes);
  std::optional<EarlierLabels> earlier;
  if (marked) {
    in.read(cells.bits, cells.lattice, roots, cells.splits, cells.bytes);
  } else {
    earlier.emplace(in);
  }
  in.read(corner_starts, corner_entries);
  check_paths();
  if (earlier) {
    roots = earlier->move_to(*this);
    mark_slack(domain, nodes);
  }
  const auto has_bit = [&](const CornerEntry& entry) { return entry.hub < cells.bits.count(); };
  require_stored(
      cells.bits.words <= hub_count / 32 + 2 && std::ranges::all_of(corner_entries, has_bit),
      "hubs");
  require_stored(roots.size() == mesh.free_triangles().size(), "cells");
  cells.check(roots, {nodes.size(), mesh.points().size()});
  finish(roots);
}

void CellIndex::check_paths() const {
  require_stored(stretch >= 1 && hub_count <= domain.vertex_count(), "stretch or hubs");
  bool sound = corner_starts.size() == domain.vertex_count() + std::size_t{1} &&
               are_offsets(corner_starts, corner_entries.size());
  for (const CornerEntry& entry : corner_entries) sound &= entry.node < nodes.size();
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const PathNode& node = nodes[i];
    sound &= (node.parent < i || node.parent == kNone) && node.vertex < domain.vertex_count() &&
             node.length >= 0 && node.length < kInfinity;
  }
  require_stored(sound, "paths to the hubs");
}

}  // namespace pocketpath::fast

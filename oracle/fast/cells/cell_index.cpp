#include "oracle/fast/cells/cell_index.h"

#include <cmath>

#include "baselines/tangent/tangent.h"
#include "oracle/fast/cells/labelling/labelling.h"
#include "support/memory.h"
#include "support/stopwatch.h"

namespace pocketpath::fast {
namespace {

/// Where queries are expected. Only that part of the plane gets labels.
Box extent_of(const Domain& domain) {
  constexpr double kMargin = 1.0 / 32;
  const Box& box = domain.bounds();
  if (domain.is_bounded() || box.empty()) return box;
  const double margin = kMargin * std::max(box.width(), box.height());
  return {box.low - Point{margin, margin}, box.high + Point{margin, margin}};
}

FreeMesh mesh_of(const Domain& domain, const BuildOptions& options) {
  require_memory(domain.vertex_count() * FreeMesh::kBuildBytesPerVertex, options.memory_limit_bytes,
                 "the triangulation");
  options.report("triangulating", 0);
  return FreeMesh(domain);
}

}  // namespace

CellIndex::CellIndex(Domain walls, const BuildOptions& options, const std::optional<Tuning>& chosen,
                     Steps& seconds)
    : domain(std::move(walls)), epsilon(options.epsilon), mesh(mesh_of(domain, options)) {
  const Box extent = extent_of(domain);
  const Tuning tuning = chosen ? *chosen : tune_cells(domain, mesh, extent, options, search_mesh);
  stretch = tuning.stretch;
  add_searches();
  corner_starts.assign(domain.vertex_count() + 1, 0);
  cells.roots.assign(mesh.free_triangles().size(), kNone);
  if (stretch == kInfinity) return;

  Stopwatch watch;
  options.report("finding tangents", 0);
  HubGraph graph(domain, mesh, options);
  hub_count = graph.size();
  seconds.tangents = watch.lap();
  {
    HubTrees trees = grow_hub_trees(graph, tuning.weighting(hub_count), options);
    graph.forget_edges();
    return_freed_memory();
    const CornerLabels corners(graph, std::move(trees), nodes);
    seconds.hubs = watch.lap();

    const Windows windows(domain, graph, corners, options);
    seconds.windows = watch.lap();

    Labelled labelled = label_cells(domain, graph, corners, windows, tuning, extent, options);
    cells = std::move(labelled.labels);
    for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
      if (const std::uint32_t station = graph.stations[v]; station != kNone) {
        const std::span<const CornerLabels::Entry> label = corners.of(station);
        for (const CornerLabels::Entry& entry :
             labelled.serves_unlabelled[station] ? label : label.first(1)) {
          corner_entries.push_back({entry.hub, entry.node});
        }
      }
      corner_starts[v + 1] = static_cast<std::uint32_t>(corner_entries.size());
    }
  }
  return_freed_memory();
  drop_unused_nodes();
  seconds.cells = watch.lap();
}

void CellIndex::add_searches() {
  std::uint32_t last = 0;
  const std::array<Point, 1> origin{};
  grid = StartGrid(domain.vertex_count() == 0 ? origin : domain.vertices(),
                   [&](Point p) { return last = mesh.locate(p, last).cell; });
  if (stretch <= 1 + epsilon) {
    search_mesh.reset();
  } else if (is_smooth(domain)) {
    tangents = build_tangent(domain, {});
  } else if (!search_mesh) {
    search_mesh.emplace(domain);
  }
}

void CellIndex::drop_unused_nodes() {
  const auto for_each_use = [&](const auto& visit) {
    cells.for_each([&](CellLabels::Link place) {
      const CellLabel label = cells.at(place);
      std::for_each_n(cells.words.data() + (label.nodes() - cells.words.data()), label.size(),
                      visit);
    });
    for (CornerEntry& entry : corner_entries) visit(entry.node);
  };
  std::vector<std::uint32_t> places(nodes.size(), kNone);
  for_each_use([&](std::uint32_t node) {
    for (; node != kNone && places[node] == kNone; node = nodes[node].parent) places[node] = 0;
  });
  std::uint32_t kept = 0;
  for (std::uint32_t node = 0; node < places.size(); ++node) {
    if (places[node] == kNone) continue;
    PathNode& moved = nodes[places[node] = kept++] = nodes[node];
    if (moved.parent != kNone) moved.parent = places[moved.parent];
  }
  nodes.resize(kept);
  for_each_use([&](std::uint32_t& node) { node = places[node]; });
  places = std::vector<std::uint32_t>();
  nodes.shrink_to_fit();
}

void CellIndex::save(ArchiveWriter& out) const {
  mesh.save(out);
  out.write(stretch, hub_count, nodes, cells.extent, cells.roots, cells.splits, cells.words,
            corner_starts, corner_entries);
}

CellIndex::CellIndex(Domain walls, double allowed, ArchiveReader& in)
    : domain(std::move(walls)), epsilon(allowed), mesh(domain, in) {
  in.read(stretch, hub_count, nodes, cells.extent, cells.roots, cells.splits, cells.words,
          corner_starts, corner_entries);
  require_stored(stretch >= 1 && hub_count <= domain.vertex_count(), "stretch or hubs");
  bool sound = corner_starts.size() == domain.vertex_count() + std::size_t{1} &&
               are_offsets(corner_starts, corner_entries.size());
  for (const CornerEntry& entry : corner_entries)
    sound &= entry.hub < hub_count && entry.node < nodes.size();
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const auto [length, parent, vertex] = nodes[i];
    sound &= (parent < i || parent == kNone) && vertex < domain.vertex_count() && length >= 0 &&
             length < kInfinity;
  }
  require_stored(sound, "paths to the hubs");
  check_labels();
  add_searches();
}

void CellIndex::check_labels() const {
  const int bits = window_bits(hub_count);
  std::vector<bool> is_label(cells.words.size());
  cells.for_each([&](CellLabels::Link place) {
    const CellLabel label = cells.at(place);
    require_stored(place < CellLabels::kSplit && label.word_count() <= cells.words.size() - place,
                   "length of a label");
    is_label[place] = true;
    bool sound = true;
    for (std::uint32_t i = 0; i < label.size(); ++i) {
      const std::uint32_t key = label.keys()[i];
      sound &= key >> bits < hub_count && (key & ((1U << bits) - 1)) <= label.window_count() &&
               (i == 0 || key >> bits >= label.keys()[i - 1] >> bits) &&
               label.nodes()[i] < nodes.size();
    }
    for (std::uint32_t i = 0; i < 2 * label.window_count(); ++i) {
      sound &= label.ray(1 + i / 2, i % 2).vertex() < mesh.points().size();
    }
    require_stored(sound, "label");
  });
  const auto leads_on = [&](CellLabels::Link link, std::size_t least_split) {
    if (link < CellLabels::kSplit) return link < is_label.size() && is_label[link];
    return link == kNone || (link - CellLabels::kSplit >= least_split &&
                             link - CellLabels::kSplit < cells.splits.size());
  };
  bool sound = cells.roots.size() == mesh.free_triangles().size();
  for (CellLabels::Link root : cells.roots) sound &= leads_on(root, 0);
  for (std::size_t i = 0; i < cells.splits.size(); ++i) {
    for (CellLabels::Link part : cells.splits[i].parts) sound &= leads_on(part, i + 1);
  }
  require_stored(sound, "splits of the cells");
}

}  // namespace pocketpath::fast

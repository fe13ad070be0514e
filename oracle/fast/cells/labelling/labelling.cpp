#include "oracle/fast/cells/labelling/labelling.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include "oracle/fast/cells/labelling/entry_pruner.h"
#include "oracle/fast/cells/labelling/grouping.h"
#include "support/checkpoint.h"
#include "support/memory.h"

namespace pocketpath::fast {
namespace {

using Link = CellLabels::Link;

/// A label this short gains nothing by a split.
constexpr std::size_t kShortLabel = 24;
constexpr int kMostSplits = 16;

double area_of(const Patch& patch) { return std::max(0.0, signed_area(patch.points())); }

/// A plane fits a long, thin leaf as badly as a round one of more area.
double size_of(const Patch& patch) {
  if (patch.empty()) return 0;
  const Box box = bounding_box(patch.points());
  return area_of(patch) + 0.25 * dot(box.high - box.low, box.high - box.low);
}

/// What leaves are measured by.
struct Units {
  Units(const HubGraph& graph, const Windows& windows, const Box& extent) {
    for (std::uint32_t cell = 0; cell < windows.cell_count() && !extent.empty(); ++cell) {
      const CellShape shape(*graph.mesh, windows.outline(cell), extent);
      area += area_of(shape.patch);
      size += size_of(shape.patch);
    }
    double turns = 1;
    for (const Corner& corner : graph.corners)
      turns += std::min(1.0, corner.sweep(Hand::kLeft, corner.at - corner.before));
    area = std::max(area / turns, std::numeric_limits<double>::min());
    size = std::max(1.5 * area, size / windows.cell_count() / 2);
  }

  /// The free area for each right angle by which walls turn round corners. So it does not shrink as
  /// an outline is drawn with more vertices.
  double area = 0;
  /// That of a square leaf of the area; but at least half the mean cell's, so that however thin the
  /// cells are, they are cut into few leaves.
  double size = 0;
};

/// Cells cut into leaves. Until they are packed, a link to a leaf is its place here.
struct Cutting {
  /// Adds a cell that was cut by itself.
  void append(Cutting cell) {
    const auto moved = [&, first_split = parts.splits.size()](Link link) {
      if (link == kNone) return kNone;
      return static_cast<Link>(link + (link >= CellLabels::kSplit ? first_split : leaves.size()));
    };
    for (const auto& [at, links] : cell.parts.splits)
      parts.splits.push_back({at, {moved(links[0]), moved(links[1])}});
    roots.push_back(moved(cell.roots[0]));
    std::ranges::move(cell.leaves, std::back_inserter(leaves));
  }

  std::vector<Link> roots;
  CellLabels parts;  ///< Only the splits.
  std::vector<Leaf> leaves;
  bool is_whole = true;
};

class CellCutter {
 public:
  CellCutter(const HubGraph& graph, const CornerLabels& corners, const HubNumbers& numbers,
             const Tuning& tuning, const Units& units)
      : graph_(graph),
        corners_(corners),
        numbers_(numbers),
        pruner_(graph, corners, numbers,
                tuning.stretch / (graph.size() == 0 ? 1 : corners.weight_of(graph.size() - 1))),
        units_(units),
        largest_size_((tuning.largest_leaf + tuning.leaf_growth * corners.mean_length()) *
                      units.size),
        tuning_(tuning) {}

  Cutting cut(std::span<const std::uint32_t> outline, std::span<const Window> windows,
              const Box& extent) {
    result_ = {};
    windows_ = windows;
    views_.assign(windows.size(), kNone);
    const Patch patch = pruner_.begin(outline, windows, extent);
    const std::vector<Candidate> candidates = pruner_.gather(patch);
    // With no leeway, pruning leaves too many of these to be worth its time.
    constexpr double kMostPruned = 1e6;
    result_.is_whole = tuning_.stretch > 1 || static_cast<double>(candidates.size()) <=
                                                  kMostPruned * std::max(1.0, share_of(patch));
    result_.roots = {result_.is_whole ? descend(patch, candidates, 0) : kNone};
    return std::move(result_);
  }

 private:
  double share_of(const Patch& patch) const { return area_of(patch) / units_.area; }

  Link descend(const Patch& patch, std::span<const Candidate> candidates, int depth) {
    const bool is_leaf = depth == kMostSplits || candidates.size() <= kShortLabel ||
                         !(size_of(patch) > largest_size_);
    const std::vector<Candidate> kept = pruner_.prune(patch, candidates, is_leaf);
    if (is_leaf) return add_leaf(patch, kept);
    const CellShape& shape = pruner_.shape();
    const Box box = bounding_box(patch.points());
    const bool cuts_y = box.height() > box.width();
    const auto axis = cuts_y ? &Point::y : &Point::x;
    const double at = CellLabels::Split::line(shape.origin.*axis + patch.middle().*axis, cuts_y);
    const auto place = static_cast<Link>(result_.parts.splits.size());
    result_.parts.splits.push_back({at, {}});
    for (int side = 0; side < 2; ++side) {
      const double sign = side == 0 ? -1 : 1;
      HalfPlane half{{}, sign * (at - shape.origin.*axis)};
      half.normal.*axis = sign;
      Patch part;
      part.cut_from(patch, half, shape.slack);
      const Link link = descend(part, kept, depth + 1);
      result_.parts.splits[place].parts[side] = link;
    }
    return CellLabels::kSplit + place;
  }

  Link add_leaf(const Patch& patch, std::span<const Candidate> kept) {
    Leaf leaf{pruner_.shape().origin, patch, pruner_.shape().slack, share_of(patch), {}, {}};
    leaf.entries.reserve(kept.size());
    const Box box = bounding_box(patch.points());
    const Point reach{numbers_.near, numbers_.near};
    const Box near{box.low - reach, box.high + reach};
    for (const Candidate& candidate : kept) {
      std::uint32_t& view = views_[candidate.window];
      if (view == kNone) {
        const Window& window = windows_[candidate.window];
        const auto [right, left] = pruner_.shading_sides(candidate.window, patch);
        view = static_cast<std::uint32_t>(leaf.views.size());
        Shades shades;
        if (right) shades[0] = Shade(window.right, 1);
        if (left) shades[right ? 1 : 0] = Shade(window.left, -1);
        leaf.views.push_back({graph_.vertices[window.station], 0, shades});
      }
      const std::uint32_t bit = pruner_.bit_of(candidate);
      leaf.entries.push_back({bit, candidate.entry.node, view});
      if (near.contains(graph_.corners[corners_.station_of(candidate.entry.hub)].at - leaf.origin))
        leaf.entries.push_back({numbers_.bits.partner(bit), candidate.entry.node, view});
    }
    for (const Candidate& candidate : kept) views_[candidate.window] = kNone;
    if (!leaf.settle() || leaf.entries.size() > tuning_.longest_label) {
      result_.is_whole = false;
      return kNone;
    }
    result_.leaves.push_back(std::move(leaf));
    return static_cast<Link>(result_.leaves.size() - 1);
  }

  const HubGraph& graph_;
  const CornerLabels& corners_;
  const HubNumbers& numbers_;
  EntryPruner pruner_;
  Units units_;
  double largest_size_;
  Tuning tuning_;
  std::span<const Window> windows_;
  std::vector<std::uint32_t> views_;  ///< By window, in the leaf being made.
  Cutting result_;
};

/// The leaves on either side of the middle of each edge between two of the cells, from `first` on.
std::vector<LeafPair> neighbours_in(const Cutting& cutting, std::uint32_t first,
                                    const FreeMesh& mesh, const Windows& windows) {
  std::vector<LeafPair> pairs;
  for (std::uint32_t i = 0; i < cutting.roots.size(); ++i) {
    const std::vector<std::uint32_t>& outline = windows.outline(first + i);
    for (std::size_t side = 0; side < outline.size(); ++side) {
      const std::uint32_t other = windows.beyond(first + i)[side];
      if (other < first || other >= first + i) continue;
      const Point middle =
          0.5 * (mesh.point(outline[side]) + mesh.point(outline[(side + 1) % outline.size()]));
      const LeafPair pair{cutting.parts.find(cutting.roots[i], middle),
                          cutting.parts.find(cutting.roots[other - first], middle)};
      if (pair.first != kNone && pair.second != kNone) pairs.push_back(pair);
    }
  }
  return pairs;
}

}  // namespace

Labelled label_cells(const HubGraph& graph, const CornerLabels& corners, const HubNumbers& numbers,
                     const Windows& windows, const Tuning& tuning, LabelPacker& packer,
                     const BuildOptions& options) {
  constexpr std::uint32_t kBatch = 2048;
  const FreeMesh& mesh = *graph.mesh;
  const Box& extent = packer.extent();
  Labelled result{{}, {}, std::vector<bool>(graph.size())};
  const std::uint32_t cells = extent.empty() ? 0 : windows.cell_count();
  const Units units(graph, windows, extent);
  tbb::enumerable_thread_specific<CellCutter> cutters(
      [&] { return CellCutter(graph, corners, numbers, tuning, units); });
  std::vector<Link> roots;
  for (std::uint32_t first = 0; first < cells; first += kBatch) {
    options.report("labelling cells", static_cast<double>(first) / cells);
    std::vector<Cutting> each(std::min(kBatch, cells - first));
    tbb::parallel_for(std::size_t{0}, each.size(), [&](std::size_t i) {
      checkpoint();
      each[i] = cutters.local().cut(windows.outline(first + i), windows.of(first + i), extent);
    });
    Cutting batch;
    for (std::uint32_t cell = first; cell < first + each.size(); ++cell) {
      if (!each[cell - first].is_whole ||
          mesh.is_frame_corner(std::ranges::max(windows.outline(cell)))) {
        for (const Window& window : windows.of(cell)) {
          if (window.kind != Window::kWide) result.serves_unlabelled[window.station] = true;
        }
      }
      batch.append(std::move(each[cell - first]));
    }
    const std::vector<Link> links = packer.add(
        batch.leaves,
        group_leaves(batch.leaves, neighbours_in(batch, first, mesh, windows), tuning.haste));
    const auto packed = [&, first_split = result.labels.splits.size()](Link link) {
      if (link == kNone) return kNone;
      return link >= CellLabels::kSplit ? static_cast<Link>(link + first_split) : links[link];
    };
    for (const auto& [at, parts] : batch.parts.splits)
      result.labels.splits.push_back({at, {packed(parts[0]), packed(parts[1])}});
    for (Link root : batch.roots) roots.push_back(packed(root));
    require_memory(packer.bytes(), options.memory_limit_bytes, "the labels of fast");
  }
  packer.finish(result.labels);
  roots.resize(windows.cell_count(), kNone);
  for (std::uint32_t t = 0; mesh.is_free(t); ++t) result.roots.push_back(roots[windows.cell_of(t)]);
  return result;
}

}  // namespace pocketpath::fast

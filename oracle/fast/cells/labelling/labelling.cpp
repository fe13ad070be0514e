#include "oracle/fast/cells/labelling/labelling.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include "oracle/fast/cells/labelling/entry_pruner.h"
#include "support/checkpoint.h"
#include "support/memory.h"

namespace pocketpath::fast {
namespace {

using Link = CellLabels::Link;

/// A label this short gains nothing by a split.
constexpr std::size_t kShortLabel = 24;
constexpr int kMostSplits = 16;

/// One cell's share of the labels. Its links count from its own start.
struct CellResult {
  Link root = kNone;
  std::vector<CellLabels::Split> splits;
  std::vector<std::uint32_t> words;
  bool is_whole = true;
};

class CellLabeller {
 public:
  CellLabeller(const HubGraph& graph, const CornerLabels& corners, double leeway, const Box& extent,
               double mean_area, const Tuning& tuning)
      : pruner_(graph, corners, leeway),
        extent_(extent),
        mean_area_(mean_area),
        tuning_(tuning),
        window_bits_(window_bits(graph.size())) {}

  CellResult label(std::span<const std::uint32_t> outline, std::span<const Window> windows) {
    result_ = {};
    windows_ = windows;
    numbers_.assign(windows.size(), kNone);
    const Patch patch = pruner_.begin(outline, windows, extent_);
    const std::vector<Candidate> candidates = pruner_.gather(patch);
    // With no leeway, pruning leaves too many of these to be worth its time.
    constexpr double kMostPruned = 6;
    const double share = std::max(1.0, signed_area(patch.points()) / mean_area_);
    result_.is_whole = tuning_.stretch > 1 || static_cast<double>(candidates.size()) <=
                                                  kMostPruned * tuning_.longest_label * share;
    if (result_.is_whole) result_.root = descend(patch, candidates, 0);
    return std::move(result_);
  }

 private:
  Link descend(const Patch& patch, std::span<const Candidate> candidates, int depth) {
    const double share = signed_area(patch.points()) / mean_area_;
    const bool is_leaf =
        depth == kMostSplits || candidates.size() <= kShortLabel || !(share > tuning_.largest_leaf);
    const std::vector<Candidate> kept = pruner_.prune(patch, candidates, is_leaf);
    if (is_leaf) {
      const auto size = static_cast<double>(kept.size());
      const Link link =
          size <= tuning_.longest_label * std::max(share, 1.0) ? write(patch, kept) : kNone;
      result_.is_whole = result_.is_whole && link != kNone;
      return link;
    }
    const Box box = bounding_box(patch.points());
    const bool cuts_y = box.height() > box.width();
    const auto axis = cuts_y ? &Point::y : &Point::x;
    const double at =
        CellLabels::Split::line(pruner_.origin().*axis + patch.middle().*axis, cuts_y);
    const auto place = static_cast<Link>(result_.splits.size());
    result_.splits.push_back({at, {}});
    for (int side = 0; side < 2; ++side) {
      const double sign = side == 0 ? -1 : 1;
      HalfPlane half{{}, sign * (at - pruner_.origin().*axis)};
      half.normal.*axis = sign;
      Patch part;
      part.cut_from(patch, half, pruner_.slack());
      const Link link = descend(part, kept, depth + 1);
      result_.splits[place].parts[side] = link;
    }
    return CellLabels::kSplit + place;
  }

  /// kNone if the label does not fit its format.
  Link write(const Patch& patch, std::span<const Candidate> kept) {
    std::vector<std::uint32_t> rays;
    std::vector<std::uint32_t> words(1);
    for (const Candidate& candidate : kept) {
      std::uint32_t& number = numbers_[candidate.window];
      if (number == kNone && pruner_.sees_all(candidate.window, patch)) number = 0;
      if (number == kNone) {
        rays.push_back(std::bit_cast<std::uint32_t>(windows_[candidate.window].right));
        rays.push_back(std::bit_cast<std::uint32_t>(windows_[candidate.window].left));
        number = static_cast<std::uint32_t>(rays.size() / 2);
      }
      words.push_back(candidate.entry.hub << window_bits_ | number);
    }
    for (const Candidate& candidate : kept) {
      words.push_back(candidate.entry.node);
      numbers_[candidate.window] = kNone;
    }
    if (kept.size() > CellLabel::kMostEntries || rays.size() / 2 >> window_bits_ != 0) return kNone;
    words[0] = CellLabel::header(kept.size(), rays.size() / 2);
    const auto place = static_cast<Link>(result_.words.size());
    result_.words.insert(result_.words.end(), words.begin(), words.end());
    result_.words.insert(result_.words.end(), rays.begin(), rays.end());
    return place;
  }

  EntryPruner pruner_;
  Box extent_;
  double mean_area_;
  Tuning tuning_;
  int window_bits_;
  std::span<const Window> windows_;
  std::vector<std::uint32_t> numbers_;  ///< By window, in the label being written.
  CellResult result_;
};

double free_area(const Domain& domain, const Box& extent) {
  double area = domain.is_bounded() ? 0 : extent.width() * extent.height();
  for (std::span<const Point> ring : domain.obstacles()) area -= signed_area(ring);
  return area;
}

/// Appends a cell's share, and gives its root.
Link append(const CellResult& cell, CellLabels& labels,
            std::vector<std::vector<std::uint32_t>>& words, std::size_t& word_count) {
  const auto moved = [splits = labels.splits.size(), word_count](Link link) {
    return link == kNone
               ? kNone
               : static_cast<Link>(link + (link >= CellLabels::kSplit ? splits : word_count));
  };
  for (CellLabels::Split split : cell.splits) {
    for (Link& part : split.parts) part = moved(part);
    labels.splits.push_back(split);
  }
  words.back().insert(words.back().end(), cell.words.begin(), cell.words.end());
  word_count += cell.words.size();
  if (word_count >= CellLabels::kSplit) throw TooLargeError("fast would need over 8 GB of labels");
  return moved(cell.root);
}

}  // namespace

Labelled label_cells(const Domain& domain, const HubGraph& graph, const CornerLabels& corners,
                     const Windows& windows, const Tuning& tuning, const Box& extent,
                     const BuildOptions& options) {
  constexpr std::uint32_t kBatch = 2048;
  const FreeMesh& mesh = *graph.mesh;
  const double leeway =
      tuning.stretch / (graph.size() == 0 ? 1 : corners.weight_of(graph.size() - 1));
  Labelled result{{}, std::vector<bool>(graph.size())};
  CellLabels& labels = result.labels;
  labels.extent = extent;
  const std::uint32_t cells = labels.extent.empty() ? 0 : windows.cell_count();
  const double mean_area = free_area(domain, labels.extent) / windows.cell_count();
  tbb::enumerable_thread_specific<CellLabeller> labellers(
      [&] { return CellLabeller(graph, corners, leeway, labels.extent, mean_area, tuning); });
  std::vector<Link> roots(windows.cell_count(), kNone);
  std::vector<std::vector<std::uint32_t>> words;  // By batch, so that none is ever held twice.
  std::size_t word_count = 0;
  for (std::uint32_t first = 0; first < cells; first += kBatch) {
    options.report("labelling cells", static_cast<double>(first) / cells);
    std::vector<CellResult> batch(std::min(kBatch, cells - first));
    tbb::parallel_for(std::size_t{0}, batch.size(), [&](std::size_t i) {
      checkpoint();
      batch[i] = labellers.local().label(windows.outline(first + i), windows.of(first + i));
    });
    words.emplace_back();
    for (std::uint32_t cell = first; cell < first + batch.size(); ++cell) {
      roots[cell] = append(batch[cell - first], labels, words, word_count);
      const std::vector<std::uint32_t>& outline = windows.outline(cell);
      if (batch[cell - first].is_whole &&
          !mesh.is_frame_corner(*std::max_element(outline.begin(), outline.end())))
        continue;
      for (const Window& window : windows.of(cell)) {
        if (window.kind != Window::kWide) result.serves_unlabelled[window.station] = true;
      }
    }
    words.back().shrink_to_fit();
    require_memory(word_count * sizeof(std::uint32_t), options.memory_limit_bytes,
                   "the labels of fast");
  }
  labels.words.reserve(word_count);
  for (std::vector<std::uint32_t>& batch : words) {
    labels.words.insert(labels.words.end(), batch.begin(), batch.end());
    batch = std::vector<std::uint32_t>();
  }
  for (std::uint32_t t = 0; mesh.is_free(t); ++t) labels.roots.push_back(roots[windows.cell_of(t)]);
  return result;
}

}  // namespace pocketpath::fast

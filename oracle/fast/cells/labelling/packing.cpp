#include "oracle/fast/cells/labelling/packing.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cstring>

#include "support/checkpoint.h"
#include "support/sorted_set.h"

namespace pocketpath::fast {
namespace {

/// In steps of the lattice: how far a spot is from its point, and far more than all rounding.
constexpr double kPlaneMargin = 4;
constexpr double kSlopeUnit = 1 << Lattice::kSlopeBits;

template <class T>
std::uint32_t place_in(const std::vector<T>& set, const T& value) {
  return static_cast<std::uint32_t>(std::ranges::lower_bound(set, value) - set.begin());
}

Point unit_of(Point way) {
  const double length = norm(way);
  return length > 1e-150 ? (1 / length) * way : Point{};
}

/// The part of a leaf that one view holds, and a plane under the distance from its eye.
class Sight {
 public:
  /// `centre` is measured from the leaf's origin.
  Sight(const Leaf& leaf, const Leaf::View& view, Point centre, const FreeMesh& mesh)
      : part_(leaf.patch),
        centre_(centre),
        eye_(mesh.point(view.eye) - leaf.origin),
        weight_(1e-6 + leaf.share) {
    for (const Shade shade : view.shades) {
      if (shade.hides_nothing()) continue;
      const Point along = mesh.point(shade.vertex()) - mesh.point(view.eye);
      part_.cut(HalfPlane::left_of(eye_, shade.sign() * along), leaf.slack + slack_for(eye_));
    }
    if (!part_.empty()) away_ = unit_of(part_.middle() - eye_);
  }

  Point away() const { return away_; }
  double weight() const { return weight_; }

  /// At most |p - eye| - slope . (p - centre) for each p of the part, if the slope is at most 1.
  /// For any unit u, u . (p - eye) is at most |p - eye|; this takes the better of two.
  double least_above(Point slope) const {
    double least = kInfinity;
    for (Point p : part_.points())
      least = std::min(least, dot(away_, p - eye_) - dot(slope, p - centre_));
    return std::max(least, dot(slope, centre_ - eye_));
  }

 private:
  Patch part_;
  Point centre_;
  Point eye_;
  Point away_;
  double weight_;
};

/// An entry of one of a group's leaves.
struct Use {
  std::uint64_t order;  ///< The hub, then the node.
  std::uint32_t slot;
  std::uint32_t sight;

  std::uint32_t hub() const { return static_cast<std::uint32_t>(order >> 32); }
  std::uint32_t node() const { return static_cast<std::uint32_t>(order); }
  bool operator<(const Use& other) const {
    return order != other.order ? order < other.order : slot < other.slot;
  }
};

/// Each run, from one of `ends` to the next, is sorted.
void merge_runs(std::vector<Use>& uses, std::span<const std::size_t> ends) {
  if (ends.size() <= 2) return;
  const std::size_t half = ends.size() / 2;
  merge_runs(uses, ends.first(half + 1));
  merge_runs(uses, ends.subspan(half));
  std::inplace_merge(uses.data() + ends.front(), uses.data() + ends[half],
                     uses.data() + ends.back());
}

/// What all the views of a group's leaves see.
struct Sights {
  std::vector<Sight> all;
  std::vector<std::vector<std::uint32_t>> by_slot;  ///< Empty if there is no table.
};

/// The plane slopes as the ways that are needed do, but lies under every way that the label gives,
/// also those that a leaf has only from its neighbours. So no answer depends on what it rules out.
Label::Hub fit_plane(std::span<const Use> uses, const Sights& sights, const PathNodes& nodes,
                     const Lattice& lattice) {
  Point mean;
  double total = 0;
  for (const Use& use : uses) {
    const Sight& sight = sights.all[use.sight];
    mean = mean + sight.weight() * sight.away();
    total += sight.weight();
  }
  // Rounding to the nearest leaves it shorter than 1.
  const Point steep = (kSlopeUnit - 0.75) / total * mean;
  Label::Hub hub{0, static_cast<std::int8_t>(std::lrint(steep.x)),
                 static_cast<std::int8_t>(std::lrint(steep.y)), 0};
  const Point slope{hub.slope_x / kSlopeUnit, hub.slope_y / kSlopeUnit};
  double least = kInfinity;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    const Use& use = uses[i];
    const bool has_table = !sights.by_slot.empty();
    if (has_table && i > 0 && !(uses[i - 1] < use)) continue;
    for (std::uint32_t sight :
         has_table ? std::span(sights.by_slot[use.slot]) : std::span(&use.sight, 1))
      least = std::min(least, nodes[use.node()].length + sights.all[sight].least_above(slope));
  }
  const double units = lattice.units_of(least) - kPlaneMargin * kSlopeUnit;
  hub.height = static_cast<std::int16_t>(
      std::clamp<double>(std::floor(units / (1 << Lattice::kHeightBits)), INT16_MIN, INT16_MAX));
  return hub;
}

}  // namespace

LabelPacker::LabelPacker(const FreeMesh& mesh, const PathNodes& nodes, const HubNumbers& numbers,
                         const Box& extent)
    : mesh_(mesh), nodes_(nodes), bits_(numbers.bits), lattice_{extent} {
  constexpr double kLeastSize = 1e-150;
  lattice_.scale = 0.99 * Lattice::kMostSteps / (numbers.longest + kLeastSize);
}

std::vector<std::byte> LabelPacker::pack(std::span<const Leaf> leaves,
                                         std::span<const std::uint32_t> group) const {
  Box box;
  std::vector<std::uint64_t> slots;
  std::vector<Shades> windows(1);
  for (std::uint32_t i : group) {
    for (Point p : leaves[i].patch.points()) box.add(leaves[i].origin + p);
    for (const Leaf::View& view : leaves[i].views) {
      if (group.size() > 1) slots.push_back(view.slot());
      if (!view.is_open()) windows.push_back(view.shades);
    }
  }
  make_set(slots);
  make_set(windows);
  const Box& extent = lattice_.extent;
  const Lattice::Spot centre =
      lattice_.spot_of(box.empty() ? extent.low : nearest_in(extent, box.centre()));

  std::vector<std::uint8_t> tables(group.size() * slots.size(), Label::kHidden);
  Sights sights{{}, std::vector<std::vector<std::uint32_t>>(slots.size())};
  std::vector<std::uint32_t> slot_of;
  std::vector<Use> uses;
  std::vector<std::size_t> ends{0};
  for (std::size_t i = 0; i < group.size(); ++i) {
    const Leaf& leaf = leaves[group[i]];
    const Point from_origin =
        Point{centre.x / lattice_.scale, centre.y / lattice_.scale} - (leaf.origin - extent.low);
    const auto first = static_cast<std::uint32_t>(sights.all.size());
    for (const Leaf::View& view : leaf.views) {
      const std::uint32_t window = Label::kOpen + place_in(windows, view.shades);
      slot_of.push_back(slots.empty() ? window : place_in(slots, view.slot()));
      if (!slots.empty()) {
        tables[i * slots.size() + slot_of.back()] = static_cast<std::uint8_t>(window);
        sights.by_slot[slot_of.back()].push_back(static_cast<std::uint32_t>(sights.all.size()));
      }
      sights.all.emplace_back(leaf, view, from_origin, mesh_);
    }
    for (const auto [hub, node, view] : leaf.entries)
      uses.push_back({std::uint64_t{hub} << 32 | node, slot_of[first + view], first + view});
    ends.push_back(uses.size());
  }
  merge_runs(uses, ends);

  const auto count = [](const auto& list) { return static_cast<std::uint16_t>(list.size()); };
  std::vector<Label::Page> pages;
  std::vector<Label::Word> words;
  std::vector<Label::Hub> hubs;
  std::vector<Label::Entry> entries;
  for (std::size_t first = 0, end = 0; first < uses.size(); first = end) {
    const std::uint32_t hub = uses[first].hub();
    const std::uint32_t word = hub / 64;
    if (pages.empty() || pages.back().number != word / 64)
      pages.push_back({0, word / 64, count(words)});
    if (first == 0 || uses[first - 1].hub() / 64 != word) words.push_back({0, count(hubs)});
    pages.back().bits |= std::uint64_t{1} << word % 64;
    words.back().bits |= std::uint64_t{1} << hub % 64;
    const std::uint16_t first_entry = count(entries);
    for (; end < uses.size() && uses[end].hub() == hub; ++end) {
      if (end == first || uses[end - 1] < uses[end])
        entries.push_back({uses[end].node(), static_cast<std::uint16_t>(uses[end].slot)});
    }
    hubs.push_back(
        fit_plane(std::span(uses).subspan(first, end - first), sights, nodes_, lattice_));
    hubs.back().first = first_entry;
  }
  const Label::Head head{centre,         count(pages),   count(words), count(hubs),
                         count(entries), count(windows), count(slots), count(group)};
  hubs.push_back({0, 0, 0, head.entries});

  const Label::Layout layout(head);
  std::vector<std::byte> bytes(layout.lines() * Label::kLineBytes);
  const auto put = [&](std::size_t offset, const auto& list) {
    std::ranges::copy(std::as_bytes(std::span(list)), bytes.data() + offset);
  };
  put(0, std::array{head});
  put(sizeof head, pages);
  put(layout.words, words);
  put(layout.hubs, hubs);
  put(layout.entries, entries);
  put(layout.windows, windows);
  put(layout.tables, tables);
  return bytes;
}

std::vector<CellLabels::Link> LabelPacker::add(std::span<const Leaf> leaves,
                                               std::span<const std::vector<std::uint32_t>> groups) {
  std::vector<std::vector<std::byte>> packed(groups.size());
  tbb::parallel_for(std::size_t{0}, groups.size(), [&](std::size_t i) {
    checkpoint();
    packed[i] = pack(leaves, groups[i]);
  });
  std::vector<CellLabels::Link> links(leaves.size());
  std::vector<std::byte>& batch = batches_.emplace_back();
  for (std::size_t i = 0; i < groups.size(); ++i) {
    auto link = static_cast<CellLabels::Link>(lines_ * Label::kMostLeaves);
    for (std::uint32_t leaf : groups[i]) links[leaf] = link++;
    batch.insert(batch.end(), packed[i].begin(), packed[i].end());
    lines_ += packed[i].size() / Label::kLineBytes;
    if (lines_ >= CellLabels::kSplit / Label::kMostLeaves)
      throw TooLargeError("fast would need over 4 GB of labels");
  }
  batch.shrink_to_fit();
  return links;
}

void LabelPacker::finish(CellLabels& labels) {
  labels.bits = bits_;
  labels.lattice = lattice_;
  labels.bytes.reserve(bytes());
  for (std::vector<std::byte>& batch : batches_) {
    labels.bytes.insert(labels.bytes.end(), batch.begin(), batch.end());
    batch = std::vector<std::byte>();
  }
}

}  // namespace pocketpath::fast

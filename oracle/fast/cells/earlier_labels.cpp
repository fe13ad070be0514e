#include "oracle/fast/cells/earlier_labels.h"

#include <algorithm>
#include <bit>

#include "oracle/fast/cells/labelling/packing.h"

namespace pocketpath::fast {
namespace {

std::size_t word_count(std::uint32_t header) {
  return 1 + 2 * std::size_t{(header & 0xffff) + (header >> 16)};
}

Leaf read_leaf(const std::uint32_t* words, const Box& box, const CellIndex& index,
               const HubNumbers& numbers) {
  const std::uint32_t entries = words[0] & 0xffff;
  const std::uint32_t window_mask = (1U << std::min(16, std::countl_zero(index.hub_count))) - 1;
  const std::uint32_t* const nodes = words + 1 + entries;
  const Point size = box.high - box.low;
  Leaf leaf{box.low, Patch(Box{{}, size}), slack_for(size), 1, {}, {}};
  for (std::uint32_t i = 0; i < entries; ++i) {
    const std::uint32_t window = words[1 + i] & window_mask;
    require_stored(nodes[i] < index.nodes.size() && window <= words[0] >> 16, "label");
    Shades shades;
    for (std::uint32_t side = 0; side < 2 && window != 0; ++side) {
      const auto ray = std::bit_cast<Ray>(nodes[entries + 2 * (window - 1) + side]);
      require_stored(ray.vertex() < index.mesh.points().size(), "label");
      shades[side] = Shade(ray, side == 0 ? 1 : -1);
    }
    leaf.views.push_back({index.nodes[nodes[i]].vertex, 0, shades});
    leaf.entries.push_back({numbers.bit_of(nodes[i], Hand::kLeft), nodes[i], i});
  }
  require_stored(leaf.settle(), "length of a label");
  return leaf;
}

}  // namespace

std::vector<Box> EarlierLabels::find_leaves(const FreeMesh& mesh,
                                            std::span<const std::size_t> places) {
  std::vector<Box> of_leaves(places.size());
  std::vector<Box> of_splits(splits_.size());
  const auto reach = [&](Link& link, const Box& box, std::size_t least_split) {
    if (link == kNone) return;
    const bool is_split = CellLabels::is_split(link);
    const auto found = std::ranges::lower_bound(places, link);
    const std::size_t i = is_split ? link - CellLabels::kSplit : found - places.begin();
    require_stored(
        is_split ? i >= least_split && i < splits_.size() : found != places.end() && *found == link,
        "splits of the cells");
    if (!is_split) link = static_cast<Link>(i);
    if (box.empty()) return;
    for (Point p : {box.low, box.high}) (is_split ? of_splits : of_leaves)[i].add(p);
  };
  for (std::uint32_t t = 0; t < roots_.size(); ++t) {
    Box box;
    for (std::uint32_t v : mesh.triangle(t).vertex) {
      if (!extent_.empty()) box.add(nearest_in(extent_, mesh.point(v)));
    }
    reach(roots_[t], box, 0);
  }
  for (std::size_t i = 0; i < splits_.size(); ++i) {
    CellLabels::Split& split = splits_[i];
    require_stored(std::isfinite(split.at), "splits of the cells");
    const auto axis = split.axis() == 1 ? &Point::y : &Point::x;
    std::array parts{of_splits[i], of_splits[i]};
    if (!of_splits[i].empty()) {
      parts[0].high.*axis = parts[1].low.*axis = std::clamp(split.at, of_splits[i].low.*axis,
                                                            of_splits[i].high.*axis);
    }
    for (std::size_t side = 0; side < 2; ++side) reach(split.parts[side], parts[side], i + 1);
  }
  return of_leaves;
}

std::vector<CellLabels::Link> EarlierLabels::move_to(CellIndex& index) {
  constexpr std::size_t kBatch = 4096;
  require_stored(roots_.size() == index.mesh.free_triangles().size(), "cells");
  require_stored(extent_.empty() || (in_range(0.25 * extent_.low) &&
                                     in_range(0.25 * extent_.high) && extent_.height() >= 0),
                 "extent");
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < words_.size(); place += word_count(words_[place])) {
    require_stored(word_count(words_[place]) <= words_.size() - place, "length of a label");
    places.push_back(place);
  }
  const std::vector<Box> boxes = find_leaves(index.mesh, places);

  // One entry may have stood in for another of the other hand, so no hub gets hands.
  const HubNumbers numbers(index.domain, index.mesh, index.nodes, extent_, kNone);
  LabelPacker packer(index.mesh, index.nodes, numbers, extent_);
  std::vector<Link> links;
  for (std::size_t first = 0; first < places.size(); first += kBatch) {
    std::vector<Leaf> leaves;
    std::vector<std::vector<std::uint32_t>> groups;
    for (std::size_t i = first; i < std::min(first + kBatch, places.size()); ++i) {
      require_stored(!boxes[i].empty(), "splits of the cells");
      groups.push_back({static_cast<std::uint32_t>(leaves.size())});
      leaves.push_back(read_leaf(&words_[places[i]], boxes[i], index, numbers));
    }
    std::ranges::copy(packer.add(leaves, groups), std::back_inserter(links));
  }
  words_ = std::vector<std::uint32_t>();
  packer.finish(index.cells);

  const auto relink = [&](Link& link) { link = link < CellLabels::kSplit ? links[link] : link; };
  std::ranges::for_each(roots_, relink);
  for (CellLabels::Split& split : splits_) std::ranges::for_each(split.parts, relink);
  index.cells.splits = std::move(splits_);
  for (CellIndex::CornerEntry& entry : index.corner_entries)
    entry.hub = numbers.bit_of(entry.node, Hand::kLeft);
  return std::move(roots_);
}

}  // namespace pocketpath::fast

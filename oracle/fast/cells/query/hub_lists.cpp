#include "oracle/fast/cells/query/hub_lists.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "support/sorted_set.h"

namespace pocketpath::fast {

HubLists::HubLists(const CellIndex& index)
    : index_(index), visibility_(index.mesh), ways_(index.cells.bits.count()) {}

void HubLists::offer(std::uint32_t hub, Way way) {
  if (!(way.length < ways_[hub].length)) return;
  if (std::exchange(ways_[hub], way).node == kNone) hubs_.push_back(hub);
}

void HubLists::read(CellLabels::Link link, Point p) {
  const LabelReader label(index_, link, p);
  std::uint32_t i = 0;
  index_.cells.at(link).for_each_hub(
      [&](std::uint32_t hub) { offer(hub, label.way_by(label.run(i++))); });
}

void HubLists::borrow(const Site& site) {
  has_borrowed_ = true;
  const auto take = [&](std::uint32_t v, bool is_tangent) {
    const std::span<const CellIndex::CornerEntry> label = index_.label_of(v);
    const double leg = distance(site.point, index_.mesh.point(v));
    for (const auto& [hub, node] : is_tangent || label.empty() ? label : label.first(1)) {
      for (const std::uint32_t bit : {hub, index_.cells.bits.partner(hub)})
        offer(bit, {leg + index_.nodes[node].length, node});
    }
    return false;
  };
  for (std::uint32_t v : visibility_.from_site(site))
    take(v, arriving_hand(index_.domain, site.point, v).has_value());
  if (const std::uint32_t v = index_.mesh.vertex_at(site); v != kNone)
    index_.mesh.any_at_point(v, [&](std::uint32_t w) { return take(w, false); });
}

void HubLists::gather(const FlatMesh::Place& place) {
  const Point p = place.site.point;
  const CellLabels::Link only = index_.cells.find(index_.root_at(place), p);
  if (only != kNone) return read(only, p);
  index_.mesh.triangles_at(place.site, links_);
  const bool is_covered = index_.cells.lattice.extent.contains(p);
  for (std::uint32_t& link : links_)
    link = is_covered ? index_.cells.find(index_.flat->tag_of(link), p) : kNone;
  make_set(links_);
  for (CellLabels::Link link : links_) link == kNone ? borrow(place.site) : read(link, p);
}

std::span<const HubLists::HubWay> HubLists::of(const FlatMesh::Place& place) {
  gather(place);
  list_.clear();
  for (std::uint32_t hub : hubs_) list_.push_back({hub, std::exchange(ways_[hub], {})});
  hubs_.clear();
  return list_;
}

Meeting HubLists::meet(const FlatMesh::Place& s, const FlatMesh::Place& t) {
  has_borrowed_ = false;
  const std::span<const HubWay> first = of(s);
  gather(t);
  Meeting best;
  best.listed = static_cast<std::uint32_t>(first.size() + hubs_.size());
  for (const auto& [hub, way] : first) {
    const Way& other = ways_[index_.cells.bits.partner(hub)];
    best.tried += std::uint32_t{other.node != kNone};
    best.offer(way.length + other.length, way.node, other.node);
  }
  for (; !hubs_.empty(); hubs_.pop_back()) ways_[hubs_.back()] = {};
  return best;
}

}  // namespace pocketpath::fast

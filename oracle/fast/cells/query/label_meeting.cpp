#include "oracle/fast/cells/query/label_meeting.h"

#include <algorithm>
#include <utility>

namespace pocketpath::fast {

LabelMeeting::LabelMeeting(const CellIndex& index)
    : index_(index),
      window_bits_(window_bits(index.hub_count)),
      matcher_(index.hub_count, window_bits_),
      visibility_(index.mesh),
      offers_(index.hub_count) {}

inline void LabelMeeting::find_links(End& end, CellLabels::Link leaf) {
  constexpr std::size_t kWordsInCacheLine = 16;
  constexpr std::size_t kLinesFetched = 12;
  const Point point = end.site.point;
  std::vector<CellLabels::Link>& links = end.links;
  links.clear();
  end.lacks_label = true;
  if (!index_.cells.extent.contains(point)) return;
  if (index_.mesh.vertex_at(end.site) == kNone) {
    links.push_back(leaf);
  } else {
    index_.mesh.triangles_at(end.site, links);
    for (std::uint32_t& link : links) link = index_.cells.find(link, point);
    std::sort(links.begin(), links.end());
    links.erase(std::unique(links.begin(), links.end()), links.end());
  }
  end.lacks_label = links.back() == kNone;
  if (end.lacks_label) return links.pop_back();
  for (std::size_t line = 0; line < kLinesFetched; ++line) {
    __builtin_prefetch(index_.cells.words.data() +
                       std::min(links[0] + line * kWordsInCacheLine, index_.cells.words.size()));
  }
}

void LabelMeeting::prepare(const Site& s, const Site& t) {
  ends_[0].site = s;
  ends_[1].site = t;
  // The two descents go in step, so that their waits for memory overlap.
  const CellLabels& cells = index_.cells;
  CellLabels::Link first = cells.roots[s.cell];
  CellLabels::Link last = cells.roots[t.cell];
  while (CellLabels::is_split(first) && CellLabels::is_split(last)) {
    first = cells.descend(first, s.point);
    last = cells.descend(last, t.point);
  }
  while (CellLabels::is_split(first)) first = cells.descend(first, s.point);
  while (CellLabels::is_split(last)) last = cells.descend(last, t.point);
  find_links(ends_[0], first);
  find_links(ends_[1], last);
}

void LabelMeeting::borrow_labels(End& end) {
  const Point p = end.site.point;
  hubs_.clear();
  const auto offer = [&](std::uint32_t v, bool is_tangent) {
    const std::span<const CellIndex::CornerEntry> label = index_.label_of(v);
    const double leg = distance(p, index_.mesh.point(v));
    for (const auto& [hub, node] : is_tangent || label.empty() ? label : label.first(1)) {
      const double length = leg + index_.nodes[node].length;
      if (offers_[hub].node == kNone) hubs_.push_back(hub);
      if (offers_[hub].node == kNone || length < offers_[hub].length) offers_[hub] = {length, node};
    }
    return false;
  };
  for (std::uint32_t v : visibility_.from_site(end.site))
    offer(v, arriving_hand(index_.domain, p, v).has_value());
  if (const std::uint32_t v = index_.mesh.vertex_at(end.site); v != kNone) {
    index_.mesh.any_at_point(v, [&](std::uint32_t w) { return offer(w, false); });
  }
  std::sort(hubs_.begin(), hubs_.end());
  std::vector<std::uint32_t>& words = end.borrowed;
  words.clear();
  for (std::size_t first = 0; first < hubs_.size(); first += CellLabel::kMostEntries) {
    const auto part = std::span(hubs_).subspan(
        first, std::min<std::size_t>(hubs_.size() - first, CellLabel::kMostEntries));
    words.push_back(CellLabel::header(part.size(), 0));
    for (std::uint32_t hub : part) words.push_back(hub << window_bits_);
    for (std::uint32_t hub : part) words.push_back(std::exchange(offers_[hub], {}).node);
  }
  for (std::size_t place = 0; place < words.size(); place += end.labels.back().word_count()) {
    end.labels.emplace_back(words.data() + place);
  }
}

inline void LabelMeeting::gather_labels(End& end) {
  end.labels.clear();
  if (end.lacks_label) borrow_labels(end);
  for (CellLabels::Link link : end.links) end.labels.push_back(index_.cells.at(link));
}

double LabelMeeting::meet(double enough) {
  length_ = kInfinity;
  for (End& end : ends_) gather_labels(end);
  for (const CellLabel& first : ends_[0].labels) {
    for (const CellLabel& last : ends_[1].labels) {
      meet_labels(first, last);
      if (length_ <= enough) return length_;
    }
  }
  return length_;
}

inline bool LabelMeeting::is_in_sight(const CellLabel& label, std::uint32_t entry, Point eye,
                                      Point p) const {
  const std::uint32_t window = label.keys()[entry] & ((1U << window_bits_) - 1);
  return window == 0 || (label.ray(window, 0).side_of(p, eye, index_.mesh) >= 0 &&
                         label.ray(window, 1).side_of(p, eye, index_.mesh) <= 0);
}

void LabelMeeting::meet_labels(const CellLabel& first, const CellLabel& last) {
  const auto [in_first, in_last] =
      matcher_.match({first.keys(), first.size()}, {last.keys(), last.size()});
  ++counts_.labels;
  counts_.entries += first.size() + last.size();
  counts_.shared += in_first.size() + in_last.size();
  const PathNode* const nodes = index_.nodes.data();
  const Point* const points = index_.mesh.points().data();
  const int bits = window_bits_;
  // All lengths come first, with no branch, so that their waits for memory overlap.
  const auto measure = [&](const CellLabel& label, std::span<const std::uint16_t> entries, Point p,
                           Way* ways) {
    const std::uint32_t* const keys = label.keys();
    const std::uint32_t* const firsts = label.nodes();
    for (std::uint16_t entry : entries) {
      const PathNode& node = nodes[firsts[entry]];
      *ways++ = {node.length + distance(p, points[node.vertex]), keys[entry] >> bits, entry};
    }
  };
  if (ways_.size() < in_first.size() + in_last.size())
    ways_.resize(2 * (in_first.size() + in_last.size()));
  const std::span<Way> near(ways_.data(), in_first.size());
  const std::span<Way> far(ways_.data() + near.size(), in_last.size());
  measure(first, in_first, ends_[0].site.point, near.data());
  measure(last, in_last, ends_[1].site.point, far.data());

  // The shortest pair is nearly always in sight, so sight is tested last.
  const auto is_usable = [&](const CellLabel& label, Way& way, Point p) {
    const bool in_sight =
        is_in_sight(label, way.entry, points[nodes[label.nodes()[way.entry]].vertex], p);
    if (!in_sight) way.length = kInfinity;
    return in_sight;
  };
  while (!near.empty()) {
    for (const Way& way : near) offers_[way.hub] = {};
    for (std::uint32_t i = 0; i < near.size(); ++i) {
      Offer& offer = offers_[near[i].hub];
      offer.node = near[i].length < offer.length ? i : offer.node;
      offer.length = std::min(offer.length, near[i].length);
    }
    double least = length_;
    std::uint32_t best = kNone;
    for (std::uint32_t j = 0; j < far.size(); ++j) {
      const double length = offers_[far[j].hub].length + far[j].length;
      best = length < least ? j : best;
      least = std::min(least, length);
    }
    const std::uint32_t partner = best == kNone ? kNone : offers_[far[best].hub].node;
    for (const Way& way : near) offers_[way.hub] = {};
    if (best == kNone) return;
    if (is_usable(first, near[partner], ends_[0].site.point) &
        is_usable(last, far[best], ends_[1].site.point)) {
      length_ = least;
      ends_[0].node = first.nodes()[near[partner].entry];
      ends_[1].node = last.nodes()[far[best].entry];
      return;
    }
    for (Way& way : near) is_usable(first, way, ends_[0].site.point);
    for (Way& way : far) is_usable(last, way, ends_[1].site.point);
  }
}

void LabelMeeting::list_hubs(const Site& site, std::vector<HubWay>& ways) {
  End& end = ends_[0];
  end.site = site;
  find_links(end, index_.cells.find(site.cell, site.point));
  gather_labels(end);
  ways.clear();
  for (const CellLabel& label : end.labels) {
    for (std::uint32_t entry = 0; entry < label.size(); ++entry) {
      const PathNode& node = index_.nodes[label.nodes()[entry]];
      const Point corner = index_.mesh.point(node.vertex);
      if (!is_in_sight(label, entry, corner, site.point)) continue;
      const std::uint32_t hub = label.keys()[entry] >> window_bits_;
      Offer& offer = offers_[hub];
      if (offer.node == kNone) ways.push_back({hub, kNone, 0});
      const double length = node.length + distance(site.point, corner);
      if (offer.node == kNone || length < offer.length) offer = {length, label.nodes()[entry]};
    }
  }
  for (HubWay& way : ways) {
    const Offer best = std::exchange(offers_[way.hub], {});
    way = {way.hub, best.node, best.length};
  }
}

void LabelMeeting::append_bends(std::vector<std::uint32_t>& bends) const {
  const auto climb = [&](std::uint32_t node) {
    for (; node != kNone; node = index_.nodes[node].parent)
      bends.push_back(index_.nodes[node].vertex);
  };
  climb(ends_[0].node);
  bends.pop_back();
  const auto hub = std::ssize(bends);
  climb(ends_[1].node);
  std::reverse(bends.begin() + hub, bends.end());
}

}  // namespace pocketpath::fast

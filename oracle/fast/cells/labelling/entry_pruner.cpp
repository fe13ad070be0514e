#include "oracle/fast/cells/labelling/entry_pruner.h"

#include <algorithm>
#include <utility>

namespace pocketpath::fast {
namespace {

/// Covers lengths and sweeps that were rounded to floats.
constexpr double kFloatError = 2e-7;
constexpr double kLeastFloat = 1e-37;

/// How many kept entries of its hub a candidate is compared with.
constexpr std::size_t kMostCompared = 12;

constexpr float kUnknown = std::numeric_limits<float>::infinity();

/// A lower bound on the distance from the eye to the patch, for any unit vector.
double least_along(const Patch& patch, Point eye, Point unit) {
  double least = kInfinity;
  for (Point p : patch.points()) least = std::min(least, dot(p - eye, unit));
  return std::max(least, 0.0);
}

}  // namespace

EntryPruner::EntryPruner(const HubGraph& graph, const CornerLabels& labels,
                         const HubNumbers& numbers, double leeway)
    : graph_(graph),
      labels_(labels),
      numbers_(numbers),
      leeway_(leeway),
      known_(graph.size(), kUnknown),
      place_of_hub_(graph.size()) {}

Patch EntryPruner::begin(std::span<const std::uint32_t> outline, std::span<const Window> windows,
                         const Box& extent) {
  shape_ = CellShape(*graph_.mesh, outline, extent);
  windows_ = windows;
  sights_.clear();
  for (const Window& window : windows) sights_.push_back(sight_of(window, outline));
  return shape_.patch;
}

EntryPruner::Sight EntryPruner::sight_of(const Window& window,
                                         std::span<const std::uint32_t> outline) const {
  const FreeMesh& mesh = *graph_.mesh;
  const Corner& corner = graph_.corners[window.station];
  Sight sight{};
  sight.eye = corner.at - shape_.origin;
  sight.slack = 4 * shape_.slack + slack_for(sight.eye);
  for (int i = 0; i < 2; ++i) {
    const Ray ray = i == 0 ? window.right : window.left;
    const int inward = i == 0 ? 1 : -1;
    sight.sides[i] = HalfPlane::left_of(sight.eye, inward * ray.direction(corner.at, mesh));
    sight.cuts[i] = std::any_of(outline.begin(), outline.end(), [&](std::uint32_t v) {
      return v != ray.vertex() && mesh.point(v) != corner.at &&
             ray.side_of(mesh.point(v), corner.at, mesh) == -inward;
    });
    sight.shades[i] = sight.cuts[i] && window.is_home == 0;
  }
  const bool is_left = window.kind == Window::kLeftTangent;
  const Point normal =
      HalfPlane::left_of({}, (is_left ? corner.after : corner.before) - corner.at).normal;
  sight.wall = {normal.y, -normal.x};
  sight.hand = is_left ? -1 : 1;
  return sight;
}

bool EntryPruner::shades(const Sight& sight, int side, const Patch& patch) {
  return sight.shades[side] && !patch.is_within(sight.sides[side], sight.slack);
}

bool EntryPruner::covers(const Sight& sight, const Patch& patch) {
  return !shades(sight, 0, patch) && !shades(sight, 1, patch);
}

std::vector<Candidate> EntryPruner::gather(const Patch& patch) {
  std::vector<Candidate> found;
  std::vector<std::uint32_t> hubs;
  for (std::uint32_t i = 0; i < windows_.size(); ++i) {
    const Window& window = windows_[i];
    const auto add = [&](const CornerLabels::Entry& entry) {
      found.push_back({entry, i});
      if (place_of_hub_[entry.hub]++ == 0) hubs.push_back(entry.hub);
    };
    const std::span<const CornerLabels::Entry> unlimited = labels_.unlimited(window.station);
    if (window.kind == Window::kWide) {
      add(unlimited[0]);
      continue;
    }
    std::for_each(unlimited.begin() + (labels_.is_wide(unlimited[0].hub) ? 1 : 0), unlimited.end(),
                  add);
    const Corner& corner = graph_.corners[window.station];
    const Hand hand = window.kind == Window::kLeftTangent ? Hand::kLeft : Hand::kRight;
    const Ray first = hand == Hand::kLeft ? window.left : window.right;
    const double least = corner.sweep(hand, first.direction(corner.at, *graph_.mesh)) - kFloatError;
    for (const CornerLabels::Entry& entry : labels_.with_hand(window.station, hand)) {
      if (entry.sweep < least) break;
      add(entry);
    }
  }
  std::sort(hubs.begin(), hubs.end());
  std::uint32_t place = 0;
  for (std::uint32_t hub : hubs) place += std::exchange(place_of_hub_[hub], place);
  std::vector<Candidate> sorted(found.size());
  for (const Candidate& candidate : found) sorted[place_of_hub_[candidate.entry.hub]++] = candidate;
  for (std::uint32_t hub : hubs) place_of_hub_[hub] = 0;
  return patch.empty() ? std::vector<Candidate>() : sorted;
}

const EntryPruner::Sight& EntryPruner::look(std::uint32_t window, const Patch& patch) {
  Sight& sight = sights_[window];
  if (std::exchange(sight.visit, visit_) == visit_) return sight;
  sight.part = 0;
  for (int i = 0; i < 2; ++i) {
    if (!sight.cuts[i] || parts_[sight.part].is_within(sight.sides[i], 0)) continue;
    if (sight.part == 0) {
      sight.part = static_cast<std::uint32_t>(parts_.size());
      parts_.emplace_back().cut_from(patch, sight.sides[i], sight.slack);
    } else {
      parts_.back().cut(sight.sides[i], sight.slack);
    }
  }
  if (parts_[sight.part].empty()) {
    parts_.pop_back();
    sight.part = kNone;
    return sight;
  }
  sight.sees_all = covers(sight, patch);
  sight.relay = sight.sees_all ? middle_ : parts_[sight.part].middle();
  const auto holds = [&](const HalfPlane& half) { return half.depth(sight.relay) > sight.slack; };
  const bool is_sure = !sight.sees_all &&
                       std::all_of(sight.sides.begin(), sight.sides.end(), holds) &&
                       std::ranges::all_of(shape_.sides, holds);
  const double to_relay = distance(sight.eye, sight.relay);
  sight.to_relay = kInfinity;
  if (is_sure) sight.to_relay = to_relay;
  sight.estimate = to_relay + distance(sight.relay, middle_);
  const Point away = (1 / (to_relay + kLeastFloat)) * (sight.relay - sight.eye);
  sight.nearest = least_along(parts_[sight.part], sight.eye, away) - 4 * sight.slack;
  double squared = 0;
  for (Point p : patch.points()) {
    const Point way = p - (sight.sees_all ? sight.eye : sight.relay);
    squared = std::max(squared, dot(way, way));
  }
  sight.farthest = std::sqrt(squared) + (sight.sees_all ? 0 : sight.to_relay) + 4 * sight.slack;
  return sight;
}

bool EntryPruner::find_claim(const Candidate& candidate, Claim& claim) {
  const Sight& sight = sights_[candidate.window];
  claim.region = &parts_[sight.part];
  if (const double along = 1 - (candidate.entry.sweep + kFloatError); along > -1) {
    const Point across{-sight.wall.y, sight.wall.x};
    const Point limit = along * sight.wall + (sight.hand * (1 - std::abs(along))) * across;
    const Point normal = sight.hand * Point{limit.y, -limit.x};  // Not quite a unit: up to 1.
    const HalfPlane taut{normal, dot(normal, sight.eye)};
    if (!claim.region->is_within(taut, 0)) {
      taut_part_.cut_from(*claim.region, taut, sight.slack);
      if (taut_part_.empty()) return false;
      claim.region = &taut_part_;
    }
  }
  claim.sight = &sight;
  claim.length =
      labels_.length_of(candidate.entry) * (1 - kFloatError) - kLeastFloat - 4 * sight.slack;
  const Point away = claim.region->middle() - sight.eye;
  claim.away = (1 / (norm(away) + kLeastFloat)) * away;
  claim.nearest = least_along(*claim.region, sight.eye, claim.away);
  return true;
}

// The rival's length is convex in the point, and the claim's is at least a linear function, so it
// is enough to compare them at the region's corners.
bool EntryPruner::beats(const Rival& rival, const Claim& claim, double weight,
                        bool may_relay) const {
  const Sight& sight = *rival.sight;
  const double ratio = weight / rival.weight;
  double lead =
      ratio * claim.length - (rival.length * (1 + kFloatError) + kLeastFloat + 4 * sight.slack);
  Point via = sight.eye;
  if (sight.sees_all || &sight == claim.sight || covers(sight, *claim.region)) {
    if (distance(via, claim.sight->eye) < lead + (ratio - 1) * claim.nearest) return true;
  } else if (may_relay) {
    via = sight.relay;
    lead -= sight.to_relay;
  } else {
    return false;
  }
  return std::all_of(claim.region->points().begin(), claim.region->points().end(), [&](Point p) {
    const double allowed = lead + ratio * dot(p - claim.sight->eye, claim.away);
    return allowed > 0 && dot(p - via, p - via) < allowed * allowed;
  });
}

/// Takes the two earlier hubs that give the best ways to this one from the patch's middle.
void EntryPruner::find_rivals(std::uint32_t hub) {
  std::array<float, 2> least;
  least.fill(kUnknown);
  std::array<const CornerLabels::Entry*, 2> best{};
  for (const CornerLabels::Entry& entry : labels_.of(labels_.station_of(hub))) {
    const float estimate = known_[entry.hub] + entry.weighted;
    if (!(estimate < least[1])) continue;
    least[1] = estimate;
    best[1] = &entry;
    if (estimate < least[0]) {
      std::swap(least[0], least[1]);
      std::swap(best[0], best[1]);
    }
  }
  rivals_.clear();
  for (int i = 0; i < 2; ++i) {
    for (const CornerLabels::Entry* entry : best) {
      if (entry == nullptr) continue;
      Rival rival = ways_[place_of_hub_[entry->hub]][i];
      rival.length += labels_.length_of(*entry);
      if (rival.sight != nullptr) rivals_.push_back(rival);
    }
  }
}

EntryPruner::Rival EntryPruner::rival_of(const Candidate& candidate) const {
  const Sight& sight = sights_[candidate.window];
  const double length = labels_.length_of(candidate.entry);
  return {&sight, length, labels_.weight_of(candidate.entry.hub), sight.estimate + length};
}

/// A quick test that implies beats().
bool EntryPruner::surely_beats(const Rival& rival, const Candidate& candidate,
                               double weight) const {
  const double least =
      sights_[candidate.window].nearest + labels_.length_of(candidate.entry) * (1 - kFloatError);
  return rival.weight *
             (rival.sight->farthest + rival.length * (1 + kFloatError) + 2 * kLeastFloat) <
         weight * least;
}

/// Lists in order_ those that reach the patch, the shortest first. One that sees all of a leaf goes
/// ahead of those that it may stand in for.
void EntryPruner::rank(std::span<const Candidate> group, const Patch& patch, double leeway) {
  order_.clear();
  for (const Candidate& candidate : group) {
    const Sight& sight = look(candidate.window, patch);
    if (sight.part == kNone) continue;
    order_.emplace_back(rival_of(candidate).estimate * (sight.sees_all ? 1 : leeway), &candidate);
  }
  if (order_.size() > 1) std::sort(order_.begin(), order_.end());
}

/// `others` are the entries of its hub that have been kept.
bool EntryPruner::is_needed(const Candidate& candidate, std::span<const Candidate> others,
                            double leeway) {
  const double weight = labels_.weight_of(candidate.entry.hub);
  const auto surely_serves = [&](const Rival& rival) {
    return surely_beats(rival, candidate, weight);
  };
  const auto has_same_hand = [&](const Candidate& other) {
    return bit_of(other) == bit_of(candidate);
  };
  const auto surely_replaces = [&](const Candidate& other) {
    return is_leaf_ && sights_[other.window].sees_all &&
           (other.entry.node == candidate.entry.node ||
            surely_beats(rival_of(other), candidate, weight * leeway)) &&
           has_same_hand(other);
  };
  Claim claim;
  if (std::ranges::any_of(rivals_, surely_serves) || std::ranges::any_of(others, surely_replaces) ||
      !find_claim(candidate, claim)) {
    return false;
  }
  const auto serves = [&](const Rival& rival) { return beats(rival, claim, weight, true); };
  const auto replaces = [&](const Candidate& other) {
    const Rival rival = rival_of(other);
    const bool has_leeway = leeway > 1 && has_same_hand(other);
    return (has_leeway && beats(rival, claim, weight * leeway, false)) ||
           ((!has_leeway || !rival.sight->sees_all) && serves(rival));
  };
  return std::ranges::none_of(others, replaces) && std::ranges::none_of(rivals_, serves);
}

void EntryPruner::prune_hub(std::span<const Candidate> group, const Patch& patch,
                            std::vector<Candidate>& kept) {
  const std::uint32_t hub = group[0].entry.hub;
  const double leeway = is_leaf_ ? std::max(1.0, leeway_ * labels_.weight_of(hub)) : 1;
  rank(group, patch, leeway);
  if (order_.empty()) return;
  find_rivals(hub);
  const std::size_t first = kept.size();
  for (const auto& ranked : order_) {
    const auto others =
        std::span(kept).subspan(first, std::min(kept.size() - first, kMostCompared));
    if (is_needed(*ranked.second, others, leeway)) kept.push_back(*ranked.second);
  }
  place_of_hub_[hub] = static_cast<std::uint32_t>(ways_.size());
  ways_.push_back(
      {rival_of(*order_[0].second), order_.size() > 1 ? rival_of(*order_[1].second) : Rival{}});
  known_[hub] = static_cast<float>(labels_.weight_of(hub) * ways_.back()[0].estimate);
}

std::vector<Candidate> EntryPruner::prune(const Patch& patch, std::span<const Candidate> candidates,
                                          bool is_leaf) {
  is_leaf_ = is_leaf;
  std::vector<Candidate> kept;
  if (patch.empty()) return kept;
  ++visit_;
  middle_ = patch.middle();
  parts_.assign(1, patch);
  ways_.clear();
  for (std::size_t first = 0, end = 0; first < candidates.size(); first = end) {
    while (end < candidates.size() && candidates[end].entry.hub == candidates[first].entry.hub)
      ++end;
    prune_hub(candidates.subspan(first, end - first), patch, kept);
  }
  for (const Candidate& candidate : candidates) {
    known_[candidate.entry.hub] = kUnknown;
    place_of_hub_[candidate.entry.hub] = 0;
  }
  return kept;
}

}  // namespace pocketpath::fast

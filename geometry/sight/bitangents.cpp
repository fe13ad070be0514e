#include "geometry/sight/bitangents.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <tuple>

#include "geometry/predicates.h"
#include "support/checkpoint.h"
#include "support/random.h"

namespace pocketpath {
namespace {

/// Steps along a boundary that cost about as much as a binary search.
constexpr int kLocalSteps = 8;

constexpr std::uint32_t kSampledObstacles = 32;

/// The vertex where a line from p, outside the polygon, has the polygon on `hand`. Tries near
/// `guess` first.
std::size_t touch(Convex polygon, Point p, Hand hand, std::size_t guess) {
  const bool left = hand == Hand::kLeft;
  const int inward = left ? 1 : -1;
  const auto step = [&](std::size_t i, bool counterclockwise) -> std::size_t {
    if (counterclockwise) return i + 1 == polygon.size() ? 0 : i + 1;
    return (i == 0 ? polygon.size() : i) - 1;
  };
  for (int steps = 0; steps < kLocalSteps; ++steps) {
    const std::size_t ahead = step(guess, left);
    const std::size_t behind = step(guess, !left);
    if (orientation(p, polygon[guess], polygon[behind]) != inward) {
      guess = behind;
    } else if (orientation(p, polygon[guess], polygon[ahead]) == -inward) {
      guess = ahead;
    } else {
      return guess;
    }
  }
  const Tangents tangents = tangents_from(polygon, p);
  return left ? tangents.right : tangents.left;
}

/// Takes tangents from each obstacle to the other in turn, starting from `guess`, until neither end
/// moves. Each move turns the line the same way, or slides it the same way along a separating line.
Bitangent settle(const Domain& domain, Bitangent guess) {
  const auto touch_from = [&](std::uint32_t eye, Hand hand, std::uint32_t v) {
    const std::uint32_t obstacle = domain.obstacle_of(v);
    const std::uint32_t first = domain.first_vertex(obstacle);
    return first + static_cast<std::uint32_t>(
                       touch(domain.obstacle(obstacle), domain.vertex(eye), hand, v - first));
  };
  while (true) {
    guess.to = touch_from(guess.from, guess.to_hand, guess.to);
    const std::uint32_t from = touch_from(guess.to, opposite(guess.from_hand), guess.from);
    if (from == guess.from) return guess;
    guess.from = from;
  }
}

}  // namespace

TangentIndex::TangentIndex(const Domain& domain)
    : domain_(&domain), subtree_boxes_(domain.obstacle_count()) {
  std::vector<Point> centres;
  for (Convex obstacle : domain.obstacles()) {
    boxes_.push_back(bounding_box(obstacle));
    centres.push_back(boxes_.back().centre());
  }
  tree_ = KdTree(centres);
  if (!boxes_.empty()) bound_subtree(0, boxes_.size());
}

Box TangentIndex::bound_subtree(std::size_t first, std::size_t last) {
  const std::size_t middle = KdTree::middle(first, last);
  Box box = boxes_[tree_.nodes()[middle].item];
  for (const auto& [from, to] : {std::array{first, middle}, std::array{middle + 1, last}}) {
    if (from == to) continue;
    const Box part = bound_subtree(from, to);
    box.add(part.low);
    box.add(part.high);
  }
  return subtree_boxes_[middle] = box;
}

void TangentScan::begin(const Box& origins) {
  horizon_.reset(origins);
  sightings_.clear();
  candidates_.clear();
}

template <class Visit>
void TangentScan::visit_unhidden(std::size_t first, std::size_t last, Point centre,
                                 const Visit& visit) {
  const std::size_t middle = KdTree::middle(first, last);
  if (first == last || horizon_.hides(index_->subtree_boxes_[middle])) return;
  const KdTree::Node& node = index_->tree_.nodes()[middle];
  const bool before = node.is_before(centre);
  visit_unhidden(before ? first : middle + 1, before ? middle : last, centre, visit);
  if (last - first == 1 || !horizon_.hides(index_->boxes_[node.item])) {
    ++examined_;
    visit(node.item);
  }
  visit_unhidden(before ? middle + 1 : first, before ? last : middle, centre, visit);
}

void TangentScan::sight(std::uint32_t obstacle, const std::array<Bitangent, 2>& tangents,
                        const std::array<Point, 2>& starts) {
  std::array<Point, 2> rays;
  for (int i = 0; i < 2; ++i) {
    rays[i] = domain_->vertex(tangents[i].to) - starts[i];
    if (tangents[i].from == kNone || Point{} < rays[i]) {
      candidates_.push_back({tangents[i], starts[i], bearing(rays[i]), dot(rays[i], rays[i])});
    }
  }
  sightings_.push_back({obstacle, Sector(rays[0], rays[1])});
  horizon_.block(sightings_.back().sector, index_->boxes_[obstacle]);
}

void TangentScan::block_candidates(std::uint32_t obstacle, double low, double high) {
  const double gap = horizon_.squared_gap(index_->boxes_[obstacle]);
  auto candidate = std::partition_point(candidates_.begin(), candidates_.end(),
                                        [&](const Candidate& c) { return c.bearing < low; });
  for (; candidate != candidates_.end() && candidate->bearing <= high; ++candidate) {
    if (candidate->blocked || candidate->squared_length < gap) continue;
    const std::uint32_t end = candidate->tangent.to;
    candidate->blocked =
        domain_->obstacle_of(end) != obstacle &&
        segment_meets(domain_->obstacle(obstacle), candidate->start, domain_->vertex(end));
  }
}

// The first obstacle that a segment meets is in sight, so only the sightings need testing.
void TangentScan::test_candidates() {
  std::erase_if(candidates_, [&](const Candidate& candidate) {
    return horizon_.hides(candidate.bearing, candidate.squared_length);
  });
  std::sort(candidates_.begin(), candidates_.end(), [](const Candidate& a, const Candidate& b) {
    return std::tie(a.bearing, a.tangent.to, a.tangent.to_hand) <
           std::tie(b.bearing, b.tangent.to, b.tangent.to_hand);
  });
  for (const Sighting& sighting : sightings_) {
    const auto [low, high] = sighting.sector.outer_bounds();
    block_candidates(sighting.obstacle, low, high);
    if (low <= 0) block_candidates(sighting.obstacle, low + kFullTurn, kFullTurn);
    if (high >= kFullTurn) block_candidates(sighting.obstacle, 0, high - kFullTurn);
  }
  for (const Candidate& candidate : candidates_) {
    if (!candidate.blocked) found_.push_back(candidate.tangent);
  }
}

bool TangentScan::from_point(Point p) {
  found_.clear();
  examined_ = 0;
  begin({p, p});
  const auto tangents_to = [&](std::uint32_t obstacle) {
    const Tangents ends = tangents_from(domain_->obstacle(obstacle), p);
    const auto tangent = [&](std::size_t end, Hand hand) {
      return Bitangent{kNone, domain_->first_vertex(obstacle) + static_cast<std::uint32_t>(end),
                       hand, hand};
    };
    return std::array{tangent(ends.right, Hand::kLeft), tangent(ends.left, Hand::kRight)};
  };
  std::uint32_t home = kNone;
  visit_unhidden(0, domain_->obstacle_count(), p, [&](std::uint32_t obstacle) {
    if (index_->boxes_[obstacle].contains(p) &&
        locate(domain_->obstacle(obstacle), p) != Side::kOutside) {
      home = obstacle;
    } else {
      sight(obstacle, tangents_to(obstacle), {p, p});
    }
  });
  if (home != kNone && locate(domain_->obstacle(home), p) == Side::kInside) return false;
  test_candidates();
  if (home != kNone) {
    std::erase_if(found_, [&](const Bitangent& tangent) {
      return crosses_interior(domain_->obstacle(home), p, domain_->vertex(tangent.to));
    });
    for (const Bitangent& tangent : tangents_to(home)) found_.push_back(tangent);
  }
  return true;
}

void TangentScan::from_obstacle(std::uint32_t obstacle) {
  found_.clear();
  examined_ = 0;
  const Box& box = index_->boxes_[obstacle];
  for (Hand hand : {Hand::kLeft, Hand::kRight}) {
    begin(box);
    horizon_.hide_left_half();
    std::uint32_t last_start = domain_->first_vertex(obstacle);
    visit_unhidden(0, domain_->obstacle_count(), box.centre(), [&](std::uint32_t other) {
      if (other == obstacle) return;
      const Bitangent right =
          settle(*domain_, {last_start, domain_->first_vertex(other), hand, Hand::kLeft});
      const Bitangent left = settle(*domain_, {right.from, right.to, hand, Hand::kRight});
      sight(other, {right, left}, {domain_->vertex(right.from), domain_->vertex(left.from)});
      last_start = left.from;
    });
    test_candidates();
  }
}

std::vector<Bitangent> free_bitangents(const TangentIndex& index, std::uint64_t* work) {
  using Range = tbb::blocked_range<std::uint32_t>;
  std::vector<std::vector<Bitangent>> lists(index.domain().obstacle_count());
  std::atomic<std::uint64_t> examined = 0;
  tbb::parallel_for(Range(0, index.domain().obstacle_count()), [&](const Range& range) {
    TangentScan scan(index);
    for (std::uint32_t i = range.begin(); i != range.end(); ++i) {
      checkpoint();
      scan.from_obstacle(i);
      lists[i].assign(scan.found().begin(), scan.found().end());
      examined += scan.examined();
    }
  });
  if (work != nullptr) *work = examined;
  std::size_t total = 0;
  for (const std::vector<Bitangent>& list : lists) total += list.size();
  std::vector<Bitangent> all;
  all.reserve(total);
  for (const std::vector<Bitangent>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

std::size_t estimate_free_bitangents(const TangentIndex& index) {
  const std::size_t count = index.domain().obstacle_count();
  const std::size_t samples = std::min<std::size_t>(count / kSampledObstacles, kSampledObstacles);
  if (samples == 0) return 2 * count * count;
  TangentScan scan(index);
  Random random(0);
  std::size_t found = 0;
  for (std::size_t i = 0; i < samples; ++i) {
    scan.from_obstacle(static_cast<std::uint32_t>(random.below(count)));
    found += scan.found().size();
  }
  return found * count / samples;
}

}  // namespace pocketpath

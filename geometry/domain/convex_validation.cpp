// The constructor of a convex Domain, which says what is wrong with rings that are not one.
#include <algorithm>

#include "geometry/domain/faults.h"
#include "geometry/neighbour_sweep.h"

namespace pocketpath {
namespace {

/// Whether two edges that are not neighbours meet. This only words a refusal, so it gives up on
/// rings too long for a quadratic test.
bool crosses_itself(const Ring& ring) {
  constexpr std::size_t kLongestTested = 2000;
  const std::size_t n = ring.size();
  if (n > kLongestTested) return false;
  for (std::size_t i = 0; i + 2 < n; ++i) {
    for (std::size_t j = i + 2; j < (i == 0 ? n - 1 : n); ++j) {
      if (segments_meet(ring[i], ring[i + 1], ring[j], ring[(j + 1) % n])) return true;
    }
  }
  return false;
}

struct Shape {
  enum class Fault { kSound, kFlat, kDoublesBack, kDented, kWindsTwice };

  Ring corners;  ///< Canonical if sound; otherwise the ring without its repeats.
  Fault fault = Fault::kSound;
  Point where;

  std::string describe() const {
    if (fault == Fault::kFlat) return kNoArea;
    if (fault == Fault::kDoublesBack)
      return "crosses itself: it doubles back at " + point_text(where);
    if (fault == Fault::kWindsTwice || crosses_itself(corners)) return "crosses itself";
    return "is not convex at " + point_text(where);
  }
};

Shape examine(Ring ring) {
  using Fault = Shape::Fault;
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end()), ring.end());
  const std::size_t n = ring.size();
  const auto in_line = [&](Point p) { return orientation(ring[0], ring[1], p) == 0; };
  if (n < 3 || std::all_of(ring.begin(), ring.end(), in_line)) return {ring, Fault::kFlat, {}};
  if (orientation(ring.back(), ring[0], ring[1]) < 0) std::reverse(ring.begin() + 1, ring.end());

  Ring corners;
  int reversals = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const Point before = ring[i == 0 ? n - 1 : i - 1];
    const Point after = ring[i + 1 == n ? 0 : i + 1];
    const int turn = orientation(before, ring[i], after);
    const bool reverses = (before < ring[i]) != (ring[i] < after);
    if (turn < 0) return {ring, Fault::kDented, ring[i]};
    if (turn == 0 && reverses) return {ring, Fault::kDoublesBack, ring[i]};
    if (turn > 0) corners.push_back(ring[i]);
    reversals += reverses;
  }
  if (reversals > 2) return {ring, Fault::kWindsTwice, {}};
  return {corners, Fault::kSound, {}};
}

bool encloses(Convex outer, Convex inner) {
  return std::all_of(inner.begin(), inner.end(),
                     [&](Point p) { return locate(outer, p) != Side::kOutside; });
}

/// Convex polygons have disjoint interiors exactly if the line of some edge separates them.
bool has_separating_edge(Convex polygon, Convex other) {
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point a = polygon[i];
    const Point b = polygon[(i + 1) % polygon.size()];
    if (orientation(a, b, other[rightmost_vertex(other, b, a)]) <= 0) return true;
  }
  return false;
}

const char* describe_contact(Convex polygon, Convex other) {
  if (encloses(other, polygon)) return "is nested inside";
  if (encloses(polygon, other)) return "has nested inside it";
  const bool apart = has_separating_edge(polygon, other) || has_separating_edge(other, polygon);
  return apart ? "touches" : "overlaps";
}

}  // namespace

Domain::Domain(const std::vector<Ring>& rings, const Namer& name) {
  const auto label = [&](std::size_t i) {
    return fmt::format("obstacle {}{}", i + 1, name ? " (" + name(i) + ")" : "");
  };
  // Growing these and then shrinking them would touch nearly three times their pages.
  std::size_t most = 0;
  for (const Ring& ring : rings) most += ring.size() - (ring.size() > 1 && ring[0] == ring.back());
  vertices_.reserve(most);
  owners_.reserve(most);
  Faults faults;
  std::vector<std::size_t> sources;
  for (std::size_t i = 0; i < rings.size(); ++i) {
    if (const std::string fault = range_fault(rings[i]); !fault.empty()) {
      faults.add([&] { return label(i) + " " + fault; });
      continue;
    }
    const Shape shape = examine(rings[i]);
    if (shape.fault != Shape::Fault::kSound) {
      faults.add([&] { return label(i) + " " + shape.describe(); });
      continue;
    }
    add_ring(shape.corners);
    sources.push_back(i);
  }
  const std::vector<Neighbours::Pair> meeting = sweep_neighbours(obstacles()).meeting;
  for (const Neighbours::Pair& pair : meeting) {
    faults.add([&] {
      return fmt::format("{} {} {}", label(sources[pair.second]),
                         describe_contact(obstacle(pair.second), obstacle(pair.first)),
                         label(sources[pair.first]));
    });
  }
  faults.throw_if_any(
      fmt::format("{} obstacles ({} of shape, at least {} of contact between obstacles)",
                  rings.size(), faults.count() - meeting.size(), meeting.size()));
  finish();
}

}  // namespace pocketpath

#include "geometry/neighbour_sweep.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <tuple>

#include "geometry/predicates.h"

namespace pocketpath {
namespace {

/// Stands for a polygon on the sweep line: the segment from its least vertex to its greatest.
struct Chord {
  Point first;
  Point last;
  std::uint32_t polygon;
  Box box;

  /// Compares where the later chord starts. A tie means that the polygons meet.
  bool operator<(const Chord& other) const {
    return first < other.first ? orientation(first, last, other.first) > 0
                               : orientation(other.first, other.last, first) < 0;
  }
};

class Sweep {
 public:
  explicit Sweep(std::span<const Convex> polygons)
      : polygons_(polygons), places_(polygons.size(), line_.end()) {}

  void enter(const Chord& chord) {
    const auto place = line_.insert(chord);
    places_[chord.polygon] = place;
    settle(place);
    if (places_[chord.polygon] != line_.end()) settle(std::next(place));
  }

  void leave(std::uint32_t polygon) {
    if (places_[polygon] != line_.end()) settle(erase(polygon));
  }

  Neighbours finish() {
    auto& adjacent = found_.adjacent;
    std::sort(adjacent.begin(), adjacent.end());
    adjacent.erase(std::unique(adjacent.begin(), adjacent.end()), adjacent.end());
    return std::move(found_);
  }

 private:
  using Place = std::multiset<Chord>::iterator;

  Place erase(std::uint32_t polygon) {
    return line_.erase(std::exchange(places_[polygon], line_.end()));
  }

  /// Tests `upper` against the chord below it, and drops polygons until that pair is disjoint.
  void settle(Place upper) {
    while (upper != line_.begin() && upper != line_.end()) {
      const auto lower = std::prev(upper);
      Neighbours::Pair pair{lower->polygon, upper->polygon};
      if (!lower->box.meets(upper->box) ||
          !polygons_meet(polygons_[pair.first], polygons_[pair.second])) {
        found_.adjacent.push_back(pair);
        return;
      }
      if (upper->first < lower->first) std::swap(pair.first, pair.second);
      found_.meeting.push_back(pair);
      upper = erase(pair.second);
    }
  }

  std::span<const Convex> polygons_;
  std::multiset<Chord> line_;
  std::vector<Place> places_;
  Neighbours found_;
};

}  // namespace

Neighbours sweep_neighbours(std::span<const Convex> polygons) {
  std::vector<Chord> chords;
  std::vector<std::tuple<Point, bool, std::uint32_t>> events;  // At one point, entries come first.
  chords.reserve(polygons.size());
  events.reserve(2 * polygons.size());
  for (std::uint32_t i = 0; i < polygons.size(); ++i) {
    chords.push_back({polygons[i][0], *std::max_element(polygons[i].begin(), polygons[i].end()), i,
                      bounding_box(polygons[i])});
    events.emplace_back(chords[i].first, false, i);
    events.emplace_back(chords[i].last, true, i);
  }
  std::sort(events.begin(), events.end());
  Sweep sweep(polygons);
  for (const auto& [point, leaves, polygon] : events) {
    if (leaves) {
      sweep.leave(polygon);
    } else {
      sweep.enter(chords[polygon]);
    }
  }
  return sweep.finish();
}

}  // namespace pocketpath

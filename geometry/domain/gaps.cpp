#include "geometry/domain/gaps.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "geometry/domain/wall_tree.h"

namespace pocketpath {
namespace {

double length_of(const Wall& wall) { return distance(wall.from, wall.to); }

double cosine_of(const Wall& a, const Wall& b) {
  return dot(a.to - a.from, b.to - b.from) / (length_of(a) * length_of(b));
}

/// Whether two walls run opposite ways, and side by side for more than `least`.
bool run_together(const Wall& a, const Wall& b, double least) {
  constexpr double kOpposite = -0.98;  // Within about 11 degrees.
  return cosine_of(a, b) < kOpposite && distance(a.foot(b.from), a.foot(b.to)) > least;
}

class GapFinder {
 public:
  GapFinder(const Domain& domain, double width)
      : domain_(domain), width_(width), walls_(domain.obstacles()), sets_(domain.vertex_count()) {
    for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
      mileage_.push_back(mileage_.back() + length_of(walls_[v]));
    }
  }

  std::vector<Gap> run() {
    for (std::uint32_t v = 0; v < domain_.vertex_count(); ++v) look_from(v);
    std::vector<Gap> gaps;
    std::map<std::size_t, std::size_t> places;  // In `gaps`, by set of walls.
    for (const auto& [v, width, wall] : slits_) {
      const auto [known, is_new] =
          places.try_emplace(sets_.find_set(std::size_t{wall}), gaps.size());
      if (is_new) gaps.push_back({});
      if (is_new || width > gaps[known->second].width)
        gaps[known->second] = {domain_.vertex(v), width};
    }
    // A corner that comes near a wall is a gap of its own, unless it is at one that is known.
    std::vector<bool> is_counted(domain_.vertex_count());
    for (const Sighting& slit : slits_) is_counted[slit.vertex] = true;
    for (const auto& [v, width, wall] : pinches_) {
      const auto is_known = [&, at = domain_.vertex(v)](std::uint32_t other) {
        return is_counted[other] && distance(at, domain_.vertex(other)) < 2 * width_;
      };
      if (!std::ranges::any_of(
              std::array{wall, domain_.next(wall), domain_.previous(v), domain_.next(v)},
              is_known)) {
        gaps.push_back({domain_.vertex(v), width});
      }
      is_counted[v] = true;
    }
    std::ranges::stable_sort(gaps, std::less(), &Gap::place);
    return gaps;
  }

 private:
  struct Sighting {
    std::uint32_t vertex;
    double width = kInfinity;
    std::uint32_t wall = kNone;
  };

  /// The shorter way along the walls from v to a point of another.
  double way_round(std::uint32_t v, std::uint32_t wall, Point foot) const {
    const std::uint32_t ring = domain_.obstacle_of(v);
    if (ring != domain_.obstacle_of(wall)) return kInfinity;
    const double way = std::abs(mileage_[wall] + distance(walls_[wall].from, foot) - mileage_[v]);
    const double whole =
        mileage_[domain_.first_vertex(ring + 1)] - mileage_[domain_.first_vertex(ring)];
    return std::min(way, whole - way);
  }

  /// How far v is from the wall, if they are the two sides of a gap; otherwise infinite.
  double width_to(std::uint32_t v, std::uint32_t i) const {
    constexpr double kLeastDetour = 20;  // Times the width; a notch has less.
    const Point p = domain_.vertex(v);
    const Wall& wall = walls_[i];
    const Point foot = wall.foot(p);
    // The foot is rounded, and may be p, or beyond it, in the narrowest gaps.
    const bool is_at_end = foot == wall.from || foot == wall.to;
    const Point along = wall.to - wall.from;
    const Point ahead = is_at_end ? foot : p + Point{-along.y, along.x};
    const double width = distance(p, foot);
    const bool faces = width < width_ && p != wall.from && p != wall.to &&
                       orientation(wall.from, wall.to, p) < 0 && domain_.opens_to(v, ahead);
    return faces && way_round(v, i, foot) > kLeastDetour * width ? width : kInfinity;
  }

  void look_from(std::uint32_t v) {
    constexpr int kMostWalls = 256;  // Keeps the time near linear in a knot of tiny walls.
    const std::array own{domain_.previous(v), v};
    std::array<Sighting, 2> beside{{{v}, {v}}};
    Sighting nearest{v};
    int tried = 0;
    walls_.any_near({domain_.vertex(v), domain_.vertex(v)}, width_, [&](std::uint32_t i) {
      const double width = width_to(v, i);
      if (width < nearest.width) nearest = {v, width, i};
      for (std::size_t side = 0; side < 2; ++side) {
        if (width < beside[side].width && run_together(walls_[own[side]], walls_[i], width)) {
          beside[side] = {v, width, i};
        }
      }
      return ++tried == kMostWalls;
    });
    for (std::size_t side = 0; side < 2; ++side) {
      if (beside[side].wall == kNone) continue;
      sets_.union_set(std::size_t{own[side]}, std::size_t{beside[side].wall});
      slits_.push_back(beside[side]);
    }
    const auto found =
        std::ranges::count_if(beside, [](const Sighting& s) { return s.wall != kNone; });
    if (found == 0 && nearest.wall != kNone) pinches_.push_back(nearest);
    if (found == 2 &&
        (beside[0].wall == beside[1].wall || domain_.next(beside[1].wall) == beside[0].wall)) {
      sets_.union_set(std::size_t{own[0]}, std::size_t{own[1]});  // The gap bends here.
    }
  }

  const Domain& domain_;
  double width_;
  WallTree walls_;
  std::vector<double> mileage_{0};            ///< The length of all walls before each vertex.
  boost::disjoint_sets_with_storage<> sets_;  ///< Of walls that line one gap.
  std::vector<Sighting> slits_;               ///< From vertices whose wall runs along another.
  std::vector<Sighting> pinches_;             ///< From the others.
};

}  // namespace

double hairline_width(const Domain& domain) {
  constexpr double kShare = 0.01;
  std::vector<double> lengths;
  for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
    lengths.push_back(distance(domain.vertex(v), domain.vertex(domain.next(v))));
  }
  if (lengths.empty()) return 0;
  const auto median = lengths.begin() + std::ssize(lengths) / 2;
  std::ranges::nth_element(lengths, median);
  return kShare * *median;
}

std::vector<Gap> find_gaps(const Domain& domain, double width) {
  return GapFinder(domain, width).run();
}

}  // namespace pocketpath

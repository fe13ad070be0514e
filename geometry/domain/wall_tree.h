// Distances to the edges of some rings, in plain doubles.
//
//   const WallTree walls(domain.obstacles());
//   if (!walls.comes_within(p, p, 0.5)) { /* a disc of that radius about p meets no wall */ }
//
// Distances are off by a few roundings of the coordinates. Any number of threads may share one.
#pragma once

#include <span>
#include <vector>

#include "geometry/box_tree.h"

namespace pocketpath {

struct Wall {
  Point from;
  Point to;  ///< May equal `from`.

  /// Its point that is nearest to p.
  Point foot(Point p) const {
    const Point along = to - from;
    const double share = dot(p - from, along);
    if (share <= 0) return from;
    if (share >= dot(along, along)) return to;
    if (along.x == 0) return {from.x, p.y};
    if (along.y == 0) return {p.x, from.y};
    return from + (share / dot(along, along)) * along;
  }
  double distance_to(Point p) const { return distance(p, foot(p)); }
};

class WallTree {
 public:
  /// Walls are numbered ring by ring, each as the vertex that it starts from.
  explicit WallTree(const std::vector<std::span<const Point>>& rings);

  const Wall& operator[](std::uint32_t i) const { return walls_[i]; }

  /// Whether `accept` takes the number of some wall. It is offered at least those that come within
  /// `reach` of `near`, which may be a point. It may lower `reach` meanwhile.
  template <class Accept>
  bool any_near(const Wall& near, const double& reach, const Accept& accept) const {
    const Box span = bounding_box(std::array{near.from, near.to});
    const Point along = near.to - near.from;
    const double length = norm(along);
    const auto enter = [&](const Box& box) {
      const Point apart{std::max({box.low.x - span.high.x, span.low.x - box.high.x, 0.0}),
                        std::max({box.low.y - span.high.y, span.low.y - box.high.y, 0.0})};
      if (dot(apart, apart) > reach * reach) return false;
      const double spread = std::abs(along.x) * box.height() + std::abs(along.y) * box.width();
      return length == 0 ||
             std::abs(cross(along, box.centre() - near.from)) <= spread / 2 + reach * length;
    };
    const auto accept_run = [&](std::uint32_t run) {
      for (std::uint32_t i = starts_[run]; i < starts_[run + 1]; ++i) {
        if (accept(i)) return true;
      }
      return false;
    };
    return runs_.find(near.from, enter, accept_run) != kNone;
  }

  /// Whether a wall is nearer than `reach` to the segment ab. a may equal b.
  bool comes_within(Point a, Point b, double reach) const;

  /// From p to the nearest wall; infinite if there is none.
  double distance_to(Point p) const;

 private:
  std::vector<Wall> walls_;
  std::vector<std::uint32_t> starts_;  ///< Of runs of a few walls in a row.
  BoxTree runs_;
};

}  // namespace pocketpath

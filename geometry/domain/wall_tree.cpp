#include "geometry/domain/wall_tree.h"

namespace pocketpath {

WallTree::WallTree(const std::vector<std::span<const Point>>& rings) {
  constexpr std::size_t kWallsInRun = 4;
  std::vector<Box> boxes;
  for (const std::span<const Point> ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      if (i % kWallsInRun == 0) {
        starts_.push_back(static_cast<std::uint32_t>(walls_.size()));
        boxes.emplace_back().add(ring[i]);
      }
      walls_.push_back({ring[i], ring[(i + 1) % ring.size()]});
      boxes.back().add(walls_.back().to);
    }
  }
  starts_.push_back(static_cast<std::uint32_t>(walls_.size()));
  runs_ = BoxTree(boxes);
}

bool WallTree::comes_within(Point a, Point b, double reach) const {
  const Wall segment{a, b};
  return any_near(segment, reach, [&](std::uint32_t i) {
    const Wall& wall = walls_[i];
    if (wall.distance_to(a) < reach) return true;
    return a != b &&
           (wall.distance_to(b) < reach || segment.distance_to(wall.from) < reach ||
            segment.distance_to(wall.to) < reach || segments_meet(a, b, wall.from, wall.to));
  });
}

double WallTree::distance_to(Point p) const {
  double least = kInfinity;
  any_near({p, p}, least, [&](std::uint32_t i) {
    least = std::min(least, walls_[i].distance_to(p));
    return false;
  });
  return least;
}

}  // namespace pocketpath

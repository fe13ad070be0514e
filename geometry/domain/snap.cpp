#include "geometry/domain/snap.h"

namespace pocketpath {
namespace {

struct Foot {
  Point point;
  Point from;  ///< Of its wall.
  Point to;
  double depth = kInfinity;
};

Foot nearest_wall(const FreeSpace& space, Point p, double reach) {
  const Domain& domain = space.domain();
  Foot nearest;
  space.for_each_wall_near(p, reach, [&](std::uint32_t v) {
    const Point a = domain.vertex(v);
    const Point b = domain.vertex(domain.next(v));
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    const Point along{(b.x - a.x) / length, (b.y - a.y) / length};
    const double share = std::clamp(dot(p - a, along), 0.0, length);
    const Point foot = share == length ? b : a + share * along;
    if (const double depth = distance(p, foot); depth < nearest.depth) {
      nearest = {foot, a, b, depth};
    }
  });
  return nearest;
}

Point nearer_end(Point p, Point from, Point to) {
  return distance(p, from) < distance(p, to) ? from : to;
}

}  // namespace

std::optional<Point> pushed_free(const FreeSpace& space, Point foot, Point from, Point to) {
  constexpr int kDoublings = 12;
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  const Point outward{(to.y - from.y) / length, (from.x - to.x) / length};
  const double unit = 0x1p-56 * (norm(foot) + norm(nearer_end(foot, from, to)));
  for (int step = 0; step <= kDoublings; ++step) {
    const Point pushed = foot + (step == 0 ? 0 : std::ldexp(unit, step)) * outward;
    if (in_range(pushed) && space.contains(pushed)) return pushed;
  }
  return {};
}

std::optional<Point> snap_to_free(const FreeSpace& space, Point p, double reach) {
  if (space.contains(p)) return p;
  const Foot foot = nearest_wall(space, p, reach);
  if (foot.depth > reach || foot.depth == kInfinity) return {};
  if (const auto pushed = pushed_free(space, foot.point, foot.from, foot.to)) return pushed;
  // The gap to the next obstacle holds no double here, but a vertex is always free.
  const Point corner = nearer_end(foot.point, foot.from, foot.to);
  if (distance(p, corner) <= reach) return corner;
  return {};
}

}  // namespace pocketpath

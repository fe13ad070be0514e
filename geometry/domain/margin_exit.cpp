// Shadows are found in plain doubles, and only propose points: exact tests accept them.
#include "geometry/domain/margin_exit.h"

#include <numbers>

#include "geometry/domain/snap.h"

namespace pocketpath {
namespace {

using Interval = std::pair<double, double>;

void cut_out(std::vector<Interval>& parts, double low, double high) {
  std::vector<Interval> rest;
  for (const auto& [from, to] : parts) {
    if (from < std::min(to, low)) rest.emplace_back(from, std::min(to, low));
    if (std::max(from, high) < to) rest.emplace_back(std::max(from, high), to);
  }
  parts = std::move(rest);
}

/// The part of `rim` that `wall` hides from p: what is beyond it, and between the rays to its ends.
std::optional<Interval> shadow_of(Wall wall, Point p, const Wall& rim) {
  const int side = orientation(wall.from, wall.to, p);
  if (side == 0) return {};
  if (side < 0) std::swap(wall.from, wall.to);
  Interval shadow{0, 1};
  const auto keep_left_of = [&](Point origin, Point direction) {
    const double first = cross(direction, rim.from - origin);
    const double second = cross(direction, rim.to - origin);
    if (first < 0 && second < 0) shadow.second = 0;
    if ((first < 0) == (second < 0)) return;
    const double share = first / (first - second);
    if (first < 0) shadow.first = std::max(shadow.first, share);
    if (second < 0) shadow.second = std::min(shadow.second, share);
  };
  keep_left_of(p, wall.from - p);
  keep_left_of(p, p - wall.to);
  keep_left_of(wall.to, wall.from - wall.to);
  if (shadow.first >= shadow.second) return {};
  return shadow;
}

}  // namespace

MarginExit::MarginExit(const FreeSpace& bare, const WallTree& bare_walls, const FreeSpace& roomy)
    : bare_(&bare), bare_walls_(&bare_walls), roomy_(&roomy), rims_(roomy.domain().obstacles()) {}

std::vector<Interval> MarginExit::parts_in_sight(Point p, const Wall& rim) const {
  std::vector<Interval> parts = {{0, 1}};
  const Point middle = 0.5 * (rim.from + rim.to);
  bare_walls_->any_near({p, middle}, distance(middle, rim.to), [&](std::uint32_t i) {
    const std::optional<Interval> shadow = shadow_of((*bare_walls_)[i], p, rim);
    if (shadow) cut_out(parts, shadow->first, shadow->second);
    return parts.empty();
  });
  return parts;
}

std::optional<Point> MarginExit::nearest_on(Point p, const Wall& rim) const {
  const Point along = rim.to - rim.from;
  const double ideal = dot(p - rim.from, along) / dot(along, along);
  std::optional<Point> best;
  for (const auto& [low, high] : parts_in_sight(p, rim)) {
    // The edge of a shadow is rounded, so the point may have to step away from it.
    for (const double step : {0.0, 0x1p-40, 0x1p-30, 0x1p-20, 0x1p-10, 0.5}) {
      const double inset = step * (high - low);
      const double share = std::min(std::max(ideal, low + inset), high - inset);
      const bool is_foot = share == std::clamp(ideal, 0.0, 1.0);
      const std::optional<Point> free =
          pushed_free(*roomy_, is_foot ? rim.foot(p) : rim.from + share * along, rim.from, rim.to);
      if (!free || !bare_->sees(p, *free)) continue;
      if (!best || distance(p, *free) < distance(p, *best)) best = free;
      break;
    }
  }
  // An end may be all that is in sight, on the very edge of a shadow.
  for (const Point end : {rim.from, rim.to}) {
    if ((!best || distance(p, end) < distance(p, *best)) && bare_->sees(p, end)) best = end;
  }
  return best;
}

/// How far p can see at most, to judge by the walls within reach; infinite if they leave a way out.
double MarginExit::sight_limit(Point p, double reach) const {
  constexpr double kHalfTurn = std::numbers::pi;
  std::vector<Interval> open = {{-kHalfTurn, kHalfTurn}};
  const auto angle_of = [&](Point q) { return std::atan2(q.y - p.y, q.x - p.x); };
  const auto hide = [&](Point right, Point left) {
    const double from = angle_of(right);
    const double to = angle_of(left);
    cut_out(open, from, from <= to ? to : kHalfTurn);
    if (from > to) cut_out(open, -kHalfTurn, to);
  };
  double limit = 0;
  const bool is_shut = bare_walls_->any_near({p, p}, reach, [&](std::uint32_t i) {
    const auto [from, to] = (*bare_walls_)[i];
    const int side = orientation(from, to, p);
    // Rounding could swap the angles of a wall that is seen edge on, and hide all but the wall.
    constexpr double kLeastAngle = 1e-12;
    if (side == 0 || std::abs(angle_of(from) - angle_of(to)) < kLeastAngle) return false;
    side > 0 ? hide(from, to) : hide(to, from);
    limit = std::max({limit, distance(p, from), distance(p, to)});
    return open.empty();
  });
  return is_shut ? limit : kInfinity;
}

// The search widens ring by ring, so that a generous reach costs nothing.
std::optional<Point> MarginExit::nearest(Point p, double reach) const {
  const Box& bounds = roomy_->domain().bounds();
  reach = std::min(reach, distance(p, bounds.centre()) + distance(bounds.low, bounds.high));
  std::optional<Point> best;
  double searched = -1;
  double ring = std::max(rims_.distance_to(p), 0x1p-40 * reach);
  while (searched < reach) {
    ring = std::min(2 * ring, reach);
    std::vector<std::pair<double, std::uint32_t>> found;
    rims_.any_near({p, p}, ring, [&](std::uint32_t i) {
      const double away = rims_[i].distance_to(p);
      if (searched < away && away <= ring && orientation(rims_[i].from, rims_[i].to, p) >= 0) {
        found.emplace_back(away, i);
      }
      return false;
    });
    std::ranges::sort(found);
    for (const auto& [away, i] : found) {
      if (away > reach) break;
      const std::optional<Point> free = nearest_on(p, rims_[i]);
      if (!free || distance(p, *free) > reach) continue;
      best = free;
      reach = distance(p, *free);
    }
    searched = ring;
    if (!best) reach = std::min(reach, sight_limit(p, ring));
  }
  return best;
}

}  // namespace pocketpath

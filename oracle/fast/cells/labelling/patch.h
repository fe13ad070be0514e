// Small convex polygons in doubles, for deciding what a label can leave out. Every use allows for
// their rounding by a slack, on the side of leaving less out.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "geometry/convex.h"

namespace pocketpath::fast {

/// Hundreds of times the rounding of a patch or a half-plane that reaches so far from the origin.
inline double slack_for(Point reach) { return 1e-13 * (std::abs(reach.x) + std::abs(reach.y)); }

/// Needs a box that is not empty.
inline Point nearest_in(const Box& box, Point p) {
  return {std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)};
}

struct HalfPlane {
  Point normal;  ///< A unit vector, pointing in.
  double offset;

  /// The left of the line through p in that direction.
  static HalfPlane left_of(Point p, Point direction) {
    const double size = std::abs(direction.x) + std::abs(direction.y);
    const Point scaled{-direction.y / size, direction.x / size};  // So that nothing underflows.
    const Point normal = (1 / norm(scaled)) * scaled;
    return {normal, dot(normal, p)};
  }

  /// How far inside p is.
  double depth(Point p) const { return dot(normal, p) - offset; }
};

class Patch {
 public:
  Patch() = default;
  explicit Patch(const Box& box) : size_(4) {
    points_[0] = box.low;
    points_[1] = {box.high.x, box.low.y};
    points_[2] = box.high;
    points_[3] = {box.low.x, box.high.y};
  }

  bool empty() const { return size_ == 0; }
  std::span<const Point> points() const { return {points_.data(), size_}; }

  /// A point inside. Needs a patch that is not empty.
  Point middle() const {
    Point sum;
    for (Point p : points()) sum = sum + p;
    return (1.0 / size_) * sum;
  }

  bool is_within(const HalfPlane& half, double slack) const {
    return std::all_of(points().begin(), points().end(),
                       [&](Point p) { return half.depth(p) > slack; });
  }

  /// Replaces this by the part of `whole`, another patch, that is within `slack` of the half-plane;
  /// or by all of it, if there is no room for the corners.
  void cut_from(const Patch& whole, const HalfPlane& half, double slack) {
    size_ = 0;
    if (whole.empty()) return;
    Point last = whole.points().back();
    double last_depth = half.depth(last) + slack;
    for (Point p : whole.points()) {
      if (size_ + 2 > kMostCorners) {
        *this = whole;
        return;
      }
      const double depth = half.depth(p) + slack;
      if ((depth < 0) != (last_depth < 0))
        points_[size_++] = last + (last_depth / (last_depth - depth)) * (p - last);
      if (depth >= 0) points_[size_++] = p;
      last = p;
      last_depth = depth;
    }
  }

  void cut(const HalfPlane& half, double slack) { cut_from(Patch(*this), half, slack); }

 private:
  static constexpr std::uint32_t kMostCorners = 15;

  std::uint32_t size_ = 0;
  std::array<Point, kMostCorners> points_;
};

}  // namespace pocketpath::fast

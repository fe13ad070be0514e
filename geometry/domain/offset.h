// The curve that runs at a fixed distance to the right of a ring, before its loops are cut off.
//
//   const Offsetter offsetter(radius, 0.0099, slack);
//   for (const OffsetNode& node : offsetter.curve_of(ring)) use(node.point);
//
// Where the ring turns left, the curve goes round the vertex on tangents to the circle there, as
// few as the tolerance allows. Where it turns right, the two sides meet in a point, or are joined
// by a chord if an edge is too short for that. The rings' curves together hold the whole boundary
// of their margin.
#pragma once

#include <span>
#include <vector>

#include "geometry/point.h"

namespace pocketpath {

struct OffsetNode {
  enum class Kind : std::uint8_t {
    kBend,     ///< An end or a meeting of straight sides.
    kApex,     ///< Where two tangents meet. The nodes on both sides of it are on the circle.
    kTangent,  ///< Where a side touches a circle. The curve does not bend there.
  };

  Point point;
  Kind kind;
  Point centre{};  ///< Of an apex's circle.
};

class Offsetter {
 public:
  /// Apexes stand out by up to `tolerance` times the radius. `slack` is added to the radius to
  /// outweigh rounding, except along an axis, where the offset is rounded outward instead.
  Offsetter(double radius, double tolerance, double slack);

  /// The ring may repeat points, turn back on itself, or be one point.
  std::vector<OffsetNode> curve_of(std::span<const Point> ring) const;

 private:
  struct Side {
    Point along;  ///< A unit vector.
    double length = 0;
    bool is_exact = false;  ///< Whether it has no slack.

    Point outward() const { return {along.y, -along.x}; }
  };

  Point beside(Point vertex, const Side& side) const;
  void go_round(Point vertex, const Side& in, const Side& out, double turn,
                std::vector<OffsetNode>& curve) const;
  void meet(Point vertex, const Side& in, const Side& out, std::vector<OffsetNode>& curve) const;

  double radius_;
  double slack_;
  double widest_turn_;  ///< At one apex, in radians.
};

}  // namespace pocketpath

#include "geometry/domain/offset.h"

#include <numbers>

#include "geometry/predicates.h"

namespace pocketpath {
namespace {

using Kind = OffsetNode::Kind;

/// x + step, rounded away from x. The error of the sum is that of Knuth's two-sum.
double moved(double x, double step) {
  const double sum = x + step;
  const double taken = sum - x;
  const double error = (x - (sum - taken)) + (step - taken);
  const bool falls_short = step > 0 ? error > 0 : error < 0;
  return falls_short ? std::nextafter(sum, std::copysign(kInfinity, step)) : sum;
}

/// The vertices at which the ring turns, or its one point.
std::vector<Point> turning_points(std::span<const Point> ring) {
  std::vector<Point> distinct;
  std::unique_copy(ring.begin(), ring.end(), std::back_inserter(distinct));
  if (distinct.size() > 1 && distinct.back() == distinct.front()) distinct.pop_back();
  std::vector<Point> points;
  for (std::size_t i = 0, n = distinct.size(); i < n; ++i) {
    const Point before = distinct[(i + n - 1) % n];
    const Point at = distinct[i];
    const Point after = distinct[(i + 1) % n];
    if (n == 1 || (before < at) != (at < after) || orientation(before, at, after) != 0) {
      points.push_back(at);
    }
  }
  return points;
}

}  // namespace

Offsetter::Offsetter(double radius, double tolerance, double slack)
    : radius_(radius), slack_(slack), widest_turn_(2 * std::acos(1 / (1 + tolerance))) {}

Point Offsetter::beside(Point vertex, const Side& side) const {
  if (!side.is_exact) return vertex + (radius_ + slack_) * side.outward();
  const Point step = radius_ * side.outward();
  return {moved(vertex.x, step.x), moved(vertex.y, step.y)};
}

void Offsetter::go_round(Point vertex, const Side& in, const Side& out, double turn,
                         std::vector<OffsetNode>& curve) const {
  const int apexes = std::max(1, static_cast<int>(std::ceil(turn / widest_turn_)));
  const double half = turn / (2 * apexes);
  const double radius = radius_ + slack_;
  const auto at = [&](int halves, double reach) {
    const double angle = halves * half;
    return vertex + reach * (std::cos(angle) * in.outward() + std::sin(angle) * in.along);
  };
  const double overhang = radius * std::tan(half) + slack_;
  curve.push_back({beside(vertex, in), Kind::kTangent});
  for (int i = 0; i < apexes; ++i) {
    const bool is_last = i + 1 == apexes;
    const Point apex = i == 0 && in.is_exact     ? beside(vertex, in) + overhang * in.along
                       : is_last && out.is_exact ? beside(vertex, out) - overhang * out.along
                                                 : at(2 * i + 1, radius / std::cos(half));
    curve.push_back({apex, Kind::kApex, vertex});
    curve.push_back({is_last ? beside(vertex, out) : at(2 * i + 2, radius), Kind::kTangent});
  }
}

// What a meeting point cuts off each side must lie beside the other edge, and leave room for the
// cut at the side's far end. At a sharp turn the point would be ill-conditioned.
void Offsetter::meet(Point vertex, const Side& in, const Side& out,
                     std::vector<OffsetNode>& curve) const {
  constexpr double kSharpestCosine = -0.5;
  constexpr double kShareOfEdge = 0.45;
  const Point end = beside(vertex, in);
  const Point start = beside(vertex, out);
  const double cosine = dot(in.along, out.along);
  const double radius = radius_ + slack_;
  if (in.is_exact != out.is_exact || cosine < kSharpestCosine ||
      radius * std::abs(cross(in.along, out.along)) >
          (1 + cosine) * kShareOfEdge * std::min(in.length, out.length)) {
    curve.insert(curve.end(), {{end, Kind::kBend}, {start, Kind::kBend}});
  } else if (in.is_exact) {
    curve.push_back({in.along.x == 0 ? Point{end.x, start.y} : Point{start.x, end.y}, Kind::kBend});
  } else {
    curve.push_back(
        {vertex + (radius / (1 + cosine)) * (in.outward() + out.outward()), Kind::kBend});
  }
}

std::vector<OffsetNode> Offsetter::curve_of(std::span<const Point> ring) const {
  const std::vector<Point> points = turning_points(ring);
  const std::size_t n = points.size();
  std::vector<OffsetNode> curve;
  if (n == 1) {
    const Side any{{1, 0}};
    go_round(points[0], any, any, 2 * std::numbers::pi, curve);
    return curve;
  }
  std::vector<Side> sides;  // Side i leaves point i.
  for (std::size_t i = 0; i < n; ++i) {
    const Point step = points[(i + 1) % n] - points[i];
    const double length = std::hypot(step.x, step.y);
    sides.push_back({{step.x / length, step.y / length}, length, step.x == 0 || step.y == 0});
  }
  std::vector<double> turns;
  for (std::size_t i = 0; i < n; ++i) {
    Side& in = sides[(i + n - 1) % n];
    Side& out = sides[i];
    turns.push_back(std::atan2(std::abs(cross(in.along, out.along)), dot(in.along, out.along)));
    // Both sides of a slight turn end in one point, which has the slack.
    if (turns[i] <= widest_turn_) in.is_exact = out.is_exact = false;
  }
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t before = (i + n - 1) % n;
    if (orientation(points[before], points[i], points[(i + 1) % n]) >= 0) {
      go_round(points[i], sides[before], sides[i], turns[i], curve);
    } else {
      meet(points[i], sides[before], sides[i], curve);
    }
  }
  return curve;
}

}  // namespace pocketpath

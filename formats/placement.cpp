#include "formats/placement.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/rings.h"
#include "geometry/domain/hull_repair.h"
#include "geometry/domain/margin.h"
#include "geometry/domain/margin_exit.h"
#include "geometry/domain/snap.h"
#include "geometry/domain/union.h"

namespace pocketpath {
namespace {

/// A wall that is straight in degrees bends when projected: by 0.2 mm if 100 m long, at 45° north.
/// So an endpoint this near to a wall, in metres, counts as on it.
constexpr double kWallTolerance = 1e-3;

bool is_near(const Ring& ring, Point p, double reach) {
  for (std::size_t i = 0; reach > 0 && i < ring.size(); ++i) {
    if (Wall{ring[i], ring[(i + 1) % ring.size()]}.distance_to(p) <= reach) return true;
  }
  return false;
}

/// The boundary is `reach` thick.
Side locate_in_polygon(const Polygon& polygon, Point p, double reach) {
  const auto side_of = [&](const Ring& ring) {
    return is_near(ring, p, reach) ? Side::kBoundary : locate_in_ring(ring, p);
  };
  for (const Ring& hole : polygon.holes) {
    const Side side = side_of(hole);
    if (side != Side::kOutside) return side == Side::kInside ? Side::kOutside : side;
  }
  return side_of(polygon.outline);
}

}  // namespace

struct Placer::Margin {
  Margin(const Domain& true_walls, const FreeSpace& roomy, bool snaps)
      : bare(true_walls), walls(true_walls.obstacles()) {
    if (snaps) exit.emplace(bare, walls, roomy);
  }

  FreeSpace bare;
  WallTree walls;
  std::optional<MarginExit> exit;
};

Placer::~Placer() = default;

Placer::Placer(const MapView& map, double snap)
    : map_(map), snap_(snap), tolerance_(map.projection.in_degrees() ? kWallTolerance : 0) {
  if (snap > 0 || tolerance_ > 0 || map.origin.before_hulls || map.origin.bare) {
    space_.emplace(map.domain);
    if (map.origin.bare)
      margin_ = std::make_unique<const Margin>(*map.origin.bare, *space_, snap > 0);
  }
  if (!map.origin.before_hulls) return;
  std::vector<Box> boxes;
  for (const Polygon& polygon : *map.origin.before_hulls) {
    boxes.push_back(polygon.outline.empty() ? Box{{}, {}} : bounding_box(polygon.outline));
  }
  before_hulls_ = BoxTree(boxes);
  if (!map.domain.is_bounded()) return;
  hulls_ = Domain(merge_hulls(*map.origin.before_hulls).hulls);
  among_hulls_.emplace(hulls_);
}

/// For a point in an obstacle: whether only the hull repair put it there.
bool Placer::is_covered(Point p) const {
  return map_.origin.before_hulls && (!among_hulls_ || !among_hulls_->contains(p)) && was_free(p);
}

bool Placer::was_free(Point p) const {
  const std::vector<Polygon>& polygons = *map_.origin.before_hulls;
  const Box near{p - Point{tolerance_, tolerance_}, p + Point{tolerance_, tolerance_}};
  std::vector<std::uint32_t> touched;
  const auto holds = [&](std::uint32_t i) {
    const Side side = locate_in_polygon(polygons[i], p, tolerance_);
    if (side == Side::kBoundary) touched.push_back(i);
    return side == Side::kInside;
  };
  if (before_hulls_.find(
          p, [&](const Box& box) { return box.meets(near); }, holds) != kNone)
    return false;
  if (touched.size() < 2) return true;
  Plan plan;  // The point may be on a wall that two of them share.
  for (const std::uint32_t i : touched) plan.obstacles.polygons.push_back(polygons[i]);
  const Domain local = mend_domain(std::move(plan)).domain;
  return snap_to_free(FreeSpace(local), p, tolerance_).has_value();
}

/// For a point that is not free on a map with a clearance.
Placer::Placed Placer::place_off_margin(Point plane) const {
  if (tolerance_ > 0) {  // The margin allows for this much, so a path's own points stay free.
    if (const auto on_rim = snap_to_free(*space_, plane, kRoundTripError)) return {*on_rim, {}};
  }
  Move unmoved;
  std::optional<Point> start = plane;
  if (!margin_->bare.contains(plane)) {
    start = tolerance_ > 0 ? snap_to_free(margin_->bare, plane, tolerance_) : std::nullopt;
  }
  if (start) {
    unmoved = {.kind = Move::Kind::kTooNear, .room = margin_->walls.distance_to(*start)};
    const double widest = (1 + kArcTolerance + kSpareTolerance) * map_.origin.clearance;
    if (map_.origin.before_hulls && unmoved.room > widest) return {plane, {Move::Kind::kCovered}};
  } else if (is_covered(plane)) {
    return {plane, {Move::Kind::kCovered}};
  } else if (snap_ > 0) {
    start = snap_to_free(margin_->bare, plane, snap_);
  }
  if (!start || !margin_->exit) return {plane, unmoved};
  const std::optional<Point> free = margin_->exit->nearest(*start, snap_ + distance(plane, *start));
  if (!free || distance(plane, *free) > snap_) return {plane, unmoved};
  return {*free, {Move::Kind::kSnapped, distance(plane, *free)}};
}

Placer::Placed Placer::place(Point given) const {
  const Point plane = map_.projection.to_plane(given);
  if (!space_) return {plane, {}};
  if (space_->contains(plane)) return {plane, {}};
  if (margin_) return place_off_margin(plane);
  if (const std::optional<Point> on_wall =
          tolerance_ == 0 ? std::nullopt : snap_to_free(*space_, plane, tolerance_))
    return {*on_wall, {}};
  if (is_covered(plane)) return {plane, {Move::Kind::kCovered}};
  const std::optional<Point> free =
      snap_ > tolerance_ ? snap_to_free(*space_, plane, snap_) : std::nullopt;
  if (!free) return {plane, {}};
  return {*free, {Move::Kind::kSnapped, std::hypot(free->x - plane.x, free->y - plane.y)}};
}

std::string note_of(const QueryBatch::Moves& moves) {
  std::string text;
  if (moves.s.kind == Move::Kind::kStayed && moves.t.kind == Move::Kind::kStayed) return text;
  const auto add = [&](Move::Kind kind, std::string_view before, std::string_view after) {
    std::vector<std::string> ends;
    for (const auto& [name, move] : {std::pair("s", moves.s), std::pair("t", moves.t)}) {
      if (move.kind != kind) continue;
      ends.push_back(kind == Move::Kind::kSnapped   ? fmt::format("{} by {}", name, move.distance)
                     : kind == Move::Kind::kTooNear ? fmt::format("{} is {} away", name, move.room)
                                                    : name);
    }
    if (ends.empty()) return;
    text +=
        fmt::format("{}{}{}{}", text.empty() ? "" : ". ", before, fmt::join(ends, " and "), after);
  };
  add(Move::Kind::kSnapped, "snapped ", "");
  add(Move::Kind::kIntoCell, "moved ", " by 1e-9 in +x and +y: two walls touch there");
  add(Move::Kind::kCovered, "only the hull repair covers ", ": free in the original map");
  add(Move::Kind::kTooNear, "too near a wall: ", "");
  return text;
}

void path_to_file(std::vector<Point>& path, const Projection& projection, const Query& given,
                  QueryBatch::Moves moves) {
  if (path.empty() || !projection.in_degrees()) return;
  for (std::size_t i = 1; i + 1 < path.size(); ++i) path[i] = projection.to_file(path[i]);
  path.front() = moves.s.distance == 0 ? given.s : projection.to_file(path.front());
  path.back() = moves.t.distance == 0 ? given.t : projection.to_file(path.back());
}

}  // namespace pocketpath

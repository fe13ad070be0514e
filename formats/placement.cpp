#include "formats/placement.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/rings.h"
#include "formats/text.h"
#include "geometry/domain/hull_repair.h"
#include "geometry/domain/snap.h"
#include "geometry/domain/union.h"

namespace pocketpath {
namespace {

/// A wall that is straight in degrees bends when projected: by 0.2 mm if 100 m long, at 45° north.
/// So an endpoint this near to a wall, in metres, counts as on it.
constexpr double kWallTolerance = 1e-3;

/// How far, along each axis, a scenario's endpoint moves into its cell.
constexpr double kIntoCell = 1e-9;

bool is_near(const Ring& ring, Point p, double reach) {
  for (std::size_t i = 0; reach > 0 && i < ring.size(); ++i) {
    const Point along = ring[(i + 1) % ring.size()] - ring[i];
    if (along == Point{}) continue;
    const double share = std::clamp(dot(p - ring[i], along) / dot(along, along), 0.0, 1.0);
    if (distance(p, ring[i] + share * along) <= reach) return true;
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

/// Sorted.
std::vector<Point> touching_points(const Domain& domain) {
  std::vector<Point> points;
  for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
    if (domain.next_at_point(v) != v) points.push_back(domain.vertex(v));
  }
  std::sort(points.begin(), points.end());
  return points;
}

/// Whether a point in degrees is about on the map once its two numbers are swapped.
bool fits_swapped(Point given, const MapView& map) {
  const Box& box = map.domain.bounds();
  try {
    const Point p = map.projection.to_plane({given.y, given.x});
    return !box.empty() && distance(p, box.centre()) <= distance(box.low, box.high);
  } catch (const InputError&) {
    return false;
  }
}

bool is_projectable(Point given, const Projection& projection) {
  try {
    projection.to_plane(given);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void tell_of_moves(const QueryBatch& batch, const Notify& notify) {
  const auto tell = [&](Move::Kind kind, std::string_view before, std::string_view after) {
    std::size_t count = 0;
    std::size_t first = 0;
    for (std::size_t i = 0; i < batch.moves.size(); ++i) {
      if (count == 0) first = i + 1;
      count += int{batch.moves[i].s.kind == kind} + int{batch.moves[i].t.kind == kind};
    }
    if (count == 0) return;
    notify(fmt::format("{}{}{} ({}query {})", before, counted(count, "endpoint"), after,
                       count > 1 ? "the first in " : "", first));
  };
  tell(Move::Kind::kSnapped, "snapped ", " out of obstacles");
  tell(Move::Kind::kIntoCell, "moved ", " by 1e-9 in +x and +y, as two walls touch there");
  tell(Move::Kind::kCovered, "warning: only the hull repair covers ",
       "; such a point is free in the original map, and is `inside` here and never snapped");
}

void tell_of_degrees(const QueryBatch& batch, const MapView& map, const Notify& notify) {
  std::vector<Point> ends;
  for (const Query& query : batch.plane) ends.insert(ends.end(), {query.s, query.t});
  const double percent = map.projection.distortion_percent(ends);
  if (percent <= map.projection.distortion_percent(map.domain.vertices())) return;
  notify(fmt::format(
      "endpoints lie off the map, where the distortion of lengths is at most {:.2g}%", percent));
  constexpr double kFarOff = 3;  // Times the map's diagonal.
  const Box& box = map.domain.bounds();
  const auto is_far = [&](Point p) {
    return distance(p, box.centre()) > kFarOff * distance(box.low, box.high);
  };
  const auto fits = [&](const Query& q) {
    return fits_swapped(q.s, map) && fits_swapped(q.t, map);
  };
  if (std::ranges::all_of(ends, is_far) && std::ranges::all_of(batch.given.queries, fits)) {
    notify("warning: latitude and longitude seem swapped in the queries; longitude comes first");
  }
}

}  // namespace

Placer::Placer(const MapView& map, double snap)
    : map_(map), snap_(snap), tolerance_(map.projection.in_degrees() ? kWallTolerance : 0) {
  if (snap > 0 || tolerance_ > 0 || map.origin.before_hulls) space_.emplace(map.domain);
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

/// For a point that is not free.
bool Placer::is_under_hull(Point p) const { return !among_hulls_ || !among_hulls_->contains(p); }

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

Placer::Placed Placer::place(Point given) const {
  const Point plane = map_.projection.to_plane(given);
  if (!space_) return {plane, {}};
  if (space_->contains(plane)) return {plane, {}};
  if (const std::optional<Point> on_wall =
          tolerance_ == 0 ? std::nullopt : snap_to_free(*space_, plane, tolerance_))
    return {*on_wall, {}};
  if (map_.origin.before_hulls && is_under_hull(plane) && was_free(plane))
    return {plane, {Move::Kind::kCovered}};
  const std::optional<Point> free =
      snap_ > tolerance_ ? snap_to_free(*space_, plane, snap_) : std::nullopt;
  if (!free) return {plane, {}};
  return {*free, {Move::Kind::kSnapped, std::hypot(free->x - plane.x, free->y - plane.y)}};
}

QueryBatch place_queries(QueryFile given, const MapView& map, double snap, const Notify& notify) {
  const Placer placer(map, snap);
  QueryBatch batch{std::move(given), {}, {}};
  const GridSize grid = map.origin.grid;
  batch.names_cells = batch.given.is_scenario && grid.width > 0;
  batch.has_notes = batch.names_cells || map.origin.clearance > 0;
  const std::vector<Point> touching =
      batch.names_cells ? touching_points(map.domain) : std::vector<Point>();
  const auto place = [&](Point p) -> Placer::Placed {
    if (std::binary_search(touching.begin(), touching.end(), p)) {
      return {p + Point{kIntoCell, kIntoCell}, {Move::Kind::kIntoCell, kIntoCell}};
    }
    try {
      return placer.place(p);
    } catch (const InputError& error) {
      throw InputError(
          fmt::format("query {}: {}; {}", batch.plane.size() + 1, error.what(),
                      is_projectable({p.y, p.x}, map.projection)
                          ? "latitude and longitude seem swapped: longitude comes first"
                          : "give queries in the map's own coordinates"));
    }
  };
  for (const Query& query : batch.given.queries) {
    const Placer::Placed s = place(query.s);
    const Placer::Placed t = place(query.t);
    batch.plane.push_back({s.plane, t.plane});
    batch.moves.push_back({s.move, t.move});
  }
  if (!notify || batch.plane.empty()) return batch;
  tell_of_moves(batch, notify);
  if (map.projection.in_degrees()) tell_of_degrees(batch, map, notify);
  const Point stated = batch.given.map_size;
  const Point size{static_cast<double>(grid.width), static_cast<double>(grid.height)};
  if (batch.names_cells && stated != size && stated != Point{size.y, size.x}) {
    notify(fmt::format(
        "warning: the scenario is for a map of {} by {} cells, but this one has {} by {}", stated.x,
        stated.y, size.x, size.y));
  }
  return batch;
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
  for (Point& p : path) p = projection.to_file(p);
  if (moves.s.distance == 0) path.front() = given.s;
  if (moves.t.distance == 0) path.back() = given.t;
}

}  // namespace pocketpath

// The part of placement.h that places a whole file's points, and tells the user what it noticed.
#include <fmt/format.h>
#include <tbb/blocked_range.h>
#include <tbb/parallel_reduce.h>

#include <algorithm>

#include "formats/placement.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

/// How far, along each axis, a scenario's endpoint moves into its cell.
constexpr double kIntoCell = 1e-9;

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

/// A file's endpoints, in order.
struct Ends {
  std::span<const Point> given;
  std::function<std::string(std::size_t)> name_of;  ///< Of an endpoint's row.
  std::vector<Point> plane{};
  std::vector<Move> moves{};
};

/// Runs in parallel, but throws for the first endpoint that is at fault.
void place_all(Ends& ends, const MapView& map, double snap, std::span<const Point> touching) {
  const Placer placer(map, snap);
  const auto place = [&](Point p) -> Placer::Placed {
    if (!std::binary_search(touching.begin(), touching.end(), p)) return placer.place(p);
    const Point in_cell = p + Point{kIntoCell, kIntoCell};
    if (map.origin.bare) return placer.place(in_cell);
    return {in_cell, {Move::Kind::kIntoCell, kIntoCell}};
  };
  const std::size_t count = ends.given.size();
  ends.plane.resize(count);
  ends.moves.resize(count);
  using Range = tbb::blocked_range<std::size_t>;
  using Fault = std::pair<std::size_t, std::string>;
  constexpr std::size_t kGrain = 4096;
  const auto place_range = [&](const Range& range, const Fault& fault) {
    for (std::size_t i = range.begin(); i < std::min(range.end(), fault.first); ++i) {
      try {
        const Placer::Placed placed = place(ends.given[i]);
        ends.plane[i] = placed.plane;
        ends.moves[i] = placed.move;
      } catch (const InputError& error) {
        return Fault(i, error.what());
      }
    }
    return fault;
  };
  const auto [at, cause] =
      tbb::parallel_reduce(Range(0, count, kGrain), Fault(count, ""), place_range,
                           [](const Fault& a, const Fault& b) { return std::min(a, b); });
  if (at == count) return;
  throw InputError(fmt::format("{}: {}; {}", ends.name_of(at), cause,
                               is_projectable({ends.given[at].y, ends.given[at].x}, map.projection)
                                   ? "latitude and longitude seem swapped: longitude comes first"
                                   : "give queries in the map's own coordinates"));
}

void tell_of_moves(const Ends& ends, const Origin& origin, const Notify& notify) {
  const auto tell = [&](Move::Kind kind, std::string_view before, std::string_view after) {
    const auto count = std::ranges::count(ends.moves, kind, &Move::kind);
    if (count == 0) return;
    const auto first = std::ranges::find(ends.moves, kind, &Move::kind) - ends.moves.begin();
    notify(fmt::format("{}{}{} ({}{})", before, counted(count, "endpoint"), after,
                       count > 1 ? "the first in " : "", ends.name_of(first)));
  };
  tell(Move::Kind::kSnapped, "snapped ", origin.bare ? " clear of the walls" : " out of obstacles");
  tell(Move::Kind::kTooNear, "too near a wall, and so `inside`: ", "; see --snap");
  tell(Move::Kind::kIntoCell, "moved ", " by 1e-9 in +x and +y, as two walls touch there");
  tell(Move::Kind::kCovered, "warning: only the hull repair covers ",
       "; such a point is free in the original map, and is `inside` here and never snapped");
}

void tell_of_degrees(const Ends& ends, const MapView& map, const Notify& notify) {
  if (!map.projection.in_degrees()) return;
  const double percent = map.projection.distortion_percent(ends.plane);
  if (percent <= map.projection.distortion_percent(map.domain.vertices())) return;
  notify(fmt::format(
      "endpoints lie off the map, where the distortion of lengths is at most {:.2g}%", percent));
  constexpr double kFarOff = 3;  // Times the map's diagonal.
  const Box& box = map.domain.bounds();
  const auto is_far = [&](Point p) {
    return distance(p, box.centre()) > kFarOff * distance(box.low, box.high);
  };
  const auto fits = [&](Point given) { return fits_swapped(given, map); };
  if (std::ranges::all_of(ends.plane, is_far) && std::ranges::all_of(ends.given, fits)) {
    notify("warning: latitude and longitude seem swapped in the queries; longitude comes first");
  }
}

}  // namespace

QueryBatch place_queries(QueryFile given, const MapView& map, double snap, const Notify& notify) {
  QueryBatch batch{std::move(given), {}, {}};
  const GridSize grid = map.origin.grid;
  batch.names_cells = batch.given.is_scenario && grid.width > 0;
  batch.has_notes = batch.names_cells || map.origin.clearance > 0;
  const std::vector<Point> touching =
      batch.names_cells ? touching_points(map.origin.bare ? *map.origin.bare : map.domain) : std::vector<Point>();
  std::vector<Point> points;
  points.reserve(2 * batch.given.queries.size());
  for (const auto [s, t] : batch.given.queries) points.insert(points.end(), {s, t});
  Ends ends{points, [](std::size_t i) { return fmt::format("query {}", i / 2 + 1); }};
  place_all(ends, map, snap, touching);
  batch.plane.reserve(points.size() / 2);
  batch.moves.reserve(points.size() / 2);
  for (std::size_t i = 0; i < points.size(); i += 2) {
    batch.plane.push_back({ends.plane[i], ends.plane[i + 1]});
    batch.moves.push_back({ends.moves[i], ends.moves[i + 1]});
  }
  if (!notify || points.empty()) return batch;
  tell_of_moves(ends, map.origin, notify);
  tell_of_degrees(ends, map, notify);
  const Point stated = batch.given.map_size;
  const Point size{static_cast<double>(grid.width), static_cast<double>(grid.height)};
  if (batch.names_cells && stated != size && stated != Point{size.y, size.x}) {
    notify(fmt::format(
        "warning: the scenario is for a map of {} by {} cells, but this one has {} by {}", stated.x,
        stated.y, size.x, size.y));
  }
  return batch;
}

std::vector<Point> place_points(const PointFile& given, const std::string& source,
                                const MapView& map, double snap, const Notify& notify) {
  Ends ends{given.points, [&](std::size_t i) {
              return fmt::format("{}: point {}", source, excerpt(given.ids[i]));
            }};
  place_all(ends, map, snap, {});
  if (notify) {
    tell_of_moves(ends, map.origin, notify);
    tell_of_degrees(ends, map, notify);
  }
  return std::move(ends.plane);
}

}  // namespace pocketpath

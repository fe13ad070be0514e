// The part of placement.h that places a whole file's points, and tells the user what it noticed.
#include <fmt/format.h>
#include <tbb/blocked_range.h>
#include <tbb/parallel_reduce.h>

#include <algorithm>
#include <map>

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

/// A file's endpoints by their numbers, and the room for what becomes of them.
struct Ends {
  std::size_t count;
  std::function<Point(std::size_t)> given;
  std::function<Point&(std::size_t)> plane;
  std::function<Move&(std::size_t)> move;
  std::function<std::string(std::size_t)> name_of;  ///< Of an endpoint's row.
};

/// Runs in parallel, but throws for the first endpoint that is at fault.
void place_all(const Ends& ends, const MapView& map, double snap, std::span<const Point> touching) {
  const Placer placer(map, snap);
  const auto place = [&](Point p) -> Placer::Placed {
    if (!std::binary_search(touching.begin(), touching.end(), p)) return placer.place(p);
    const Point in_cell = p + Point{kIntoCell, kIntoCell};
    if (map.origin.bare) return placer.place(in_cell);
    return {in_cell, {Move::Kind::kIntoCell, kIntoCell}};
  };
  const std::size_t count = ends.count;
  using Range = tbb::blocked_range<std::size_t>;
  using Fault = std::pair<std::size_t, std::string>;
  constexpr std::size_t kGrain = 4096;
  const auto place_range = [&](const Range& range, const Fault& fault) {
    for (std::size_t i = range.begin(); i < std::min(range.end(), fault.first); ++i) {
      try {
        const Placer::Placed placed = place(ends.given(i));
        ends.plane(i) = placed.plane;
        ends.move(i) = placed.move;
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
                               is_projectable({ends.given(at).y, ends.given(at).x}, map.projection)
                                   ? "latitude and longitude seem swapped: longitude comes first"
                                   : "give queries in the map's own coordinates"));
}

void tell_of_moves(const Ends& ends, const Origin& origin, const Notify& notify) {
  std::map<Move::Kind, std::pair<std::size_t, std::size_t>> firsts_and_counts;
  for (std::size_t i = 0; i < ends.count; ++i) {
    if (const Move::Kind kind = ends.move(i).kind; kind != Move::Kind::kStayed)
      ++firsts_and_counts.try_emplace(kind, i, 0).first->second.second;
  }
  const auto tell = [&](Move::Kind kind, std::string_view before, std::string_view after) {
    const auto [first, count] = firsts_and_counts[kind];
    if (count == 0) return;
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
  Point farthest;
  for (std::size_t i = 0; i < ends.count; ++i) {
    if (const Point p = ends.plane(i); dot(p, p) > dot(farthest, farthest)) farthest = p;
  }
  const double percent = map.projection.distortion_percent(std::span(&farthest, 1));
  if (percent <= map.projection.distortion_percent(map.domain.vertices())) return;
  notify(fmt::format(
      "endpoints lie off the map, where the distortion of lengths is at most {:.2g}%", percent));
  constexpr double kFarOff = 3;  // Times the map's diagonal.
  const Box& box = map.domain.bounds();
  const auto is_far = [&](Point p) {
    return distance(p, box.centre()) > kFarOff * distance(box.low, box.high);
  };
  for (std::size_t i = 0; i < ends.count; ++i) {
    if (!is_far(ends.plane(i)) || !fits_swapped(ends.given(i), map)) return;
  }
  notify("warning: latitude and longitude seem swapped in the queries; longitude comes first");
}

}  // namespace

QueryBatch place_queries(QueryFile given, const MapView& map, double snap, const Notify& notify) {
  QueryBatch batch{std::move(given), {}, {}};
  const GridSize grid = map.origin.grid;
  batch.names_cells = batch.given.is_scenario && grid.width > 0;
  batch.has_notes = batch.names_cells || map.origin.clearance > 0;
  const std::vector<Point> touching =
      batch.names_cells ? touching_points(map.origin.bare ? *map.origin.bare : map.domain)
                        : std::vector<Point>();
  const std::size_t count = batch.given.queries.size();
  batch.plane.resize(count);
  batch.moves.resize(count);
  const auto end_in = [](auto& pairs) {
    return [&pairs](std::size_t i) -> auto& {
      return i % 2 == 0 ? pairs[i / 2].s : pairs[i / 2].t;
    };
  };
  const Ends ends{2 * count, end_in(batch.given.queries), end_in(batch.plane), end_in(batch.moves),
                  [](std::size_t i) { return fmt::format("query {}", i / 2 + 1); }};
  place_all(ends, map, snap, touching);
  if (!notify || count == 0) return batch;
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
  std::vector<Point> plane(given.points.size());
  std::vector<Move> moves(plane.size());
  const auto item_in = [](auto& items) {
    return [&items](std::size_t i) -> auto& { return items[i]; };
  };
  const Ends ends{
      plane.size(), item_in(given.points), item_in(plane), item_in(moves),
      [&](std::size_t i) { return fmt::format("{}: point {}", source, excerpt(given.ids[i])); }};
  place_all(ends, map, snap, {});
  if (notify) {
    tell_of_moves(ends, map.origin, notify);
    tell_of_degrees(ends, map, notify);
  }
  return plane;
}

}  // namespace pocketpath

#include "formats/clearance.h"

#include <fmt/format.h>

#include "formats/text.h"
#include "geometry/domain/hull_repair.h"
#include "geometry/domain/margin.h"
#include "geometry/domain/union.h"

namespace pocketpath {
namespace {

/// The growth in the plane that holds both bounds of a radius on the ground, for walls at these
/// vertices. Their margin reaches `beyond` them.
Growth on_ground(double radius, std::span<const Point> vertices, double beyond,
                 const Projection& projection) {
  if (!projection.in_degrees()) return {radius};
  constexpr double kMostDistortion = 0.0065;  // Beyond it, too little of the 1% is left for arcs.
  constexpr double kMostShrinking = 0.001;    // Within that, only the ellipsoid shortens lengths.
  double farthest = 0;
  for (const Point p : vertices) farthest = std::max(farthest, norm(p));
  const double distortion = projection.distortion({farthest + (1 + 2 * kArcTolerance) * beyond, 0});
  if (!(distortion <= kMostDistortion)) {
    throw DomainError(fmt::format(
        "it reaches so far from the map's centre that projecting would distort it by over {:g}%",
        100 * kMostDistortion));
  }
  // Lines that are straight in the plane are within a quarter of r^3 / R^2 of geodesics, r being
  // their distance from the centre. A town's map can afford that, for the wall and for the path.
  constexpr double kEarthRadius = 6.3e6;
  constexpr double kMostForBending = 0.001;
  const double bending = std::pow(farthest, 3) / (2 * kEarthRadius * kEarthRadius);
  const double grown =
      radius * (1 + distortion) + std::min(bending, kMostForBending * radius) + 2 * kRoundTripError;
  const double most = radius * (1 + kArcTolerance) * (1 - std::min(distortion, kMostShrinking));
  return {grown, most / grown - 1};
}

/// The least radius that can be held to 1%.
double finest_for(std::span<const Point> vertices, const Projection& projection) {
  constexpr double kRoundTrips = 2000;
  return std::max(least_radius(bounding_box(vertices)),
                  projection.in_degrees() ? kRoundTrips * kRoundTripError : 0);
}

template <class Step>
auto naming_flag(std::string_view flag, double value, const Step& step) {
  try {
    return step();
  } catch (const DomainError& error) {
    throw InputError(fmt::format("{} {} is too much: {}", flag, value, error.what()));
  }
}

/// Margins that meet are merged as the hull repair merges obstacles.
Domain merged_margins(const Domain& hulls, Growth growth, Origin& origin, const Notify& tell) {
  std::vector<Polygon> grown;
  for (Ring& ring : grown_obstacles(hulls, growth)) grown.push_back({std::move(ring), {}});
  Domain merged(merge_hulls(grown).hulls);
  if (merged.obstacle_count() == hulls.obstacle_count()) return merged;
  tell(fmt::format("hull repair: with the clearance, {} became {}",
                   counted(hulls.obstacle_count(), "obstacle"), merged.obstacle_count()));
  if (!origin.before_hulls) {
    origin.before_hulls = std::make_shared<const std::vector<Polygon>>(polygons_of(hulls));
  }
  return merged;
}

}  // namespace

std::vector<Ring> there_and_back(std::vector<Polygon> lines) {
  std::vector<Ring> rings;
  for (Polygon& line : lines) {
    Ring& ring = rings.emplace_back(std::move(line.outline));
    if (const auto wild = std::ranges::find_if_not(ring, in_range); wild != ring.end()) {
      throw InputError(fmt::format(
          "line string {} has a coordinate that is not finite or is beyond {:g}: ({}, {})",
          rings.size(), kMaxCoordinate, wild->x, wild->y));
    }
    for (std::size_t i = ring.size() - 1; i > 1; --i) ring.push_back(ring[i - 1]);
  }
  return rings;
}

Domain barriers_of(const std::vector<Ring>& lines, const Projection& projection,
                   const ReadOptions& options, const Notify& tell) {
  std::vector<Point> vertices;
  for (const Ring& line : lines) vertices.insert(vertices.end(), line.begin(), line.end());
  const double finest = finest_for(vertices, projection);
  const double half = std::max(options.walls / 2, finest);
  if (options.walls / 2 < finest) {
    tell(
        fmt::format("warning: the coordinates are too coarse for --walls {}; walls are {:.2g} wide",
                    options.walls, 2 * half));
  }
  return naming_flag("--walls", options.walls, [&] {
    Growth growth = on_ground(half, vertices, half, projection);
    if (options.clearance > 0) {
      // The margin keeps the angles of these arcs, and may stand out by 1% of the clearance alone.
      growth.tolerance -= kArcTolerance * half / (half + options.clearance);
    }
    return margin_of_lines(lines, growth);
  });
}

void keep_clearance(Map& map, const ReadOptions& options, const Notify& tell) {
  if (options.clearance == 0) return;
  map.origin.clearance = options.clearance;
  map.origin.bare = std::make_shared<const Domain>(std::move(map.domain));
  const Domain& bare = *map.origin.bare;
  const double radius = std::max(options.clearance, finest_for(bare.vertices(), map.projection));
  if (radius > options.clearance && bare.vertex_count() > 0) {
    tell(
        fmt::format("warning: the coordinates are too coarse for --clearance {}; paths keep {:.2g}",
                    options.clearance, radius));
  }
  map.domain = naming_flag("--clearance", options.clearance, [&] {
    const Growth growth =
        on_ground(radius, bare.vertices(), bare.is_bounded() ? 0 : radius, map.projection);
    return options.repair_hull && bare.is_convex() ? merged_margins(bare, growth, map.origin, tell)
                                                   : with_margin(bare, growth);
  });
}

}  // namespace pocketpath

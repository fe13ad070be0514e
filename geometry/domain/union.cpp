#include "geometry/domain/union.h"

#include <map>
#include <optional>

#include "geometry/domain/wall_tracing.h"

namespace pocketpath {
namespace {

/// Leaves the plan as it was, unless that is a convex domain as it stands.
std::optional<Domain> as_convex(Plan& plan) {
  std::vector<Polygon>& polygons = plan.obstacles.polygons;
  const auto has_holes = [](const Polygon& polygon) { return !polygon.holes.empty(); };
  if (!plan.enclosures.empty() || std::any_of(polygons.begin(), polygons.end(), has_holes))
    return {};
  const auto is_clockwise = [](const Polygon& polygon) { return signed_area(polygon.outline) < 0; };
  if (plan.obstacles.rule == Area::Rule::kWinding &&
      std::any_of(polygons.begin(), polygons.end(), is_clockwise)) {
    return {};
  }
  std::vector<Ring> rings;
  rings.reserve(polygons.size());
  for (Polygon& polygon : polygons) rings.push_back(std::move(polygon.outline));
  try {
    return Domain(rings);
  } catch (const DomainError&) {
    for (std::size_t i = 0; i < rings.size(); ++i) polygons[i].outline = std::move(rings[i]);
    return {};
  }
}

/// What the rings enclose is the free space of a bounded domain, or the obstacles of another.
Plan plan_within(std::vector<Ring> rings, bool is_bounded) {
  Plan plan{{{}, Area::Rule::kWinding}};
  Area& area = is_bounded ? plan.enclosures.emplace_back(plan.obstacles) : plan.obstacles;
  for (Ring& ring : rings) {
    if (is_bounded) std::reverse(ring.begin(), ring.end());
    area.polygons.push_back({std::move(ring), {}});
  }
  return plan;
}

/// Adds a ring round the polygon's inside, cut into simple loops where it touches itself.
void add_loops(const Ring& ring, Polygon& polygon) {
  const auto add = [&](Ring loop) {
    std::rotate(loop.begin(), std::min_element(loop.begin(), loop.end()), loop.end());
    if (orientation(loop.back(), loop[0], loop[1]) > 0) {
      polygon.outline = std::move(loop);
    } else {
      polygon.holes.push_back(std::move(loop));
    }
  };
  Ring open;
  std::map<Point, std::ptrdiff_t> places;
  for (Point p : ring) {
    const auto [known, is_new] = places.try_emplace(p, std::ssize(open));
    if (is_new) {
      open.push_back(p);
      continue;
    }
    const auto first = open.begin() + known->second;
    add(Ring(first, open.end()));
    std::for_each(first + 1, open.end(), [&](Point gone) { places.erase(gone); });
    open.erase(first + 1, open.end());
  }
  add(std::move(open));
}

/// A polygon for each component of a bounded domain.
std::vector<Polygon> components_of(const Domain& domain) {
  std::vector<Polygon> polygons(domain.component_count());
  for (std::uint32_t i = 0; i < domain.obstacle_count(); ++i) {
    add_loops(Ring(domain.obstacle(i).rbegin(), domain.obstacle(i).rend()),
              polygons[domain.component_of(domain.first_vertex(i))]);
  }
  return polygons;
}

}  // namespace

// Rounded walls are overlaid afresh until none cross. The second round nearly always finds that.
Domain domain_of(const Cover& cover) {
  TracedWalls traced = trace_walls(cover);
  constexpr int kMostRounds = 32;
  for (int round = 0; traced.is_rounded; ++round) {
    if (round == kMostRounds) {
      throw DomainError(
          "edges cross so densely that their union cannot be rounded to doubles; round the "
          "coordinates to fewer digits");
    }
    Cover again = cover_of(plan_within(std::move(traced.walls.rings), traced.walls.is_bounded));
    again.keeps_to_axes = cover.keeps_to_axes;
    traced = trace_walls(again);
  }
  if (traced.walls.is_bounded && traced.walls.rings.empty()) {
    throw DomainError("there is no free space: the walkable area is empty, or all in obstacles");
  }
  return Domain::within_walls(std::move(traced.walls));
}

Plan plan_of(const Domain& domain) {
  std::vector<Ring> rings;
  for (std::span<const Point> ring : domain.obstacles())
    rings.emplace_back(ring.begin(), ring.end());
  return plan_within(std::move(rings), domain.is_bounded());
}

Domain make_domain(Plan plan) {
  if (std::optional<Domain> convex = as_convex(plan)) return std::move(*convex);
  std::size_t polygons = plan.obstacles.polygons.size();
  for (const Area& enclosure : plan.enclosures) polygons += enclosure.polygons.size();
  const Cover cover = cover_of(plan);
  cover.faults.throw_if_any(fmt::format("{} polygons", polygons));
  return domain_of(cover);
}

MendedDomain mend_domain(Plan plan) {
  if (std::optional<Domain> convex = as_convex(plan)) return {std::move(*convex), 0, {}};
  const Cover cover = cover_of(plan);
  return {domain_of(cover), cover.faults.count(), cover.faults.first()};
}

std::vector<Polygon> polygons_of(const Domain& domain) {
  if (domain.is_bounded()) return components_of(domain);
  Area obstacles = plan_of(domain).obstacles;
  if (domain.is_convex()) return std::move(obstacles.polygons);
  return components_of(make_domain({.enclosures = {std::move(obstacles)}}));
}

}  // namespace pocketpath

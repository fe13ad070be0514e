#include "formats/flattening.h"

#include <algorithm>
#include <optional>

#include "formats/rings.h"
#include "geometry/domain/hull_repair.h"

namespace pocketpath {
namespace {

std::vector<Ring*> rings_of(Plan& plan, bool with_obstacles) {
  std::vector<Ring*> rings;
  const auto add = [&](Ring& ring) { rings.push_back(&ring); };
  if (with_obstacles) for_each_ring(plan.obstacles.polygons, add);
  for (Area& enclosure : plan.enclosures) for_each_ring(enclosure.polygons, add);
  return rings;
}

std::optional<Domain> as_convex_domain(const std::vector<Polygon>& polygons) {
  std::vector<Ring> rings;
  for (const Polygon& polygon : polygons) {
    if (!polygon.holes.empty()) return {};
    rings.push_back(polygon.outline);
  }
  try {
    return Domain(rings);
  } catch (const DomainError&) {
    return {};
  }
}

}  // namespace

Point centre_in_degrees(const std::vector<const Area*>& areas) {
  constexpr double kStepsPerDegree = 1000;
  const auto bounds = [&](double turn_below) {
    Box box;
    for (const Area* area : areas) {
      for_each_ring(area->polygons, [&](const Ring& ring) {
        for (const Point p : ring) box.add({p.x + (p.x < turn_below ? 360 : 0), p.y});
      });
    }
    return box;
  };
  const Box plain = bounds(-kInfinity);
  if (plain.empty()) return {};
  Point centre = plain.centre();
  if (plain.width() > 180) {
    const Box turned = bounds(centre.x);
    centre.x = std::remainder(turned.centre().x, 360);
    if (turned.width() > 180) centre = {0, std::copysign(90, centre.y)};
  }
  return {std::round(centre.x * kStepsPerDegree) / kStepsPerDegree,
          std::round(centre.y * kStepsPerDegree) / kStepsPerDegree};
}

Plan unwrapped(Plan plan) {
  const auto unwrap = [](Polygon& polygon) {
    const Ring& outline = polygon.outline;
    double turns = 0;
    bool jumps = false;
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const double step = outline[(i + 1) % outline.size()].x - outline[i].x;
      turns += std::round(step / 360);
      jumps = jumps || std::abs(step) > 180;
    }
    if (!jumps || turns != 0) return;
    const double middle = outline[0].x;
    const std::span one(&polygon, 1);
    for_each_ring(one, [&](Ring& ring) {
      for (Point& p : ring) p.x -= 360 * std::round((p.x - middle) / 360);
    });
  };
  std::ranges::for_each(plan.obstacles.polygons, unwrap);
  for (Area& enclosure : plan.enclosures) std::ranges::for_each(enclosure.polygons, unwrap);
  return plan;
}

/// Joining the seam gives one point of the plane to the two or more names of a point of the globe.
Point Flattener::project_vertex(Point p, bool join_seam) {
  Point named = p;
  if (join_seam && p.x == -180) named.x = 180;
  if (join_seam && (std::abs(p.x) == 360 || std::abs(p.y) == 90)) named.x = 0;
  anchors_.push_back({plain_.to_plane(named), p});
  return anchors_.back().plane;
}

void Flattener::project_keeping_convex(std::vector<Polygon>& polygons) {
  for_each_ring(polygons, [&](Ring& ring) {
    // A straight side in degrees bends a little, which must not make a convex ring dented.
    const bool convex = is_convex(ring);
    for (Point& p : ring) p = project_vertex(p, false);
    if (convex) ring = convex_hull(std::move(ring));
  });
}

void Flattener::project_joined(std::span<Ring* const> rings) {
  for (Ring* ring : rings) {
    for (Point& p : *ring) p = project_vertex(p, true);
  }
}

/// Pins the rings and the lines to each other, and projects the lines.
Contacts Flattener::pin(std::vector<Ring*> rings) {
  const std::size_t first_line = rings.size();
  for (Ring& line : lines_) rings.push_back(&line);
  const Contacts contacts = pin_contacts(rings, &plain_);
  project_joined(std::span(rings).subspan(first_line));
  return contacts;
}

void Flattener::project(Plan& plan) {
  pin(rings_of(plan, !lines_.empty()));
  project_keeping_convex(plan.obstacles.polygons);
  project_joined(rings_of(plan, false));
}

/// Drops the vertices that cutting a straight wall at the antimeridian left on it.
Domain Flattener::without_cuts(Domain domain) const {
  constexpr double kStraight = 1e-7;  // Metres; ten times the error of Projection::to_file.
  std::vector<Point> seam;
  for (const Projection::Anchor& anchor : anchors_) {
    if (std::abs(anchor.file.x) == 180) seam.push_back(anchor.plane);
  }
  if (seam.empty()) return domain;
  std::sort(seam.begin(), seam.end());
  Area walls{std::vector<Polygon>(domain.obstacle_count()), Area::Rule::kWinding};
  for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
    const Point p = domain.vertex(v);
    const Point back = domain.vertex(domain.previous(v)) - p;
    const Point on = domain.vertex(domain.next(v)) - p;
    const bool is_cut = std::binary_search(seam.begin(), seam.end(), p) &&
                        domain.next_at_point(v) == v && dot(back, on) < 0 &&
                        std::abs(cross(back, on)) <= kStraight * distance(back, on);
    if (!is_cut) walls.polygons[domain.obstacle_of(v)].outline.push_back(p);
  }
  if (!domain.is_bounded()) return make_domain({.obstacles = std::move(walls)});
  for (Polygon& polygon : walls.polygons) std::ranges::reverse(polygon.outline);
  return make_domain({.enclosures = {std::move(walls)}});
}

MendedDomain Flattener::mend(const Plan& plan) {
  Plan pinned = plan;
  const std::vector<Ring*> rings = rings_of(pinned, true);
  const Contacts contacts = pin(rings);
  if (plan.enclosures.empty() && !contacts.rings_touch &&
      (lines_.empty() || !contacts.edges_bent)) {
    std::vector<Polygon> hulls = plan.obstacles.polygons;
    project_keeping_convex(hulls);
    std::optional<Domain> convex = as_convex_domain(hulls);
    if (convex && contacts.edges_bent) {  // The chords may have parted obstacles that overlap.
      std::vector<Polygon> in_degrees = unwrapped(plan).obstacles.polygons;
      for (Polygon& polygon : in_degrees) polygon.outline = convex_hull(polygon.outline);
      std::erase_if(in_degrees, [](const Polygon& polygon) { return polygon.outline.size() < 3; });
      if (!as_convex_domain(in_degrees)) convex.reset();
    }
    if (convex) return {std::move(*convex), 0, {}};
    anchors_.clear();
  }
  project_joined(rings);
  MendedDomain mended = mend_domain(std::move(pinned));
  mended.domain = without_cuts(std::move(mended.domain));
  if (mended.invalid == 0) return mended;
  MendedDomain judged = mend_domain(unwrapped(plan));
  judged.domain = std::move(mended.domain);
  return judged;
}

Projection Flattener::projection_for(const Domain& domain) const {
  std::vector<Point> kept(domain.vertices().begin(), domain.vertices().end());
  std::sort(kept.begin(), kept.end());
  std::vector<Projection::Anchor> anchors;
  std::ranges::copy_if(anchors_, std::back_inserter(anchors),
                       [&](const Projection::Anchor& anchor) {
                         return std::binary_search(kept.begin(), kept.end(), anchor.plane);
                       });
  return Projection::about(plain_.centre(), std::move(anchors));
}

}  // namespace pocketpath

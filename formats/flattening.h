// Takes polygons in degrees into the plane, and remembers where each vertex came from.
//
//   Flattener flattener(centre_in_degrees(plan));
//   const Domain domain = flattener.mend(plan).domain;
//   const Projection projection = flattener.projection_for(domain);
#pragma once

#include <vector>

#include "formats/contacts.h"
#include "formats/projection.h"
#include "geometry/domain/union.h"

namespace pocketpath {

/// The middle of a map, which may lie across the antimeridian or round a pole. It is rounded, so
/// that a repaired copy of the map gets the same projection.
Point centre_in_degrees(const std::vector<const Area*>& areas);

/// Its steps throw InputError for a vertex that the projection does not cover.
class Flattener {
 public:
  /// `lines` are rings that bound nothing. They are projected with the plan, and what they touch
  /// in degrees they touch in the plane.
  explicit Flattener(Point centre, std::vector<Ring> lines = {})
      : plain_(Projection::about(centre)), lines_(std::move(lines)) {}

  const std::vector<Ring>& lines() const { return lines_; }
  const Projection& projection() const { return plain_; }

  /// The domain of a plan in degrees. What touches there touches in the plane. Convex obstacles
  /// that are apart in both stay a convex domain. Faults are those that the polygons have in
  /// degrees, and are placed so.
  MendedDomain mend(const Plan& plan);

  /// For the hull repair: projects the plan as it stands, and keeps convex obstacles convex.
  void project(Plan& plan);

  /// One that gives the domain's vertices back to the last bit.
  Projection projection_for(const Domain& domain) const;

 private:
  Point project_vertex(Point p, bool join_seam);
  void project_keeping_convex(std::vector<Polygon>& polygons);
  void project_joined(std::span<Ring* const> rings);
  Contacts pin(std::vector<Ring*> rings);
  Domain without_cuts(Domain domain) const;

  Projection plain_;
  std::vector<Ring> lines_;
  std::vector<Projection::Anchor> anchors_;
};

/// A copy of the plan in which no edge jumps round the globe, unless its ring circles a pole.
Plan unwrapped(Plan plan);

}  // namespace pocketpath

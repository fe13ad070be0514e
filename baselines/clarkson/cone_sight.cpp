#include "baselines/clarkson/cone_sight.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <atomic>

#include "support/checkpoint.h"

namespace pocketpath {
namespace {

/// Far more than the rounding in either test of enter().
constexpr double kMargin = 1.001;

}  // namespace

ConeSight::ConeSight(const Domain& domain, const FreeMesh& mesh, const Cones& cones)
    : domain_(&domain), mesh_(&mesh), cones_(&cones), visibility_(mesh) {
  double narrowest = kInfinity;
  double widest = 0;
  for (std::uint32_t i = 0; i < cones.size(); ++i) {
    const double tangent =
        cross(cones[i].first, cones[i].last) / dot(cones[i].first, cones[i].last);
    narrowest = std::min(narrowest, tangent);
    widest = std::max(widest, tangent);
  }
  narrow_tangent_ = narrowest / kMargin;
  squared_depth_ = kMargin * (1 + widest * widest);
}

void ConeSight::begin(Point eye) {
  eye_ = eye;
  cut_cone_ = kNone;
  nearest_.assign(cones_->size(), {});
}

const std::vector<Sides>& ConeSight::from_vertex(std::uint32_t v) {
  begin(domain_->vertex(v));
  cut_ = domain_->vertex(domain_->previous(v));
  cut_cone_ = cones_->containing(eye_, cut_);
  visibility_.look_from_vertex(v, *this);
  return nearest_;
}

void ConeSight::join(const Site& site, std::vector<std::uint32_t>& joined) {
  joined.clear();
  if (const std::uint32_t v = mesh_->vertex_at(site); v != kNone) {
    mesh_->any_at_point(v, [&](std::uint32_t w) { return joined.push_back(w), false; });
    return;
  }
  begin(site.point);
  visibility_.look_from_site(site, *this);
  for (const Sides& sides : nearest_) {
    if (sides.below != kNone) joined.push_back(sides.below);
  }
}

void ConeSight::see(std::uint32_t v) {
  const Point p = domain_->vertex(v);
  const std::uint32_t cone = cones_->containing(eye_, p);
  const bool is_past_cut = cone == cut_cone_ && orientation(eye_, cut_, p) >= 0;
  std::uint32_t& best = is_past_cut ? nearest_[cone].above : nearest_[cone].below;
  if (best == kNone || (*cones_)[cone].nearer(p, domain_->vertex(best))) best = v;
}

bool ConeSight::enter(const Beam& beam) {
  ++work_;
  const Point right = beam.right.direction(eye_, *mesh_);
  const Point left = beam.left.direction(eye_, *mesh_);
  if (!(cross(right, left) < narrow_tangent_ * dot(right, left)) ||
      mesh_->is_frame_corner(beam.right.vertex()) || mesh_->is_frame_corner(beam.left.vertex())) {
    return true;
  }
  const Triangle& triangle = mesh_->triangle(beam.triangle);
  const std::uint32_t entry_left =
      triangle.vertex[previous_corner(corner_of(triangle, beam.entry_right))];
  const Box side =
      bounding_box(std::array{mesh_->point(beam.entry_right), mesh_->point(entry_left)});
  const Point gap = Point{std::clamp(eye_.x, side.low.x, side.high.x),
                          std::clamp(eye_.y, side.low.y, side.high.y)} -
                    eye_;
  return dot(gap, gap) <= squared_depth_ * std::max(dot(right, right), dot(left, left));
}

ConeNeighbours cone_neighbours(const Domain& domain, const FreeMesh& mesh, const Cones& cones,
                               std::size_t& work) {
  using Range = tbb::blocked_range<std::uint32_t>;
  ConeNeighbours neighbours(cones.size(), std::vector<Sides>(domain.vertex_count()));
  std::atomic<std::size_t> entered = 0;
  tbb::parallel_for(Range(0, domain.vertex_count()), [&](const Range& range) {
    ConeSight sight(domain, mesh, cones);
    for (std::uint32_t v = range.begin(); v != range.end(); ++v) {
      checkpoint();
      const std::vector<Sides>& nearest = sight.from_vertex(v);
      for (std::uint32_t cone = 0; cone < cones.size(); ++cone) neighbours[cone][v] = nearest[cone];
    }
    entered += sight.work();
  });
  work += entered;
  return neighbours;
}

}  // namespace pocketpath

#include "geometry/domain/margin.h"

#include <optional>

#include "geometry/domain/cover.h"
#include "geometry/domain/free_space.h"
#include "geometry/domain/offset.h"
#include "geometry/domain/wall_tree.h"
#include "support/memory.h"

namespace pocketpath {
namespace {

using Rings = std::vector<std::span<const Point>>;

double magnitude_of(const Box& box) {
  return box.empty() ? 0 : std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
}

/// More than rounding moves a vertex of a margin whose coordinates are up to this large.
double slack_at(double magnitude) { return 0x1p-49 * magnitude; }

/// A growth, as the coordinates can hold it.
struct Sizes {
  Sizes(const Box& bounds, Growth growth)
      : radius(std::max(growth.radius, least_radius(bounds))),
        slack(slack_at(magnitude_of(bounds) + 2 * radius)),
        offsetter(radius, std::max(growth.tolerance - 3 * slack / radius, kFinestTolerance),
                  slack) {}

  double radius;
  double slack;
  Offsetter offsetter;
};

void require_in_range(const Box& bounds, Growth growth) {
  if (magnitude_of(bounds) +
          (1 + 2 * kArcTolerance) * std::max(growth.radius, least_radius(bounds)) <=
      kMaxCoordinate) {
    return;
  }
  throw DomainError(fmt::format("it would take coordinates beyond {:g}", kMaxCoordinate));
}

/// Finds the free faces among the offset curves of some rings.
class MarginCover {
 public:
  /// `domain` is what the rings bound, or null if they are lines.
  MarginCover(const Rings& rings, const Domain* domain, const Sizes& sizes)
      : domain_(domain), sizes_(sizes), walls_(rings), deep_(sizes.radius - 2 * sizes.slack) {
    for (const std::span<const Point> ring : rings) add(sizes.offsetter.curve_of(ring));
  }

  Cover run() {
    require_memory(cover_.segments.size() * kArrangementBytesPerSegment, 0, "the walls' margin");
    cover_.parts = arrange(cover_.segments);
    cover_.keeps_to_axes = true;
    judge_by_sides();
    judge_by_distance();
    return std::move(cover_);
  }

 private:
  static constexpr int kHalvings = 5;

  bool is_deep(Point p) const { return walls_.comes_within(p, p, deep_); }

  /// True only if the segment ab, or the short arc about `centre` from a to b, is deep in the
  /// margin throughout. A wall's margin is convex, and a disc holds under half of an equal circle.
  bool is_buried(Point a, Point b, const Point* centre, int halvings = kHalvings) const {
    Point middle = 0.5 * (a + b);
    if (centre != nullptr) {
      middle = *centre + (sizes_.radius / distance(middle, *centre)) * (middle - *centre);
    }
    bool is_middle_deep = false;
    const auto holds_both = [&](std::uint32_t i) {
      const Point foot = walls_[i].foot(middle);
      if (distance(foot, middle) >= deep_) return false;
      is_middle_deep = true;
      const Wall witness = centre == nullptr ? walls_[i] : Wall{foot, foot};
      return witness.distance_to(a) < deep_ && witness.distance_to(b) < deep_;
    };
    // Among many walls, the first few tell as much as all would.
    constexpr int kMostTried = 32;
    int tried = 0;
    bool is_held = false;
    walls_.any_near({middle, middle}, deep_, [&](std::uint32_t i) {
      is_held = holds_both(i);
      return is_held || (is_middle_deep && ++tried > kMostTried);
    });
    return is_held || (is_middle_deep && halvings > 0 && is_deep(a) && is_deep(b) &&
                       is_buried(a, middle, centre, halvings - 1) &&
                       is_buried(middle, b, centre, halvings - 1));
  }

  /// An apex is left out if its true arc is buried, so the curve is cut only at deep points.
  void add(const std::vector<OffsetNode>& curve) {
    const std::size_t n = curve.size();
    std::vector<bool> is_kept(n);  // From each node to the next.
    for (std::size_t i = 0; i < n; ++i) {
      const OffsetNode& next = curve[(i + 1) % n];
      if (next.kind == OffsetNode::Kind::kApex) {
        is_kept[i] = is_kept[i + 1] = !is_buried(curve[i].point, curve[i + 2].point, &next.centre);
        ++i;
      } else {
        is_kept[i] = !is_buried(curve[i].point, next.point, nullptr);
      }
    }
    std::vector<std::size_t> ends;
    for (std::size_t i = 0; i < n; ++i) {
      if (curve[i].kind != OffsetNode::Kind::kTangent || is_kept[i] != is_kept[(i + n - 1) % n]) {
        ends.push_back(i);
      }
    }
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const Point from = curve[ends[i]].point;
      const Point to = curve[ends[(i + 1) % ends.size()]].point;
      if (!is_kept[ends[i]] || from == to) continue;
      cover_.segments.push_back({std::min(from, to), std::max(from, to)});
      rises_.push_back(from < to);
    }
  }

  Wall edge_of(std::uint32_t half) const {
    const Arrangement& parts = cover_.parts;
    return {parts.vertices[parts.half_edges[half ^ 1].target].point,
            parts.vertices[parts.half_edges[half].target].point};
  }

  /// A free face is on the right of all its curves, but for loops that rounding made.
  void judge_by_sides() {
    constexpr double kMostOnLeft = 1.0 / 1024;
    struct Face {
      double length = 0;
      double on_left = 0;
      Box box;
    };
    const Arrangement& parts = cover_.parts;
    std::vector<Face> faces(parts.face_count);
    for (std::uint32_t half = 0; half < parts.half_edges.size(); ++half) {
      Face& face = faces[parts.half_edges[half].face];
      const Wall edge = edge_of(half);
      const double length = distance(edge.from, edge.to);
      const auto runs_along = [&](std::uint32_t i) { return rises_[i] == (half % 2 == 0); };
      face.length += length;
      if (std::ranges::any_of(parts.segments_of(half / 2), runs_along)) face.on_left += length;
      face.box.add(edge.to);
    }
    const double speck = std::max(kSpareTolerance * sizes_.radius, sizes_.slack);
    for (const Face& face : faces) {
      cover_.is_free.push_back(face.on_left <= kMostOnLeft * face.length &&
                               distance(face.box.low, face.box.high) > speck);
    }
    cover_.is_free[0] = domain_ == nullptr || !domain_->is_bounded();
  }

  /// Curves also close faces that way within the margin, and within obstacles.
  void judge_by_distance() {
    std::optional<FreeSpace> space;
    if (domain_ != nullptr) space.emplace(*domain_);
    std::vector<bool> is_located(cover_.is_free.size());
    for (std::uint32_t half = 0; half < cover_.parts.half_edges.size(); ++half) {
      const std::uint32_t face = cover_.parts.half_edges[half].face;
      if (!cover_.is_free[face]) continue;
      const Wall edge = edge_of(half);
      cover_.is_free[face] = !walls_.comes_within(edge.from, edge.to, deep_) &&
                             (!space || is_located[face] || space->contains(edge.to));
      is_located[face] = true;
      if (face == 0 && !cover_.is_free[0]) throw std::logic_error("a margin is not closed");
    }
  }

  const Domain* domain_;
  const Sizes& sizes_;
  WallTree walls_;
  double deep_;  ///< A point that is nearer than this to a wall is surely in the margin.
  Cover cover_;
  std::vector<bool> rises_;  ///< By segment: whether its curve runs from low to high.
};

}  // namespace

double least_radius(const Box& bounds) {
  constexpr double kSlacks = 1024;
  constexpr double kLeastWithSquare = 1e-100;
  return std::max(kSlacks * slack_at(magnitude_of(bounds)), kLeastWithSquare);
}

std::vector<Ring> grown_obstacles(const Domain& convex, Growth growth) {
  require_in_range(convex.bounds(), growth);
  const Sizes sizes(convex.bounds(), growth);
  std::vector<Ring> rings;
  for (const std::span<const Point> obstacle : convex.obstacles()) {
    Ring apexes;
    for (const OffsetNode& node : sizes.offsetter.curve_of(obstacle)) {
      if (node.kind == OffsetNode::Kind::kApex) apexes.push_back(node.point);
    }
    rings.push_back(convex_hull(std::move(apexes)));  // Rounding may have left dents.
  }
  return rings;
}

Domain with_margin(const Domain& domain, Growth growth) {
  if (domain.is_convex()) {
    const std::vector<Ring> rings = grown_obstacles(domain, growth);
    try {
      return Domain(rings);
    } catch (const DomainError&) {  // NOLINT(bugprone-empty-catch): some meet, so they are united.
    }
  }
  const Box& bounds = domain.bounds();
  if (!domain.is_bounded()) require_in_range(bounds, growth);
  if (!domain.is_bounded() || 2 * growth.radius < std::min(bounds.width(), bounds.height())) {
    const Cover cover = MarginCover(domain.obstacles(), &domain, Sizes(bounds, growth)).run();
    if (std::ranges::count(cover.is_free, true) > 0) return domain_of(cover);
  }
  throw DomainError("it leaves no free space: no point is farther than that from every wall");
}

Domain margin_of_lines(const std::vector<Ring>& lines, Growth growth) {
  Box bounds;
  for (const Ring& line : lines) {
    for (const Point p : line) bounds.add(p);
  }
  require_in_range(bounds, growth);
  return domain_of(MarginCover({lines.begin(), lines.end()}, nullptr, Sizes(bounds, growth)).run());
}

Domain with_obstacles(const Domain& domain, const Domain& more) {
  if (domain.obstacle_count() == 0) return more;
  Plan plan = plan_of(domain);
  std::ranges::move(plan_of(more).obstacles.polygons, std::back_inserter(plan.obstacles.polygons));
  return make_domain(std::move(plan));
}

}  // namespace pocketpath

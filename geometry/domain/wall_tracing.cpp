#include "geometry/domain/wall_tracing.h"

#include <boost/pending/disjoint_sets.hpp>
#include <cmath>

namespace pocketpath {
namespace {

/// A wall as the input has it, with free space on its left.
struct Line {
  Point from;
  Point to;

  Point direction() const {
    const Point along = to - from;
    return (1 / std::hypot(along.x, along.y)) * along;
  }
};

/// A double beside the crossing of two walls that is on the free side of neither. The narrower the
/// opening between them, the farther off that may be; if it is too far, `near` has to do.
Point rounded_inward(Point near, const Line& in, const Line& out, bool keeps_to_axes) {
  constexpr int kDoublings = 12;
  const auto suits = [&](const Line& line, Point p) {
    const int side = orientation(line.from, line.to, p);
    const bool is_kept = keeps_to_axes && (line.from.x == line.to.x || line.from.y == line.to.y);
    return is_kept ? side == 0 : side <= 0;
  };
  const Point first = in.direction();
  const Point second = out.direction();
  // The two terms point the same way, and do not vanish together.
  const Point inward = (first - second) + Point{first.y + second.y, -first.x - second.x};
  const double unit = 0x1p-54 * std::max(std::abs(near.x), std::abs(near.y));
  const auto beside = [](double x) {
    return std::array{x, std::nextafter(x, kInfinity), std::nextafter(x, -kInfinity)};
  };
  for (int step = 0; step <= kDoublings; ++step) {
    const Point pushed = near + (step == 0 ? 0 : std::ldexp(unit, step)) * inward;
    for (double x : beside(pushed.x)) {
      for (double y : beside(pushed.y)) {
        const Point p{x, y};
        if (in_range(p) && suits(in, p) && suits(out, p)) return p;
      }
    }
  }
  return near;
}

class Tracer {
 public:
  explicit Tracer(const Cover& cover)
      : cover_(cover),
        halves_(cover.parts.half_edges),
        components_(cover.parts.face_count),
        openings_(cover.parts.vertices.size()),
        traced_(halves_.size()) {}

  TracedWalls run() {
    for (std::uint32_t half = 0; half < halves_.size(); ++half) {
      if (is_wall(half)) {
        ++openings_[halves_[half].target];
      } else if (is_free(half)) {
        components_.union_set(std::size_t{halves_[half].face}, std::size_t{halves_[half ^ 1].face});
      }
    }
    for (std::uint32_t half = 0; half < halves_.size(); ++half) {
      if (is_wall(half) && !traced_[half]) trace(half);
    }
    result_.walls.is_bounded = !cover_.is_free[0];
    return std::move(result_);
  }

 private:
  bool is_free(std::uint32_t half) const { return cover_.is_free[halves_[half].face]; }
  bool is_wall(std::uint32_t half) const { return is_free(half) && !is_free(half ^ 1); }

  Line line_of(std::uint32_t half) const {
    const Segment& segment = cover_.segments[cover_.parts.segments_of(half / 2)[0]];
    return half % 2 == 0 ? Line{segment.low, segment.high} : Line{segment.high, segment.low};
  }

  void trace(std::uint32_t half) {
    Ring ring;
    while (!traced_[half]) {
      traced_[half] = true;
      std::uint32_t onward = halves_[half].next;
      while (!is_wall(onward)) onward = halves_[onward ^ 1].next;
      add_vertex(halves_[half].target, line_of(half), line_of(onward), ring);
      half = onward;
    }
    std::reverse(ring.begin(), ring.end());
    result_.walls.rings.push_back(std::move(ring));
    result_.walls.components.push_back(
        static_cast<std::uint32_t>(components_.find_set(std::size_t{halves_[half].face})));
  }

  void add_vertex(std::uint32_t v, const Line& in, const Line& out, Ring& ring) {
    const bool is_shared = openings_[v] > 1;
    if (!is_shared && cross_sign(in.from, in.to, out.from, out.to) == 0) return;
    const auto [point, is_rounded] = cover_.parts.vertices[v];
    ring.push_back(is_rounded && !is_shared ? rounded_inward(point, in, out, cover_.keeps_to_axes)
                                            : point);
    result_.is_rounded = result_.is_rounded || is_rounded;
  }

  const Cover& cover_;
  const std::vector<Arrangement::HalfEdge>& halves_;
  boost::disjoint_sets_with_storage<> components_;
  std::vector<std::uint32_t> openings_;  ///< By vertex.
  std::vector<bool> traced_;
  TracedWalls result_;
};

}  // namespace

TracedWalls trace_walls(const Cover& cover) { return Tracer(cover).run(); }

}  // namespace pocketpath

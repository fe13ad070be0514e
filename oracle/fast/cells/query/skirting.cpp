#include "oracle/fast/cells/query/skirting.h"

namespace pocketpath::fast {
namespace {

constexpr int kMostSegments = 256;
constexpr int kMostWallsFollowed = 256;

}  // namespace

double Skirting::find(const Site& from, Point to, double longest,
                      std::vector<std::uint32_t>& bends) {
  bends.clear();
  ahead_.clear();
  Site at = from;
  double length = 0;
  for (int tried = 0; tried < kMostSegments; ++tried) {
    const Point next = ahead_.empty() ? to : mesh_->point(ahead_.back());
    const double leg = distance(at.point, next);
    if (length + leg + distance(next, to) > longest) break;
    if (const std::uint32_t wall = mesh_->blocker(at, next); wall != kNone) {
      const std::uint32_t v = way_round(at.point, next, wall);
      if (v == kNone) break;
      ahead_.push_back(v);
      continue;
    }
    length += leg;
    if (ahead_.empty()) return length;
    bends.push_back(ahead_.back());
    ahead_.pop_back();
    at = mesh_->site_of(bends.back());
  }
  return kInfinity;
}

// Follows the ring each way until it has crossed the line again, and takes the vertex that stands
// out most as seen from the start.
std::uint32_t Skirting::way_round(Point from, Point to, std::uint32_t v) const {
  std::uint32_t best = kNone;
  double least = kInfinity;
  for (const double side : {-1.0, 1.0}) {
    const auto height = [&](std::uint32_t w) {
      return side * cross(to - from, domain_->vertex(w) - from);
    };
    std::uint32_t outermost = kNone;
    std::uint32_t w = v;
    for (int i = 0; i < kMostWallsFollowed;
         ++i, w = side < 0 ? domain_->next(w) : domain_->previous(w)) {
      if (height(w) <= 0) {
        if (outermost != kNone || (i > 0 && w == v)) break;
      } else if (outermost == kNone ||
                 side * cross(domain_->vertex(outermost) - from, domain_->vertex(w) - from) > 0) {
        outermost = w;
      }
    }
    // Where walls touch, a path could come by one opening and leave by another.
    if (outermost == kNone || domain_->next_at_point(outermost) != outermost) continue;
    const double length =
        distance(from, domain_->vertex(outermost)) + distance(domain_->vertex(outermost), to);
    if (length < least) {
      least = length;
      best = outermost;
    }
  }
  return best;
}

}  // namespace pocketpath::fast

#include "geometry/sight/lookout.h"

#include "geometry/predicates.h"
#include "geometry/turn_share.h"

namespace pocketpath {

bool Lookout::crosses(std::uint32_t wall, Point p) const {
  const Point a = domain_.vertex(wall);
  const Point b = domain_.vertex(domain_.next(wall));
  return orientation(a, b, eye_.point) * orientation(a, b, p) < 0 &&
         orientation(eye_.point, p, a) * orientation(eye_.point, p, b) < 0;
}

bool Lookout::sees(Point p) {
  if (p == eye_.point) return true;
  std::uint32_t& wall = walls_[static_cast<std::size_t>(turn_share(p - eye_.point) * kSectors)];
  if (wall != kNone && crosses(wall, p)) return false;
  const std::uint32_t v = mesh_.blocker(eye_, p);
  if (v != kNone) wall = crosses(v, p) ? v : domain_.previous(v);
  return v == kNone;
}

}  // namespace pocketpath

#include "oracle/fast/hulls/tightener.h"

#include "geometry/sight/taut.h"

namespace pocketpath::fast {

void Tightener::tighten(const std::array<Site, 2>& ends, std::vector<std::uint32_t>& bends) {
  ends_ = ends;
  slide(bends);
  const auto wrap = [&](std::uint32_t before, Point /*slack*/, std::uint32_t next) {
    chain_.clear();
    join(before, next, chain_);
    return std::span(chain_);
  };
  pull_taut(mesh_.domain(), ends[0].point, ends[1].point, bends, ahead_, wrap);
}

void Tightener::slide(std::vector<std::uint32_t>& bends) {
  const Domain& domain = mesh_.domain();
  const auto point = [&](std::uint32_t v, int end) {
    return v == kNone ? ends_[end].point : domain.vertex(v);
  };
  const auto is_wall = [&](std::uint32_t u, std::uint32_t v) {
    return u != kNone && v != kNone && (v == domain.next(u) || v == domain.previous(u));
  };
  // Each is a stack, with an end at its bottom and the edge in hand between the two tops.
  ahead_.assign(1, kNone);
  ahead_.insert(ahead_.end(), bends.rbegin(), bends.rend());
  bends.assign(1, kNone);
  const auto drop_slack = [&](std::vector<std::uint32_t>& stack, Point other, bool is_ahead) {
    const std::size_t size = stack.size();
    for (; stack.size() > 1 && is_wall(stack.back(), stack.end()[-2]); stack.pop_back()) {
      const Point along = domain.vertex(stack.end()[-2]);
      if (is_taut_at(domain, is_ahead ? other : along, stack.back(), is_ahead ? along : other))
        break;
    }
    return stack.size() < size;
  };
  for (; !ahead_.empty(); ahead_.pop_back()) {
    bool has_slid = false;
    while (!is_wall(bends.back(), ahead_.back()) &&
           (drop_slack(ahead_, point(bends.back(), 0), true) ||
            drop_slack(bends, point(ahead_.back(), 1), false))) {
      has_slid = true;
    }
    if (has_slid) join(bends.back(), ahead_.back(), bends);
    bends.push_back(ahead_.back());
  }
  bends.pop_back();
  bends.erase(bends.begin());
}

void Tightener::join(std::uint32_t first, std::uint32_t last, std::vector<std::uint32_t>& bends) {
  const Domain& domain = mesh_.domain();
  const Site from = first == kNone ? ends_[0] : mesh_.site_of_vertex(first);
  const Site to = last == kNone ? ends_[1] : mesh_.site_of_vertex(last);
  // A segment that leaves a convex obstacle never meets it again, so that needs no test.
  const auto left = [&](std::uint32_t v, Point p) {
    return v != kNone && domain.opens_to(v, p) ? domain.obstacle_of(v) : kNone;
  };
  const std::uint32_t blocker =
      mesh_.blocker(from, to.point, left(first, to.point), left(last, from.point));
  if (blocker == kNone) return;
  search_.run(from, to, blocker, {});
  search_.append_bends(bends);
}

}  // namespace pocketpath::fast

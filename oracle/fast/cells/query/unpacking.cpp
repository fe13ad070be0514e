#include "oracle/fast/cells/query/unpacking.h"

#include "geometry/filtered_cross.h"
#include "geometry/sight/taut.h"

namespace pocketpath::fast {

// The two climbs go in step, so that their waits overlap. The first to arrive stays at the hub.
inline void Unpacker::climb(const Meeting& meeting) {
  const PathNode* const nodes = index_.nodes.data();
  auto [a, b] = meeting.nodes;
  std::size_t from_s = 1;
  std::size_t from_t = 1;
  for (std::uint32_t* at = halves_.data();; at += 2) {
    at[0] = nodes[a].vertex;
    at[1] = nodes[b].vertex;
    const std::uint32_t above_a = nodes[a].parent;
    const std::uint32_t above_b = nodes[b].parent;
    if ((above_a & above_b) == kNone) break;
    from_s += std::size_t{above_a != kNone};
    from_t += std::size_t{above_b != kNone};
    a = std::min(a, above_a);
    b = std::min(b, above_b);
  }
  counts_ = {from_s, from_t};
}

// The trees know whether their own bends are taut. That leaves the first, the hub and the last.
// The path's edges are free, so a bend holds its obstacle if it holds one direction into it.
inline bool Unpacker::is_taut(const Meeting& meeting, std::span<const Point> path) const {
  const std::array<std::size_t, 3> places{1, counts_[0], path.size() - 2};
  const std::array vertices{halves_[0], halves_[2 * (counts_[0] - 1)], halves_[1]};
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Point* const bend = &path[places[i]];
    const Point back = bend[-1] - bend[0];
    const Point on = bend[1] - bend[0];
    const Point inward{index_.inwards[vertices[i]][0], index_.inwards[vertices[i]][1]};
    const FilteredCross turn(back, on);
    const FilteredCross first(back, inward);
    const FilteredCross second(inward, on);
    const double sign = std::copysign(1.0, turn.value);
    if (std::min({sign * turn.value - turn.error, sign * first.value - first.error,
                  sign * second.value - second.error}) > 0) [[likely]] {
      continue;
    }
    if (back != Point{} && on != Point{} &&
        !is_taut_at(index_.domain, bend[-1], vertices[i], bend[1])) {
      return false;
    }
  }
  return (index_.nodes[meeting.nodes[0]].is_slack | index_.nodes[meeting.nodes[1]].is_slack) == 0;
}

bool Unpacker::unpack(Point s, const Meeting& meeting, Point t, bool asks_if_taut,
                      std::vector<Point>& path) {
  climb(meeting);
  const auto [from_s, from_t] = counts_;
  const Point* const points = index_.mesh.points().data();
  const std::size_t bends = from_s + from_t - 1;
  path.resize(bends + 2);
  Point* const out = path.data();
  out[0] = s;
  for (std::size_t i = 0; i < std::max(from_s, from_t); ++i) {
    out[1 + std::min(i, from_s - 1)] = points[halves_[2 * i]];
    out[bends - std::min(i, from_t - 1)] = points[halves_[2 * i + 1]];
  }
  out[bends + 1] = t;
  const bool taut = asks_if_taut && is_taut(meeting, path);
  if (out[bends] == t) path.pop_back();
  if (out[1] == s && path.size() > 2) path.erase(path.begin());
  return taut;
}

void Unpacker::list_bends(std::vector<std::uint32_t>& bends) const {
  bends.clear();
  for (std::size_t i = 0; i + 1 < counts_[0]; ++i) bends.push_back(halves_[2 * i]);
  for (std::size_t i = counts_[1]; i-- > 0;) bends.push_back(halves_[2 * i + 1]);
}

}  // namespace pocketpath::fast

// How a point is joined to the graph of corner_graph.h, which has a node for each corner and hand.
#pragma once

#include <cstdint>
#include <optional>

#include "geometry/sight/visibility.h"

namespace pocketpath {

inline std::uint32_t corner_node(std::uint32_t v, Hand hand) {
  return 2 * v + static_cast<std::uint32_t>(hand);
}

/// Calls visit(corner, hand, length) for the site's tangents, and returns how many there were.
template <class Visit>
std::uint64_t for_each_tangent(const Domain& domain, Visibility& visibility, const Site& site,
                               const Visit& visit) {
  std::uint64_t count = 0;
  for (std::uint32_t v : visibility.from_site(site)) {
    const std::optional<Hand> hand = arriving_hand(domain, site.point, v);
    if (!hand) continue;
    visit(v, *hand, norm(domain.vertex(v) - site.point));
    ++count;
  }
  return count;
}

}  // namespace pocketpath

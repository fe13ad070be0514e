// A corner in one hub's tree: a free path from there to the hub.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/domain/domain.h"
#include "support/big_vector.h"

namespace pocketpath::fast {

struct PathNode {
  double length;
  std::uint32_t parent;  ///< An earlier node, or kNone at the hub.
  std::uint32_t vertex : 31;
  /// Whether the path could be pulled tighter between its ends. Only rounding makes that so.
  std::uint32_t is_slack : 1;
};

/// The trees end to end.
using PathNodes = BigVector<PathNode>;

/// Makes each path leave out the corners that it passes in a straight line, but for its hub.
void skip_straight_bends(const Domain& domain, PathNodes& nodes);

/// Sets is_slack.
void mark_slack(const Domain& domain, PathNodes& nodes);

/// Drops all but the nodes whose `uses` are not 0, and those above them. Gives the new place of
/// each that stays.
std::vector<std::uint32_t> keep_used(PathNodes& nodes, std::vector<std::uint32_t> uses);

/// The most nodes on any path.
std::uint32_t most_bends(const PathNodes& nodes);

}  // namespace pocketpath::fast

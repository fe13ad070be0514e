#include "oracle/fast/cells/path_node.h"

#include "geometry/sight/taut.h"

namespace pocketpath::fast {

void skip_straight_bends(const Domain& domain, PathNodes& nodes) {
  for (PathNode& node : nodes) {
    if (node.parent == kNone) continue;
    const PathNode& parent = nodes[node.parent];
    if (parent.parent == kNone) continue;
    const Point a = domain.vertex(node.vertex);
    const Point b = domain.vertex(parent.vertex);
    const Point c = domain.vertex(nodes[parent.parent].vertex);
    if ((a < b) == (b < c) && orientation(a, b, c) == 0) node.parent = parent.parent;
  }
}

void mark_slack(const Domain& domain, PathNodes& nodes) {
  for (PathNode& node : nodes) {
    if (node.parent == kNone || nodes[node.parent].parent == kNone) continue;
    const PathNode& parent = nodes[node.parent];
    node.is_slack =
        parent.is_slack || !is_taut_at(domain, domain.vertex(node.vertex), parent.vertex,
                                       domain.vertex(nodes[parent.parent].vertex));
  }
}

std::vector<std::uint32_t> keep_used(PathNodes& nodes, std::vector<std::uint32_t> uses) {
  std::vector<std::uint32_t>& places = uses;
  for (std::size_t i = nodes.size(); i-- > 0;) {
    if (uses[i] != 0 && nodes[i].parent != kNone) uses[nodes[i].parent] = 1;
  }
  std::uint32_t kept = 0;
  for (std::uint32_t i = 0; i < nodes.size(); ++i) {
    if (uses[i] == 0) continue;
    PathNode& moved = nodes[places[i] = kept++] = nodes[i];
    if (moved.parent != kNone) moved.parent = places[moved.parent];
  }
  nodes.resize(kept);
  nodes.shrink_to_fit();
  return uses;
}

std::uint32_t most_bends(const PathNodes& nodes) {
  std::vector<std::uint32_t> counts(nodes.size());
  std::uint32_t most = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i)
    most = std::max(most, counts[i] = 1 + (nodes[i].parent == kNone ? 0 : counts[nodes[i].parent]));
  return most;
}

}  // namespace pocketpath::fast

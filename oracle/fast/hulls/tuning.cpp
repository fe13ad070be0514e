#include "oracle/fast/hulls/tuning.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "geometry/hubs/pruned_search.h"
#include "support/checkpoint.h"
#include "support/random.h"

namespace pocketpath::fast {
namespace {

/// Among this many obstacles an exact search is quick, so the bounds need not be tight.
constexpr std::size_t kCloseObstacles = 80;

/// Spending more than this saves little, and makes the paths visibly crooked.
double spent(double epsilon) { return std::min(epsilon, 0.15); }

/// Sums, over paths from the root to distant obstacles, the stretch beyond `allowed`. Each path is
/// measured from where it leaves the root's obstacle to where it meets the other.
struct Crookedness {
  double excess = 0;
  double paths = 0;
};

Crookedness crookedness_from(std::uint32_t root, const Domain& inner, const HubGraph& graph,
                             double allowed) {
  const GrowingLabels none(graph.size());
  const HubTree tree = PrunedSearch(graph, none).grow(root, 1);
  const std::size_t close = kCloseObstacles * graph.size() / inner.obstacle_count();
  Crookedness sum;
  std::vector<std::uint32_t> departure(tree.nodes.size(), 0);
  for (std::uint32_t i = 1; i < tree.nodes.size(); ++i) {
    const std::uint32_t station = tree.nodes[i].station;
    const std::uint32_t parent = tree.nodes[i].parent;
    const std::uint32_t obstacle = inner.obstacle_of(station);
    departure[i] = obstacle == inner.obstacle_of(root) ? i : departure[parent];
    if (i < close || obstacle == inner.obstacle_of(tree.nodes[parent].station)) continue;
    const double length = tree.nodes[i].distance - tree.nodes[departure[i]].distance;
    const Point start = inner.vertex(tree.nodes[departure[i]].station);
    sum.excess += std::max(0.0, length / distance(start, inner.vertex(station)) - allowed);
    ++sum.paths;
  }
  return sum;
}

/// Whether nearly all distant pairs are joined by a path well within 1 + epsilon of straight.
bool is_open(const Domain& inner, const HubGraph& graph, double epsilon) {
  constexpr std::size_t kRoots = 24;
  constexpr double kAllowedShare = 0.85;  // Of epsilon, as is the next.
  constexpr double kMeanExcess = 0.03;
  if (inner.obstacle_count() <= 4 * kCloseObstacles) return false;  // Its labels are short anyway.
  std::array<Crookedness, kRoots> samples;
  tbb::parallel_for(std::size_t{0}, kRoots, [&](std::size_t i) {
    checkpoint();
    const auto root = static_cast<std::uint32_t>(Random(i).below(graph.size()));
    samples[i] = crookedness_from(root, inner, graph, 1 + kAllowedShare * epsilon);
  });
  double balance = 0;
  for (const Crookedness& sample : samples) {
    balance += kMeanExcess * epsilon * sample.paths - sample.excess;
  }
  return balance > 0;
}

}  // namespace

double thinning_stretch(double epsilon) { return 1 + spent(epsilon) / 2; }

Weighting choose_weighting(const Domain& inner, const HubGraph& graph, double epsilon,
                           double thinning) {
  constexpr double kOpenRisePerEntry = 0.03;  // Of epsilon.
  constexpr double kOpenMost = 4;
  if (is_open(inner, graph, spent(epsilon))) return {kOpenRisePerEntry * spent(epsilon), kOpenMost};
  constexpr double kShareLeftByRounding = 0.99;
  const double most = (1 + kShareLeftByRounding * spent(epsilon)) / thinning;
  const double field_label_size = 8 * std::cbrt(graph.size() + 1);  // As measured on `field`.
  return {(most - 1) / field_label_size, most};
}

double anchor_count(const Domain& domain) {
  // The longer the paths, the farther from an endpoint its anchor may be.
  constexpr double kAnchorsPerRootOfObstacles = 300;
  return kAnchorsPerRootOfObstacles * std::sqrt(domain.obstacle_count() + 1);
}

double near_distance(double spacing, double epsilon) { return spacing / spent(epsilon); }

}  // namespace pocketpath::fast

#include "oracle/fast/cells/tuning.h"

#include <cmath>
#include <optional>

#include "baselines/polyanya/interval_search.h"
#include "geometry/sight/corner_tangents.h"
#include "oracle/fast/cells/query/skirting.h"
#include "support/random.h"

namespace pocketpath::fast {
namespace {

/// Spending more of epsilon than this saves little, and makes the paths visibly crooked.
constexpr double kMostSpent = 0.15;
constexpr double kShareLeftByRounding = 0.99;
/// Loose labels guarantee this many times epsilon; the paths that they give are far better than
/// that.
constexpr double kLooseness = 10;
/// With fewer vertices, or tangents, tight labels are built in seconds.
constexpr std::uint32_t kManyVertices = 8000;
constexpr std::size_t kManyTangents = 50'000;

constexpr std::size_t kSampledPairs = 256;

/// Uniform pairs that a path joins; fewer if they are hard to find.
std::vector<std::array<Site, 2>> sample_pairs(const FreeMesh& mesh, const Box& extent) {
  constexpr std::size_t kTriesForEach = 16;
  Random random(0);
  const auto site = [&] {
    return mesh.locate(
        {random.uniform(extent.low.x, extent.high.x), random.uniform(extent.low.y, extent.high.y)});
  };
  std::vector<std::array<Site, 2>> pairs;
  for (std::size_t i = 0; i < kTriesForEach * kSampledPairs && pairs.size() < kSampledPairs; ++i) {
    const std::array pair{site(), site()};
    if (mesh.status(pair[0], pair[1]) == Status::kOk && in_range(pair[0].point) &&
        in_range(pair[1].point))
      pairs.push_back(pair);
  }
  return pairs;
}

/// Whether the mean cost of a pair is at most `most`. It stops as soon as that cannot be.
template <class Cost>
bool averages_at_most(std::span<const std::array<Site, 2>> pairs, std::uint64_t most,
                      const Cost& cost) {
  std::uint64_t sum = 0;
  const auto is_within = [&](const std::array<Site, 2>& pair) {
    return (sum += cost(pair[0], pair[1].point)) <= most * kSampledPairs;
  };
  return pairs.size() == kSampledPairs && std::ranges::all_of(pairs, is_within);
}

}  // namespace

Weighting Tuning::weighting(std::uint32_t stations) const {
  // Of the logarithm of the stretch, what goes to the hubs' weights. The rest is the cells' leeway.
  constexpr double kWeightsShare = 0.85;
  constexpr std::uint32_t kStationsForEachWideHub = 12;
  if (stretch == 1) return {};
  return {.most = std::pow(stretch, kWeightsShare),
          .wide_hubs = (stations + kStationsForEachWideHub - 1) / kStationsForEachWideHub};
}

bool is_smooth(const Domain& domain) {
  constexpr std::size_t kManyOnEach = 40;
  constexpr std::size_t kManyInAll = 2000;
  return domain.is_convex() &&
         domain.vertex_count() > std::max(kManyInAll, kManyOnEach * domain.obstacle_count());
}

Tuning tune_cells(const Domain& domain, const FreeMesh& mesh, const Box& extent,
                  const BuildOptions& options, std::optional<CellMesh>& search_mesh) {
  const double spent = kShareLeftByRounding * std::min(options.epsilon, kMostSpent);
  if (is_smooth(domain)) return {kInfinity};
  const std::size_t tangents = estimate_corner_tangents(domain, mesh);
  const bool may_be_loose = spent > 0 && domain.vertex_count() >= kManyVertices;
  if (!may_be_loose && tangents < kManyTangents) return {1 + spent};
  const std::vector<std::array<Site, 2>> pairs = sample_pairs(mesh, extent);
  const std::unique_ptr<PathQuery> search = make_interval_search(search_mesh.emplace(domain));

  // A search costs the cells that it crosses.
  // Exact labels cost so much that more searching is put up with, the more tangents there are.
  const std::uint64_t cells = spent > 0 ? 40 : std::min<std::uint64_t>(600, tangents / 300);
  Skirting skirting(domain, mesh);
  std::vector<std::uint32_t> bends;
  const auto after_skirting = [&](const Site& s, Point t) {
    const bool is_found =
        skirting.find(s, t, (1 + options.epsilon) * distance(s.point, t), bends) < kInfinity;
    return is_found ? 0 : search->trace(s.point, t).hops;
  };
  // Where paths bend, even exact labels are short, and far quicker than a search.
  const auto ten_if_crooked = [&](const Site& s, Point t) {
    constexpr double kNearlyStraight = 1.05;
    return search->distance(s.point, t).length <= kNearlyStraight * distance(s.point, t) ? 0U : 10U;
  };
  if (tangents >= kManyTangents && averages_at_most(pairs, 1, ten_if_crooked) &&
      averages_at_most(pairs, cells, after_skirting)) {
    return {kInfinity};
  }

  constexpr std::uint64_t kFewCellsBesideLabels = 4;
  constexpr double kShareLeftByLabels = 0.6;
  const auto after_labels = [&](const Site& s, Point t) {
    const Trace trace = search->trace(s.point, t);
    const double allowed = 1 + options.epsilon - (1 - kShareLeftByLabels) * spent;
    return trace.answer.length <= allowed * distance(s.point, t) ? 0 : trace.hops;
  };
  const bool is_open = may_be_loose && averages_at_most(pairs, kFewCellsBesideLabels, after_labels);
  return {1 + (is_open ? kLooseness : 1) * spent};
}

}  // namespace pocketpath::fast

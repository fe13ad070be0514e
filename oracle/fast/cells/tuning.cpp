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
/// Exact labels take seconds with few corners and tangents; or with more, if paths bend or sight
/// lines are short.
constexpr std::uint32_t kFewCorners = 6000;
constexpr std::uint32_t kManyCorners = 32'000;
constexpr std::size_t kManyTangents = 50'000;
constexpr std::size_t kMostCheapTangents = 1'000'000;
constexpr std::size_t kFewTangentsEach = 2;
/// With epsilon above 0, exact labels take leaves this many times as large.
constexpr double kThriftyLeaf = 1.15;
/// Among convex obstacles cells are slivers, and a fan of them that shares a label has poor planes.
constexpr Tuning kAmongConvex{.stretch = 1, .largest_leaf = 1.2, .haste = 4, .leaf_growth = 0};

constexpr std::size_t kSampledPairs = 256;

std::uint32_t count_corners(const Domain& domain) {
  std::uint32_t count = 0;
  for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) count += domain.is_corner(v) ? 1 : 0;
  return count;
}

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

/// What a sample of queries shows of a map. It is drawn only if it is needed.
class Survey {
 public:
  Survey(const Domain& domain, const FreeMesh& mesh, std::optional<CellMesh>& search_mesh)
      : tangents(estimate_corner_tangents(domain, mesh)),
        domain_(domain),
        mesh_(mesh),
        search_mesh_(search_mesh) {}

  /// Whether the mean of cost(search, s, t) is at most `most`. It stops as soon as that cannot be.
  template <class Cost>
  bool averages_at_most(std::uint64_t most, const Cost& cost) {
    if (!search_) {
      pairs_ = sample_pairs(mesh_, extent_of(domain_));
      search_ = make_interval_search(search_mesh_.emplace(domain_));
    }
    std::uint64_t sum = 0;
    const auto is_within = [&](const std::array<Site, 2>& pair) {
      return (sum += cost(*search_, pair[0], pair[1].point)) <= most * kSampledPairs;
    };
    return pairs_.size() == kSampledPairs && std::ranges::all_of(pairs_, is_within);
  }

  /// Where paths bend, even exact labels are short, and far quicker than a search.
  bool is_straight() {
    return averages_at_most(1, [](PathQuery& search, const Site& s, Point t) {
      constexpr double kNearlyStraight = 1.05;
      return search.distance(s.point, t).length <= kNearlyStraight * distance(s.point, t) ? 0U
                                                                                          : 10U;
    });
  }

  bool has_cheap_labels() {
    const std::uint32_t corners = count_corners(domain_);
    if (corners <= kFewCorners && tangents < kManyTangents) return true;
    return corners <= kManyCorners && tangents <= kMostCheapTangents &&
           (tangents <= kFewTangentsEach * corners || !is_straight());
  }

  const std::size_t tangents;

 private:
  const Domain& domain_;
  const FreeMesh& mesh_;
  std::optional<CellMesh>& search_mesh_;
  std::vector<std::array<Site, 2>> pairs_;
  std::unique_ptr<PathQuery> search_;
};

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

bool has_cheap_labels(const Domain& domain) {
  if (is_smooth(domain) || count_corners(domain) > kManyCorners) return false;
  const FreeMesh mesh(domain);
  std::optional<CellMesh> search_mesh;
  return Survey(domain, mesh, search_mesh).has_cheap_labels();
}

Box extent_of(const Domain& domain) {
  constexpr double kMargin = 1.0 / 32;
  const Box& box = domain.bounds();
  if (domain.is_bounded() || box.empty()) return box;
  const double margin = kMargin * std::max(box.width(), box.height());
  return {box.low - Point{margin, margin}, box.high + Point{margin, margin}};
}

Tuning tune_cells(const Domain& domain, const FreeMesh& mesh, double epsilon,
                  std::optional<CellMesh>& search_mesh) {
  if (is_smooth(domain)) return {kInfinity};
  Survey survey(domain, mesh, search_mesh);
  const double spent = kShareLeftByRounding * std::min(epsilon, kMostSpent);
  if (survey.has_cheap_labels()) {
    Tuning exact = domain.is_convex() ? kAmongConvex : Tuning{1};
    if (epsilon > 0) exact.largest_leaf *= kThriftyLeaf;
    return exact;
  }

  // A search costs the cells that it crosses.
  // Exact labels cost so much that more searching is put up with, the more tangents there are.
  const std::uint64_t cells = spent > 0 ? 40 : std::min<std::uint64_t>(600, survey.tangents / 300);
  Skirting skirting(domain, mesh);
  std::vector<std::uint32_t> bends;
  const auto after_skirting = [&](PathQuery& search, const Site& s, Point t) {
    const bool is_found =
        skirting.find(s, t, (1 + epsilon) * distance(s.point, t), bends) < kInfinity;
    return is_found ? 0 : search.trace(s.point, t).hops;
  };
  if (survey.tangents >= kManyTangents && survey.is_straight() &&
      survey.averages_at_most(cells, after_skirting)) {
    return {kInfinity};
  }

  constexpr std::uint64_t kFewCellsBesideLabels = 4;
  constexpr double kShareLeftByLabels = 0.6;
  const auto after_labels = [&](PathQuery& search, const Site& s, Point t) {
    const Trace trace = search.trace(s.point, t);
    const double allowed = 1 + epsilon - (1 - kShareLeftByLabels) * spent;
    return trace.answer.length <= allowed * distance(s.point, t) ? 0 : trace.hops;
  };
  const bool is_open = spent > 0 && count_corners(domain) > kManyCorners &&
                       survey.averages_at_most(kFewCellsBesideLabels, after_labels);
  return {1 + (is_open ? kLooseness : 1) * spent};
}

}  // namespace pocketpath::fast

#include "oracle/fast/cells/query/relay_rows.h"

#include <tbb/enumerable_thread_specific.h>

#include <array>

#include "baselines/batches.h"
#include "geometry/graph_search.h"
#include "geometry/turn_share.h"

namespace pocketpath::fast {
namespace {

constexpr std::size_t kSectors = 32;

struct Step {
  std::uint32_t target;
  double length;
};

class RelayRows final : public Rows {
 public:
  RelayRows(const CellIndex& its_index, std::span<const Point> targets, const BuildOptions& options)
      : index(its_index) {
    for (const Point target : targets) sites.push_back(index.locate(target));
    const auto count = static_cast<std::uint32_t>(targets.size());
    std::vector<std::vector<Step>> steps(count);
    tbb::enumerable_thread_specific<std::unique_ptr<PathQuery>> queries(
        [&] { return fast::make_query(index); });
    in_batches(count, options, "joining the targets",
               [&](std::uint32_t i) { steps[i] = steps_from(sites[i], *queries.local()); });
    graph = SearchGraph::of_arcs(count, [&](const auto& visit) {
      for (std::uint32_t i = 0; i < count; ++i) {
        for (const auto& [j, length] : steps[i]) visit(j, i, length);
      }
    });
  }

  std::unique_ptr<RowQuery> make_query() const override;

  /// To the nearest target that a path reaches in each sector.
  std::vector<Step> steps_from(const Site& site, PathQuery& query) const {
    std::array<Step, kSectors + 1> nearest{};
    nearest.fill({kNone, kInfinity});
    for (std::uint32_t i = 0; i < sites.size(); ++i) {
      const Point way = sites[i].point - site.point;
      if (way == Point{}) continue;
      Step& best = nearest[static_cast<std::size_t>(turn_share(way) * kSectors) % kSectors];
      if (dot(way, way) < best.length && index.mesh.status(site, sites[i]) == Status::kOk)
        best = {i, dot(way, way)};
    }
    std::vector<Step> steps;
    for (const Step& step : nearest) {
      if (step.target == kNone || index.is_between_walls(sites[step.target])) continue;
      steps.push_back({step.target, query.distance(site.point, sites[step.target].point).length});
    }
    return steps;
  }

  const CellIndex& index;
  std::vector<Site> sites;
  SearchGraph graph;  ///< The steps, each turned to lead into the target that chose it.
};

class RelayRowQuery final : public RowQuery {
 public:
  explicit RelayRowQuery(const RelayRows& rows)
      : rows_(rows), index_(rows.index), single_(fast::make_query(index_)), search_(rows.graph) {}

  void fill(Point source, std::span<double> lengths) override {
    const Site site = index_.locate(source);
    search_.reset();
    for (const auto& [target, length] : rows_.steps_from(site, *single_))
      search_.add_entry(target, length, GraphSearch::kNoEstimate);
    for (std::uint32_t i = 0; i < lengths.size(); ++i) {
      if (rows_.sites[i].point == source) search_.add_entry(i, 0, GraphSearch::kNoEstimate);
    }
    search_.run(kInfinity, GraphSearch::kNoEstimate);
    for (std::uint32_t i = 0; i < lengths.size(); ++i) {
      const Point target = rows_.sites[i].point;
      if (const Status status = index_.mesh.status(site, rows_.sites[i]); status != Status::kOk) {
        lengths[i] = length_for(status);
      } else if (search_.length_to(i) <= (1 + index_.epsilon) * distance(source, target)) {
        lengths[i] = search_.length_to(i);
      } else {
        lengths[i] = length_of(single_->distance(source, target));
      }
    }
  }

 private:
  const RelayRows& rows_;
  const CellIndex& index_;
  std::unique_ptr<PathQuery> single_;
  GraphSearch search_;
};

std::unique_ptr<RowQuery> RelayRows::make_query() const {
  return std::make_unique<RelayRowQuery>(*this);
}

}  // namespace

bool relays_pay(double epsilon, std::size_t sources, std::size_t targets) {
  constexpr double kLeastEpsilon = 0.005;
  constexpr std::size_t kLeastPoints = 8 * kSectors;
  // Finding the neighbours takes some nanoseconds for each pair of targets.
  constexpr std::size_t kMostTargetsForEachSource = 100;
  return epsilon >= kLeastEpsilon && std::min(sources, targets) >= kLeastPoints &&
         targets / kMostTargetsForEachSource <= sources;
}

std::unique_ptr<Rows> share_relays(const CellIndex& index, std::span<const Point> targets,
                                   const BuildOptions& options) {
  return std::make_unique<RelayRows>(index, targets, options);
}

}  // namespace pocketpath::fast

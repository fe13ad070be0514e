#include "oracle/fast/cells/query/label_rows.h"

#include <tbb/enumerable_thread_specific.h>

#include "baselines/batches.h"
#include "geometry/graph_search.h"
#include "geometry/sight/lookout.h"
#include "oracle/fast/cells/query/hub_lists.h"

namespace pocketpath::fast {
namespace {

class LabelRows final : public Rows {
 public:
  LabelRows(const CellIndex& its_index, std::span<const Point> targets, const BuildOptions& options)
      : index(its_index), sites(targets.size()) {
    const auto count = static_cast<std::uint32_t>(targets.size());
    std::vector<std::vector<HubLists::HubWay>> labels(count);
    tbb::enumerable_thread_specific<HubLists> lists(std::cref(index));
    in_batches(count, options, "labelling the targets", [&](std::uint32_t i) {
      const FlatMesh::Place place = index.flat->locate(targets[i]);
      sites[i] = place.site;
      if (index.mesh.is_free(place.site.cell))
        std::ranges::copy(lists.local().of(place), std::back_inserter(labels[i]));
    });
    by_hub = SearchGraph::of_arcs(64 * index.cells.bits.words, [&](const auto& visit) {
      for (std::uint32_t i = 0; i < count; ++i) {
        for (const auto& [hub, way] : labels[i])
          visit(index.cells.bits.partner(hub), i, way.length);
      }
    });
  }

  std::unique_ptr<RowQuery> make_query() const override;

  const CellIndex& index;
  std::vector<Site> sites;
  SearchGraph by_hub;  ///< An arc from each hub to each target whose label has it.
};

class LabelRowQuery final : public RowQuery {
 public:
  explicit LabelRowQuery(const LabelRows& rows) : rows_(rows), index_(rows.index), lists_(index_) {
    if (index_.stretch > 1 + index_.epsilon) single_ = fast::make_query(index_);
  }

  void fill(Point source, std::span<double> lengths) override {
    const FlatMesh::Place place = index_.flat->locate(source);
    const Site& site = place.site;
    const bool is_free = index_.mesh.is_free(site.cell);
    std::ranges::fill(lengths, is_free ? kInfinity : kInsideLength);
    if (!is_free) return;
    pass_by_hubs(place, lengths);
    Lookout lookout(index_.domain, index_.mesh, site);
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      const Point target = rows_.sites[i].point;
      if (const Status status = index_.mesh.status(site, rows_.sites[i]); status != Status::kOk) {
        lengths[i] = length_for(status);
      } else if (lookout.sees(target)) {
        lengths[i] = distance(source, target);
      } else if (!single_) {
        require_stored(lengths[i] < kInfinity, "labels");
      } else if (lengths[i] > (1 + index_.epsilon) * distance(source, target)) {
        lengths[i] = length_of(single_->distance(source, target));
      }
    }
  }

 private:
  void pass_by_hubs(const FlatMesh::Place& place, std::span<double> lengths) {
    const SearchGraph& lists = rows_.by_hub;
    for (const auto [hub, way] : lists_.of(place)) {
      for (std::size_t arc = lists.starts[hub]; arc < lists.starts[hub + 1]; ++arc) {
        double& least = lengths[lists.heads[arc]];
        least = std::min(least, way.length + lists.lengths[arc]);
      }
    }
  }

  const LabelRows& rows_;
  const CellIndex& index_;
  HubLists lists_;
  std::unique_ptr<PathQuery> single_;  ///< For the pairs that loose labels do not certify.
};

std::unique_ptr<RowQuery> LabelRows::make_query() const {
  return std::make_unique<LabelRowQuery>(*this);
}

}  // namespace

std::unique_ptr<Rows> share_labels(const CellIndex& index, std::span<const Point> targets,
                                   const BuildOptions& options) {
  return std::make_unique<LabelRows>(index, targets, options);
}

}  // namespace pocketpath::fast

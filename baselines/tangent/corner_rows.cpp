#include "baselines/tangent/corner_rows.h"

#include <tbb/enumerable_thread_specific.h>

#include "baselines/batches.h"
#include "baselines/tangent/corner_nodes.h"
#include "geometry/sight/lookout.h"

namespace pocketpath {
namespace {

class CornerRows final : public Rows {
 public:
  CornerRows(const Domain& domain, const FreeMesh& mesh, const SearchGraph& graph,
             std::span<const Point> targets, const BuildOptions& options)
      : domain_(domain), mesh_(mesh), graph_(graph), targets_(targets.size()) {
    tbb::enumerable_thread_specific<Visibility> visibilities(std::cref(mesh));
    in_batches(targets.size(), options, "joining the targets", [&](std::uint32_t i) {
      Target& target = targets_[i];
      target.site = mesh.locate(targets[i]);
      for_each_tangent(domain, visibilities.local(), target.site,
                       [&](std::uint32_t v, Hand hand, double length) {
                         target.exits.emplace_back(corner_node(v, opposite(hand)), length);
                       });
    });
  }

  std::unique_ptr<RowQuery> make_query() const override { return std::make_unique<Filler>(*this); }

 private:
  struct Target {
    Site site;
    std::vector<std::pair<std::uint32_t, double>> exits;
  };

  class Filler final : public RowQuery {
   public:
    explicit Filler(const CornerRows& rows)
        : rows_(rows), visibility_(rows.mesh_), search_(rows.graph_) {}

    void fill(Point source, std::span<double> lengths) override {
      const Site site = rows_.mesh_.locate(source);
      search_.reset();
      for_each_tangent(rows_.domain_, visibility_, site,
                       [&](std::uint32_t v, Hand hand, double length) {
                         search_.add_entry(corner_node(v, hand), length, GraphSearch::kNoEstimate);
                       });
      search_.run(kInfinity, GraphSearch::kNoEstimate);
      Lookout lookout(rows_.domain_, rows_.mesh_, site);
      std::ranges::transform(rows_.targets_, lengths.begin(), [&](const Target& target) {
        const Status status = rows_.mesh_.status(site, target.site);
        if (status != Status::kOk) return length_for(status);
        if (lookout.sees(target.site.point)) return distance(source, target.site.point);
        double least = kInfinity;
        for (const auto& [node, length] : target.exits)
          least = std::min(least, search_.length_to(node) + length);
        return least;
      });
    }

   private:
    const CornerRows& rows_;
    Visibility visibility_;
    GraphSearch search_;
  };

  const Domain& domain_;
  const FreeMesh& mesh_;
  const SearchGraph& graph_;
  std::vector<Target> targets_;
};

}  // namespace

std::unique_ptr<Rows> share_corner_graph(const Domain& domain, const FreeMesh& mesh,
                                         const SearchGraph& graph, std::span<const Point> targets,
                                         const BuildOptions& options) {
  constexpr std::size_t kLeastTargets = 16;
  if (targets.size() < kLeastTargets) return {};
  return std::make_unique<CornerRows>(domain, mesh, graph, targets, options);
}

}  // namespace pocketpath

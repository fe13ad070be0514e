#include "oracle/fast/hulls/hull_oracle.h"

#include "oracle/fast/hulls/index.h"
#include "oracle/fast/hulls/tuning.h"
#include "support/memory.h"
#include "support/stopwatch.h"

namespace pocketpath::fast {
namespace {

class HullOracle final : public PathFinder, public RowSharer {
 public:
  HullOracle(const Domain& domain, const BuildOptions& options) : index_(domain, options.epsilon) {
    const double epsilon = options.epsilon;
    Stopwatch watch;
    options.report("triangulating", 0);
    Stations stations = choose_stations(domain, thinning_stretch(epsilon));
    index_.hulls.emplace(index_.domain, std::move(stations.vertices));
    const Mesh& mesh = index_.mesh.emplace(index_.domain, *index_.hulls);
    seconds_.mesh = watch.lap();

    AnchorLabels::Hubs hubs;
    {
      options.report("finding tangents", 0);
      const HubGraph graph(index_.hulls->domain(), options);
      seconds_.graph = watch.lap();
      HubTrees trees = grow_hub_trees(
          graph, choose_weighting(index_.hulls->domain(), graph, epsilon, stations.stretch),
          options);
      return_freed_memory();
      for (const HubTree& tree : trees.trees) hubs.stations.push_back(tree.root);
      hubs.weights = trees.weights;
      seconds_.station_labels = watch.lap();
      index_.stations = HubLabels(graph, std::move(trees), mesh, index_.boundary);
    }
    return_freed_memory();
    seconds_.paths = watch.lap();
    options.report("labelling anchors", 0);
    index_.anchor_sites = AnchorSites(mesh, anchor_count(domain));
    index_.anchors =
        AnchorLabels(index_.anchor_sites.sites(), index_.stations, hubs, mesh, index_.boundary);
    seconds_.anchors = watch.lap();
  }

  HullOracle(Domain domain, double epsilon, ArchiveReader& in)
      : index_(std::move(domain), epsilon) {
    std::vector<std::uint32_t> stations;
    in.read(stations);
    index_.hulls.emplace(index_.domain, std::move(stations));
    const Mesh& mesh = index_.mesh.emplace(index_.domain, *index_.hulls, in);
    index_.stations = HubLabels(in, mesh);
    index_.anchor_sites = AnchorSites(in, mesh);
    index_.anchors = AnchorLabels(in, index_.anchor_sites.sites().size(), index_.stations);
  }

  std::unique_ptr<Rows> share(std::span<const Point> targets, std::size_t /*sources*/,
                              const BuildOptions& /*options*/) const override {
    return share_anchors(index_, targets);
  }

  void save(ArchiveWriter& out) const override {
    index_.domain.save(out);
    out.write(index_.epsilon, index_.hulls->stations());
    index_.mesh->save(out);
    index_.stations.save(out);
    index_.anchor_sites.save(out);
    index_.anchors.save(out);
  }

  const Domain& domain() const override { return index_.domain; }
  std::unique_ptr<PathQuery> make_query() const override { return fast::make_query(index_); }

  IndexReport report() const override {
    return {{{"domain", 0, index_.domain.bytes() + index_.boundary.bytes()},
             {"mesh", seconds_.mesh, index_.hulls->bytes() + index_.mesh->bytes()},
             {"bitangents", seconds_.graph, 0},
             {"station labels", seconds_.station_labels, index_.stations.label_bytes()},
             {"hub paths", seconds_.paths, index_.stations.path_bytes()},
             {"anchors", seconds_.anchors, index_.anchor_sites.bytes() + index_.anchors.bytes()}},
            {{"graph_vertices", static_cast<double>(index_.hulls->stations().size())}}};
  }

 private:
  Index index_;
  struct {
    double mesh = 0;
    double graph = 0;
    double station_labels = 0;
    double paths = 0;
    double anchors = 0;
  } seconds_;
};

}  // namespace

std::unique_ptr<PathFinder> build_hull_oracle(const Domain& domain, const BuildOptions& options) {
  return std::make_unique<HullOracle>(domain, options);
}

std::unique_ptr<PathFinder> load_hull_oracle(Domain domain, double epsilon, ArchiveReader& in) {
  return std::make_unique<HullOracle>(std::move(domain), epsilon, in);
}

}  // namespace pocketpath::fast

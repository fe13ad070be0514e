#include "baselines/tangent/corner_graph.h"

#include "baselines/exact_query.h"
#include "baselines/tangent/corner_nodes.h"
#include "baselines/tangent/corner_rows.h"
#include "geometry/graph_search.h"
#include "geometry/sight/corner_tangents.h"
#include "geometry/sight/visibility.h"
#include "support/memory.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

/// At the peak of a build: the list of tangents, and two arcs for each.
constexpr std::size_t kBytesPerTangent = 2 * sizeof(Bitangent) + 24;

class CornerQuery final : public ExactQuery {
 public:
  CornerQuery(const Domain& domain, const FreeMesh& mesh, const SearchGraph& graph)
      : domain_(domain), mesh_(mesh), visibility_(mesh), search_(graph) {}

 private:
  Status search(Point s, Point t, std::vector<Point>& path, Trace& counters) override {
    counters.lookups = 3;
    const Site source = mesh_.locate(s);
    const Site target = mesh_.locate(t);
    if (const Status status = mesh_.status(source, target); status != Status::kOk) return status;
    path.push_back(s);
    if (!mesh_.sees(source, t)) {
      const auto estimate = [&](std::uint32_t node) { return norm(domain_.vertex(node / 2) - t); };
      search_.reset();
      counters.candidates = for_each_tangent(
          domain_, visibility_, target, [&](std::uint32_t v, Hand hand, double length) {
            search_.add_exit(corner_node(v, opposite(hand)), length);
          });
      counters.candidates += for_each_tangent(
          domain_, visibility_, source, [&](std::uint32_t v, Hand hand, double length) {
            search_.add_entry(corner_node(v, hand), length, estimate);
          });
      for (std::uint32_t node : search_.run(kInfinity, estimate))
        path.push_back(domain_.vertex(node / 2));
      counters.hops = search_.settled();
    }
    path.push_back(t);
    return Status::kOk;
  }

  const Domain& domain_;
  const FreeMesh& mesh_;
  Visibility visibility_;
  GraphSearch search_;
};

class CornerFinder final : public PathFinder, public RowSharer {
 public:
  CornerFinder(const Domain& domain, const BuildOptions& options, Stopwatch watch)
      : domain_(domain), mesh_(domain_) {
    report_.structures = {{"domain", 0, domain_.bytes()},
                          {"triangulation", watch.lap(), mesh_.bytes()}};
    std::uint64_t work = 0;
    const std::vector<Bitangent> tangents =
        corner_tangents(domain_, mesh_, kBytesPerTangent, options, &work);
    report_.structures.push_back({"bitangents", watch.lap(), 0});
    graph_ = SearchGraph::of_arcs(2 * std::size_t{domain_.vertex_count()}, [&](const auto& visit) {
      for (const auto& [from, to, from_hand, to_hand] : tangents) {
        const double length = distance(domain_.vertex(from), domain_.vertex(to));
        visit(corner_node(from, from_hand), corner_node(to, to_hand), length);
        visit(corner_node(to, opposite(to_hand)), corner_node(from, opposite(from_hand)), length);
      }
    });
    report_.structures.push_back({"tangent_graph", watch.lap(), graph_.bytes()});
    double corners = 0;
    for (std::uint32_t v = 0; v < domain_.vertex_count(); ++v)
      corners += domain_.is_corner(v) ? 1 : 0;
    report_.figures = {{"graph_vertices", corners},
                       {"graph_edges", static_cast<double>(tangents.size())},
                       {"build_work", static_cast<double>(work + domain_.vertex_count())}};
  }

  const Domain& domain() const override { return domain_; }
  std::unique_ptr<PathQuery> make_query() const override {
    return std::make_unique<CornerQuery>(domain_, mesh_, graph_);
  }
  IndexReport report() const override { return report_; }

  std::unique_ptr<Rows> share(std::span<const Point> targets, std::size_t /*sources*/,
                              const BuildOptions& options) const override {
    return share_corner_graph(domain_, mesh_, graph_, targets, options);
  }

 private:
  Domain domain_;
  FreeMesh mesh_;
  SearchGraph graph_;
  IndexReport report_;
};

}  // namespace

std::unique_ptr<PathFinder> build_corner_graph(const Domain& domain, const BuildOptions& options) {
  require_memory(domain.vertex_count() * FreeMesh::kBuildBytesPerVertex, options.memory_limit_bytes,
                 "the triangulation");
  return std::make_unique<CornerFinder>(domain, options, Stopwatch());
}

}  // namespace pocketpath

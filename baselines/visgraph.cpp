#include "baselines/visgraph.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include "baselines/exact_query.h"
#include "geometry/graph_search.h"
#include "geometry/sight/visibility.h"
#include "support/checkpoint.h"
#include "support/memory.h"
#include "support/random.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

/// At the peak of a build, an arc has its head twice and its length.
constexpr std::size_t kBytesPerArc = 2 * sizeof(std::uint32_t) + sizeof(double);
constexpr std::size_t kSampledVertices = 64;

std::size_t estimate_arcs(const FreeMesh& mesh, std::uint32_t vertex_count) {
  if (vertex_count == 0) return 0;
  Visibility visibility(mesh);
  Random random(0);
  std::size_t seen = 0;
  for (std::size_t i = 0; i < kSampledVertices; ++i) {
    seen += visibility.from_vertex(static_cast<std::uint32_t>(random.below(vertex_count))).size();
  }
  return seen * vertex_count / kSampledVertices;
}

SearchGraph visibility_graph(const FreeMesh& mesh, std::uint32_t vertex_count) {
  using Range = tbb::blocked_range<std::uint32_t>;
  std::vector<std::vector<std::uint32_t>> lists(vertex_count);
  tbb::parallel_for(Range(0, vertex_count), [&](const Range& range) {
    Visibility visibility(mesh);
    for (std::uint32_t v = range.begin(); v != range.end(); ++v) {
      checkpoint();
      const std::span<const std::uint32_t> seen = visibility.from_vertex(v);
      lists[v].assign(seen.begin(), seen.end());
    }
  });
  SearchGraph graph;
  for (const auto& list : lists) graph.starts.push_back(graph.starts.back() + list.size());
  graph.heads.reserve(graph.starts.back());
  graph.lengths.reserve(graph.starts.back());
  for (std::uint32_t v = 0; v < vertex_count; ++v) {
    for (std::uint32_t w : lists[v]) {
      graph.heads.push_back(w);
      graph.lengths.push_back(distance(mesh.point(v), mesh.point(w)));
    }
  }
  return graph;
}

class VisgraphQuery final : public ExactQuery {
 public:
  VisgraphQuery(const FreeMesh& mesh, const SearchGraph& graph)
      : mesh_(mesh), from_s_(mesh), from_t_(mesh), search_(graph) {}

 private:
  Status search(Point s, Point t, std::vector<Point>& path, Trace& counters) override {
    counters.lookups = 3;
    const Site source = mesh_.locate(s);
    const Site target = mesh_.locate(t);
    if (const Status status = mesh_.status(source, target); status != Status::kOk) return status;
    if (mesh_.sees(source, t)) {
      path = {s, t};
      return Status::kOk;
    }
    const std::span<const std::uint32_t> entries = from_s_.from_site(source);
    const std::span<const std::uint32_t> exits = from_t_.from_site(target);
    const auto no_estimate = [](std::uint32_t) { return 0.0; };
    search_.reset();
    for (std::uint32_t v : exits) search_.add_exit(v, norm(mesh_.point(v) - t));
    for (std::uint32_t v : entries) search_.add_entry(v, norm(mesh_.point(v) - s), no_estimate);
    path.push_back(s);
    for (std::uint32_t v : search_.run(kInfinity, no_estimate)) path.push_back(mesh_.point(v));
    path.push_back(t);
    counters.candidates = entries.size() + exits.size();
    counters.hops = search_.settled();
    return Status::kOk;
  }

  const FreeMesh& mesh_;
  Visibility from_s_;
  Visibility from_t_;
  GraphSearch search_;
};

class VisgraphFinder final : public PathFinder {
 public:
  VisgraphFinder(const Domain& domain, const BuildOptions& options, Stopwatch watch)
      : domain_(domain), mesh_(domain_) {
    report_.structures = {{"domain", 0, domain_.bytes()},
                          {"triangulation", watch.lap(), mesh_.bytes()}};
    const std::uint32_t n = domain_.vertex_count();
    require_memory(report_.bytes() + estimate_arcs(mesh_, n) * kBytesPerArc,
                   options.memory_limit_bytes, "the visibility graph");
    graph_ = visibility_graph(mesh_, n);
    report_.structures.push_back({"visibility_graph", watch.lap(), graph_.bytes()});
    const auto arcs = static_cast<double>(graph_.heads.size());
    report_.figures = {{"graph_vertices", n}, {"graph_edges", arcs / 2}, {"build_work", n + arcs}};
  }

  const Domain& domain() const override { return domain_; }
  std::unique_ptr<PathQuery> make_query() const override {
    return std::make_unique<VisgraphQuery>(mesh_, graph_);
  }
  IndexReport report() const override { return report_; }

 private:
  Domain domain_;
  FreeMesh mesh_;
  SearchGraph graph_;
  IndexReport report_;
};

}  // namespace

std::unique_ptr<PathFinder> build_visgraph(const Domain& domain, const BuildOptions& options) {
  require_memory(domain.vertex_count() * FreeMesh::kBuildBytesPerVertex, options.memory_limit_bytes,
                 "the triangulation");
  return std::make_unique<VisgraphFinder>(domain, options, Stopwatch());
}

}  // namespace pocketpath

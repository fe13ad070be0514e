#include "oracle/paper/paper_oracle.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/paper/query.h"
#include "oracle/paper/saved_tables.h"

namespace pocketpath {
namespace paper {
namespace {

bool is_allowed(double epsilon) { return epsilon > 0 && epsilon < kPaperEpsilonLimit; }

/// By rotating calipers, in O(n).
double diameter(Convex polygon) {
  const auto vertex = [&](std::size_t i) { return polygon[i % polygon.size()]; };
  double longest = 0;
  for (std::size_t edge = 0, far = 1; edge < polygon.size(); ++edge) {
    while (cross_sign(vertex(edge), vertex(edge + 1), vertex(far), vertex(far + 1)) > 0) ++far;
    longest = std::max(
        {longest, distance(vertex(edge), vertex(far)), distance(vertex(edge + 1), vertex(far))});
  }
  return longest;
}

double ratio(std::uint64_t part, std::uint64_t whole, double if_empty) {
  return whole == 0 ? if_empty : static_cast<double>(part) / static_cast<double>(whole);
}

class Oracle final : public PathFinder {
 public:
  explicit Oracle(Index index) : index_(std::move(index)) {}

  const Domain& domain() const override { return index_.domain; }
  std::unique_ptr<PathQuery> make_query() const override {
    return std::make_unique<PaperQuery>(index_);
  }
  IndexReport report() const override { return {structures(), figures()}; }

  void save(ArchiveWriter& out) const override {
    out.write(index_.variant, index_.epsilon, index_.interval_counts, index_.build_work);
    index_.domain.save(out);
    index_.sketch.save(out);
    index_.location.save(out);
    index_.diagrams.save(out);
    save_tables(out, index_.tables);
  }

 private:
  std::vector<StructureCost> structures() const {
    const Index::Seconds& seconds = index_.seconds;
    const std::vector<StructureCost> of_cones = index_.diagrams.costs();
    std::size_t table_bytes = 0;
    for (const RoutingTable& table : index_.tables) table_bytes += table.bytes();
    return {{"domain", seconds.domain, index_.domain.bytes()},
            {"sketch", seconds.sketch, index_.sketch.bytes()},
            {"kirkpatrick", seconds.location, index_.location.bytes()},
            of_cones[0],
            of_cones[1],
            {"visibility_graph", seconds.graph, 0},
            {"intervals", seconds.intervals, 0},
            {"veb_trees", seconds.tables, table_bytes}};
  }

  std::vector<std::pair<std::string, double>> figures() const {
    double widest = 0;
    for (Convex obstacle : index_.domain.obstacles()) widest = std::max(widest, diameter(obstacle));
    const IntervalCounts& counts = index_.interval_counts;
    const std::uint32_t vertices = index_.sketch.outlines().vertex_count();
    std::vector<std::pair<std::string, double>> figures = {
        {"sketch_vertices", vertices},
        {"ell", index_.sketch.longest_patch()},
        {"ell_printed_bound", printed_angles(index_.epsilon).sketch * widest},
        {"diameter_max", widest},
        {"directions", index_.sketch.direction_count()},
        {"cones", index_.diagrams.cones().size()},
        {"intervals", counts.total},
        {"intervals_per_vertex_mean", ratio(counts.total, vertices, 0)},
        {"intervals_per_vertex_max", counts.most_at_a_vertex},
        {"admissible_share", ratio(counts.admissible, counts.total, 1)},
        {"build_work", index_.build_work}};
    if (index_.search)
      figures.emplace_back("used_wavefront", index_.search == TreeSearch::kWavefront);
    return figures;
  }

  Index index_;
};

std::unique_ptr<PathFinder> build(const Domain& domain, const BuildOptions& options,
                                  Variant variant) {
  if (!is_allowed(options.epsilon)) {
    throw InputError(fmt::format("the paper's oracle needs epsilon in (0, {}), not {}",
                                 kPaperEpsilonLimit, options.epsilon));
  }
  require_convex(domain, "the paper's oracle");
  return std::make_unique<Oracle>(preprocess(domain, options, variant));
}

Index load(ArchiveReader& in) {
  Index index;
  in.read(index.variant, index.epsilon, index.interval_counts, index.build_work);
  require_stored(index.variant <= Variant::kLiteral && is_allowed(index.epsilon), "options");
  index.domain = Domain::load(in);
  require_stored(index.domain.is_convex(), "kind of domain");
  index.sketch = Sketch::load(in, index.domain);
  index.location = PointLocation::load(in, index.sketch);
  index.diagrams = ConeDiagrams::load(in, index.sketch.outlines());
  index.tables = load_tables(in, index.sketch.outlines().vertex_count());
  return index;
}

}  // namespace
}  // namespace paper

std::unique_ptr<PathFinder> build_paper(const Domain& domain, const BuildOptions& options) {
  return paper::build(domain, options, paper::Variant::kRepaired);
}

std::unique_ptr<PathFinder> build_paper_literal(const Domain& domain, const BuildOptions& options) {
  return paper::build(domain, options, paper::Variant::kLiteral);
}

std::unique_ptr<PathFinder> load_paper(ArchiveReader& in) {
  return std::make_unique<paper::Oracle>(paper::load(in));
}

}  // namespace pocketpath

// The two stand-ins for Hershberger and Suri's algorithm, and the choice between them.
#include <catch2/catch.hpp>

#include "oracle/paper/shortest_path_trees.h"
#include "tests/paper/twins.h"

namespace pocketpath::testing {
namespace {

using namespace paper;

constexpr double kConeAngle = 0.3;

/// A domain that is taken as the sketch itself.
struct Searchable {
  explicit Searchable(Domain outlines)
      : domain(std::move(outlines)),
        diagrams(domain, Cones::equal(kConeAngle), neighbours),
        graph(domain, diagrams.cones(), neighbours) {}

  Domain domain;
  ConeNeighbours neighbours;
  ConeDiagrams diagrams;
  TautGraph graph;
};

/// Obstacles a few roundings wide, whose lengths are lost in the way from a far one.
Domain specks(std::uint64_t seed) {
  std::vector<Ring> rings{{{1e3, 5}, {1e3, 700}, {2e3, 9}}};
  const Domain grid = grid_domain(seed, 8, 16);
  for (Convex obstacle : grid.obstacles()) {
    Ring& ring = rings.emplace_back(obstacle.begin(), obstacle.end());
    for (Point& p : ring) p = Point{1, 1} + 0x1p-52 * p;
  }
  return Domain(rings);
}

TEST_CASE("the hops of either search are free, end at the root, and keep the cones' stretch") {
  const double stretch = 1 / (1 - 2 * std::sin(kConeAngle / 2));
  for (std::uint64_t seed = Catch::rngSeed(); seed < Catch::rngSeed() + 48; ++seed) {
    const Searchable sketch(seed % 4 == 0 ? specks(seed) : make_scene(seed, 0).domain);
    const Domain& domain = sketch.domain;
    const BruteSolver solver(domain);
    std::array trees{ShortestPathTree(sketch.graph, TreeSearch::kGraph),
                     ShortestPathTree(sketch.graph, TreeSearch::kWavefront)};
    for (std::uint32_t root = 0; root < domain.vertex_count(); root += 17) {
      const std::array tables{trees[0].hops_towards(root), trees[1].hops_towards(root)};
      for (std::uint32_t v = root % 3; v < domain.vertex_count(); v += 3) {
        CAPTURE(seed, root, v);
        const double truth = solver.distance(domain.vertex(v), domain.vertex(root)).value_or(0);
        for (std::span<const std::uint32_t> hops : tables) {
          std::vector<Point> route{domain.vertex(v)};
          for (auto w = hops[v]; w != kNone && route.size() <= hops.size(); w = hops[w]) {
            route.push_back(domain.vertex(w));
          }
          REQUIRE(route.back() == domain.vertex(root));
          REQUIRE((v == root || brute_path_is_free(domain, route)));
          REQUIRE(path_length(route) <= stretch * truth);
        }
      }
    }
  }
}

TEST_CASE("the wavefront is chosen where the graph is dense, and the trial counts as work") {
  const auto choice = [](const std::vector<Point>& centres) {
    std::vector<Ring> rings;
    for (Point centre : centres) rings.push_back(regular_polygon(centre, 1, 3));
    std::uint64_t work = 0;
    const TreeSearch search = quicker_search(Searchable(Domain(rings)).graph, work);
    REQUIRE(work > 6 * centres.size());
    return search;
  };
  std::vector<Point> row;
  for (int i = 0; i < 40; ++i) row.push_back({3.0 * i, 0});
  REQUIRE(choice(row) == TreeSearch::kGraph);
  REQUIRE(choice(regular_polygon({}, 1e5, 300)) == TreeSearch::kWavefront);
}

}  // namespace
}  // namespace pocketpath::testing

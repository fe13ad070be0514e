// Each test shows one statement of the paper failing as printed, on a small instance, and the
// repair holding there. They are numbered as in docs/paper-oracle.md. The paper's query answers
// ends that see each other exactly, so each pair that tells against it is shown to be blocked.
#include <algorithm>
#include <catch2/catch.hpp>

#include "formats/domain_file.h"
#include "geometry/neighbour_sweep.h"
#include "oracle/paper/line_of_sight.h"
#include "oracle/paper/outline.h"
#include "oracle/paper/paper_oracle.h"
#include "oracle/paper/query.h"
#include "oracle/paper/shortest_path_trees.h"
#include "tests/paper/plain_van_emde_boas.h"
#include "tests/paper/twins.h"

namespace pocketpath::testing {
namespace {

using namespace paper;

/// The printed cone angle is epsilon itself.
constexpr double kWideEpsilon = 0.5;

Domain instance(const std::string& name) {
  return read_map("docs/corrections/" + name + ".wkt").domain;
}

std::uint32_t number_of(const Domain& domain, Point p) {
  const auto found = std::find(domain.vertices().begin(), domain.vertices().end(), p);
  REQUIRE(found != domain.vertices().end());
  return static_cast<std::uint32_t>(found - domain.vertices().begin());
}

/// The true distance between two free points, which must not see each other.
double blocked_distance(const Domain& domain, Point s, Point t) {
  REQUIRE_FALSE(brute_segment_is_free(domain, s, t));
  const std::optional<double> truth = BruteSolver(domain).distance(s, t);
  REQUIRE(truth);
  return truth.value_or(0);
}

/// The printed cones on an instance that is taken as the sketch itself.
struct PrintedCones {
  explicit PrintedCones(const std::string& name)
      : domain(instance(name)), diagrams(domain, Cones::with_remainder(kWideEpsilon), neighbours) {}

  bool a_ray_edge_cuts(Point s, Point t) const {
    const std::uint32_t cone = diagrams.cones().containing(s, t);
    const auto cuts = [&](std::uint32_t boundary) {
      const std::uint32_t hit = diagrams.map(boundary).locate(domain, s).ceiling;
      return hit != kNone && crosses_interior(domain.obstacle(hit), s, t);
    };
    return cuts(cone) || cuts(diagrams.cones().next(cone));
  }

  void require_blocked_and_refused(Point s, Point t) const {
    std::uint64_t lookups = 0;
    REQUIRE_FALSE(brute_segment_is_free(domain, s, t));
    REQUIRE_FALSE(is_surely_visible(domain, diagrams, s, t, lookups));
  }

  Domain domain;
  ConeNeighbours neighbours;
  ConeDiagrams diagrams;
};

TEST_CASE("correction 1: the printed angles exceed 1 + epsilon outside pockets") {
  const Domain domain = instance("01-printed-angles");
  const Point s{0, 0};
  const Point t{101, 0.997};
  const double truth = blocked_distance(domain, s, t);
  const BuildOptions options{.epsilon = kWideEpsilon};
  const Trace printed = build_paper_literal(domain, options)->make_query()->trace(s, t);
  REQUIRE(printed.query_case == "both-free");
  REQUIRE(printed.answer.length > (1 + kWideEpsilon) * truth);
  REQUIRE(build_paper(domain, options)->make_query()->distance(s, t).length <=
          (1 + kWideEpsilon) * truth);
}

TEST_CASE("correction 2: either half of the printed visibility test sees through an obstacle") {
  const PrintedCones cones("02-visibility-test");
  const Point s{0, 0};
  const Point behind_wall{10, 4};
  const Point nearest = cones.domain.vertex(cones.diagrams.nearest(cones.domain, 0, s));
  REQUIRE(cones.diagrams.cones().containing(s, behind_wall) == 0);
  REQUIRE(distance(s, behind_wall) < distance(s, nearest));
  cones.require_blocked_and_refused(s, behind_wall);

  const Point behind_block{3, -21};
  REQUIRE_FALSE(cones.a_ray_edge_cuts(s, behind_block));
  cones.require_blocked_and_refused(s, behind_block);
}

TEST_CASE("correction 3: by Euclidean distance, even both halves see through an obstacle") {
  const PrintedCones cones("03-projection");
  const Point s{0, 0};
  const Point t{96, 24.5};
  for (Point vertex : cones.domain.vertices()) REQUIRE(distance(s, t) < distance(s, vertex));
  REQUIRE_FALSE(cones.a_ray_edge_cuts(s, t));
  cones.require_blocked_and_refused(s, t);
}

TEST_CASE("correction 4: a hop leads to a vertex that needs a cone that is not admissible") {
  const Index index =
      preprocess(instance("04-admissible-cones"), {.epsilon = kWideEpsilon}, Variant::kLiteral);
  const Domain& outlines = index.sketch.outlines();
  const Cones& cones = index.diagrams.cones();
  const Point t{98, 1};
  const Point last_bend{97.5, 1};
  const auto leaves_admissibly = [&](Point p, Point towards) {
    REQUIRE(brute_segment_is_free(outlines, p, towards));
    return is_admissible(outlines, number_of(outlines, p), cones[cones.containing(p, towards)]);
  };
  REQUIRE(blocked_distance(index.domain, {0, 0}, t) ==
          Approx(norm(last_bend) + 0.5).epsilon(1e-12));
  std::vector<Point> path;
  PaperQuery(index).path({0, 0}, t, path);
  REQUIRE((path == std::vector<Point>{{0, 0}, {88, 36}, last_bend, t}));
  REQUIRE(leaves_admissibly(path[0], last_bend));
  REQUIRE_FALSE(leaves_admissibly(path[1], t));
}

TEST_CASE("correction 5: a patch can be as long as the diameter, and the printed theorem fails") {
  constexpr double kEpsilon = 0.005;
  const auto oracle = build_paper_literal(instance("05-long-patch"), {.epsilon = kEpsilon});
  const Point s{99, 0.995};
  const Point t{99, 0.7};
  const double length = oracle->make_query()->distance(s, t).length;
  const double truth = blocked_distance(oracle->domain(), s, t);
  REQUIRE(truth == Approx(2.044).margin(0.001));
  REQUIRE(figure(*oracle, "directions") == 64);
  REQUIRE(figure(*oracle, "ell") == Approx(figure(*oracle, "diameter_max")));
  REQUIRE(length == Approx(198.75).margin(0.05));
  REQUIRE((1 + kEpsilon) * truth + 13 * figure(*oracle, "ell_printed_bound") ==
          Approx(132.06).margin(0.05));
  REQUIRE(length <= (1 + kEpsilon) * truth + (4 + 2 * kEpsilon) * figure(*oracle, "ell"));
}

TEST_CASE("correction 6: within one pocket the ratio has no bound") {
  // The patch bends a little at this vertex, which hides the ends from each other.
  const Point bend{90, 1};
  for (const auto build : {build_paper, build_paper_literal}) {
    const auto oracle = build(instance("06-bent-patch"), {.epsilon = 0.1});
    for (double gap : {1.0, 1e-3, 1e-6}) {
      const Point s = bend - gap * Point{1, 0.01};
      const Point t = bend + gap * Point{1, 0.006};
      const Trace trace = oracle->make_query()->trace(s, t);
      REQUIRE(blocked_distance(oracle->domain(), s, t) < 2.001 * gap);
      REQUIRE(trace.query_case == "same-pocket");
      REQUIRE(trace.answer.length > 170);
      REQUIRE(trace.answer.length <= trace.additive);
    }
    REQUIRE(oracle->make_query()->distance(bend, bend).length == 0);
  }
}

TEST_CASE("correction 7: a pocket's triangle holds points of the obstacle") {
  const Index index =
      preprocess(instance("07-pocket-triangle"), {.epsilon = kWideEpsilon}, Variant::kRepaired);
  const Point inside{30, 5};
  const Point in_pocket{30, 2};
  const Kirkpatrick& hierarchy = index.location.hierarchy();
  REQUIRE(hierarchy.locate(inside) == hierarchy.locate(in_pocket));
  REQUIRE_FALSE(brute_segment_is_free(index.domain, inside, inside));
  REQUIRE(index.location.locate(index.domain, index.sketch, inside).region == Region::kInside);
  REQUIRE(index.location.locate(index.domain, index.sketch, in_pocket).region == Region::kPocket);
}

TEST_CASE("correction 8: the searches for candidates grow as 1 / epsilon, not as its root") {
  const Domain domain = instance("11-general-position");
  const auto searches = [&](double epsilon) {
    const auto oracle = build_paper_literal(domain, {.epsilon = epsilon});
    const Trace trace = oracle->make_query()->trace({-1, 1}, {11, 1});
    return static_cast<double>(trace.lookups - trace.hops);
  };
  REQUIRE(searches(0.0025) / searches(0.04) == Approx(16).epsilon(0.05));
}

TEST_CASE("correction 9: only hashed clusters make a tree's size independent of its universe") {
  constexpr std::uint32_t kKeys = 16;
  constexpr std::size_t kBytesPerKey = 128;
  Random random(Catch::rngSeed());
  for (int bits : {12, 16, 20, 24}) {
    const std::uint32_t universe = 1U << bits;
    std::vector<std::uint32_t> keys;
    for (std::uint32_t i = 1; i <= kKeys; ++i) keys.push_back(i * (universe / kKeys) - 1);
    PlainVanEmdeBoas plain(bits);
    for (std::uint32_t key : keys) plain.insert(key);
    const VanEmdeBoas hashed(keys);
    for (int i = 0; i < 100; ++i) {
      const auto x = static_cast<std::uint32_t>(random.below(universe));
      REQUIRE(plain.successor(x) == *std::lower_bound(keys.begin(), keys.end(), x));
      REQUIRE(hashed.successor(x).key == plain.successor(x));
    }
    REQUIRE(plain.bytes() >= universe / 8);
    REQUIRE(hashed.bytes() <= kBytesPerKey * kKeys);
  }
}

TEST_CASE("correction 10: all pairs can see each other, but few are vertical neighbours") {
  constexpr int kObstacles = 40;
  std::vector<Ring> rings;
  for (Point centre : regular_polygon({}, 1000, kObstacles)) {
    rings.push_back(regular_polygon(centre, 1, 3));
  }
  const Domain domain(rings);
  for (std::uint32_t i = 0; i < kObstacles; ++i) {
    for (std::uint32_t j = 0; j < i; ++j) {
      bool sees = false;
      for (Point p : domain.obstacle(i)) {
        for (Point q : domain.obstacle(j)) sees = sees || brute_segment_is_free(domain, p, q);
      }
      REQUIRE(sees);
    }
  }
  REQUIRE(sweep_neighbours(domain.obstacles()).adjacent.size() <= 3 * kObstacles);
}

TEST_CASE("correction 10: obstacles that only share an x need a separating line too") {
  const Domain domain = instance("10-shared-x");
  const double angle = repaired_angles(kWideEpsilon).sketch;
  REQUIRE(sweep_neighbours(domain.obstacles()).adjacent.empty());
  REQUIRE(polygons_meet(Outline(domain.obstacle(0), equal_directions(angle), angle).ring(),
                        Outline(domain.obstacle(1), equal_directions(angle), angle).ring()));
  const Sketch sketch(domain, angle);
  REQUIRE_FALSE(polygons_meet(sketch.outlines().obstacle(0), sketch.outlines().obstacle(1)));
}

TEST_CASE("correction 11: in a row of squares, the first edge is in none of the printed cones") {
  const Domain domain = instance("11-general-position");
  const Point s{0, 0};
  const Point t{10, 2};
  const Point first_bend{2, 0};
  const double truth = blocked_distance(domain, s, t);
  REQUIRE(truth == Approx(2 + blocked_distance(domain, first_bend, t)));
  const Cones cones = Cones::with_remainder(kWideEpsilon);
  for (std::uint32_t cone = 0; cone < cones.size(); ++cone) {
    const bool in_open_cone = cross_sign({}, cones[cone].first, s, first_bend) > 0 &&
                              cross_sign(s, first_bend, {}, cones[cone].last) > 0;
    REQUIRE_FALSE(in_open_cone);
  }
  const auto oracle = build_paper_literal(domain, {.epsilon = kWideEpsilon});
  REQUIRE(oracle->make_query()->distance(s, t).length <= (1 + kWideEpsilon) * truth);
}

TEST_CASE("correction 12: with one nearest vertex for a cone that is cut in two, routing loops") {
  const PrintedCones cones("12-split-cone");
  const std::uint32_t tip = number_of(cones.domain, {0, 0});
  const std::uint32_t across = number_of(cones.domain, {10, 4});
  const Point t{54, 5};
  const Point bend{50, 5};
  REQUIRE(blocked_distance(cones.domain, {0, 0}, t) == Approx(norm(bend) + 4));
  const Cone cone = cones.diagrams.cones()[cones.diagrams.cones().containing({0, 0}, bend)];
  REQUIRE(brute_nearest(cones.domain, cone, {0, 0}) == across);
  const TautGraph graph(cones.domain, cones.diagrams.cones(), cones.neighbours);
  for (TreeSearch search : {TreeSearch::kGraph, TreeSearch::kWavefront}) {
    ShortestPathTree tree(graph, search);
    const std::span<const std::uint32_t> hops = tree.hops_towards(number_of(cones.domain, t));
    REQUIRE(hops[across] == tip);
    REQUIRE(hops[tip] == number_of(cones.domain, bend));
  }
}

}  // namespace
}  // namespace pocketpath::testing

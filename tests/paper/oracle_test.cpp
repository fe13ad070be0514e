#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <catch2/catch.hpp>
#include <set>

#include "baselines/clarkson/clarkson.h"
#include "oracle/paper/paper_oracle.h"
#include "oracle/paper/saved_tables.h"
#include "tests/paper/twins.h"

namespace pocketpath::testing {
namespace {

using Cases = std::set<std::string_view>;

void check_answers(const PathFinder& finder, const std::vector<Point>& points,
                   const std::vector<std::optional<double>>& truths, Cases& cases) {
  constexpr double kRounding = 1 + 1e-12;
  const std::unique_ptr<PathQuery> query = finder.make_query();
  std::vector<Point> path;
  for (std::size_t i = 0; i < truths.size(); ++i) {
    const Point s = points[2 * i];
    const Point t = points[2 * i + 1];
    CAPTURE(s.x, s.y, t.x, t.y);
    const Trace trace = query->trace(s, t);
    const Answer answer = query->path(s, t, path);
    cases.insert(trace.query_case);
    REQUIRE(answer.ok == truths[i].has_value());
    REQUIRE(path.empty() == !answer.ok);
    if (!answer.ok) continue;
    REQUIRE((path.size() >= 2 && path.front() == s && path.back() == t));
    REQUIRE(brute_path_is_free(finder.domain(), path));
    REQUIRE(answer.length == path_length(path));
    REQUIRE(answer.length == query->distance(s, t).length);
    REQUIRE(answer.lower_bound <= *truths[i] * kRounding);
    if (trace.factor == kInfinity) continue;
    REQUIRE(answer.length <= (trace.factor * *truths[i] + trace.additive) * kRounding);
  }
}

std::vector<std::optional<double>> true_distances(const Scene& scene) {
  const BruteSolver solver(scene.domain);
  std::vector<std::optional<double>> truths;
  for (std::size_t i = 0; i + 1 < scene.points.size(); i += 2) {
    truths.push_back(solver.distance(scene.points[i], scene.points[i + 1]));
  }
  return truths;
}

std::string saved(const PathFinder& finder) {
  ArchiveWriter out;
  finder.save(out);
  return out.bytes();
}

std::unique_ptr<PathFinder> loaded(const std::string& bytes) {
  ArchiveReader in(bytes);
  return load_paper(in);
}

TEST_CASE("the cone methods keep their promises on degenerate domains") {
  Cases paper_cases;
  Cases other_cases;
  for (std::uint64_t seed = 0; seed < 70; ++seed) {
    CAPTURE(seed);
    Scene scene = make_scene(seed, 100);
    scene.points[1] = scene.points[0];
    const auto truths = true_distances(scene);
    const BuildOptions options{.epsilon = std::array{0.59, 0.1, 0.03}[seed % 3]};
    check_answers(*build_paper(scene.domain, options), scene.points, truths, paper_cases);
    check_answers(*build_paper_literal(scene.domain, options), scene.points, truths, other_cases);
    check_answers(*build_clarkson(scene.domain, {.epsilon = seed % 4 ? options.epsilon : 9}),
                  scene.points, truths, other_cases);
  }
  REQUIRE(paper_cases ==
          Cases{"inside", "visible", "both-free", "one-pocket", "same-pocket", "two-pockets"});
}

TEST_CASE("routes end where vertices and gaps are a few roundings apart") {
  Cases cases;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // Whole steps of this grid are single roundings, and the far triangle's edges absorb them.
    const auto shrink = [&](Point p) { return Point{1, 1} + 0x1p-52 * p; };
    const Domain grid = grid_domain(seed, 8, 16);
    std::vector<Ring> rings{{{1e3, 5}, {1e3, 700}, {2e3, 9}}, {{-9, -3}, {-1e4, 1}, {-1e4, -9e3}}};
    for (Convex obstacle : grid.obstacles()) {
      rings.emplace_back();
      for (Point p : obstacle) rings.back().push_back(shrink(p));
    }
    Scene scene{Domain(rings), {}};
    for (int i = 0; i < 30; ++i) {
      scene.points.push_back(shrink(grid_point(random, 16)));
      scene.points.push_back(i % 2 ? shrink(grid_point(random, 16))
                                   : scene.domain.vertex(random.below(6)));
    }
    const auto truths = true_distances(scene);
    check_answers(*build_paper(scene.domain, {.epsilon = 0.3}), scene.points, truths, cases);
    check_answers(*build_clarkson(scene.domain, {.epsilon = 0.3}), scene.points, truths, cases);
  }
}

TEST_CASE("the cone methods refuse a bad epsilon, and a build that would not fit") {
  const Domain domain = grid_domain(1, 5, 20);
  for (double epsilon : {0.0, -1.0, 0.6, std::nan("")}) {
    REQUIRE_THROWS_WITH(build_paper(domain, {.epsilon = epsilon}), Catch::Contains("(0, 0.6)"));
  }
  REQUIRE_THROWS_AS(build_clarkson(domain, {.epsilon = 0}), InputError);
  for (auto* build : {build_paper, build_paper_literal, build_clarkson}) {
    REQUIRE_THROWS_WITH(build(domain, {.memory_limit_bytes = 1000}), Catch::Contains("estimated"));
    REQUIRE_THROWS_AS(build(domain, {.epsilon = 1e-320}), TooLargeError);
    REQUIRE_THROWS_AS(build(Domain(), {.epsilon = 1e-7}), TooLargeError);
  }
}

TEST_CASE("the report and the trace count the paper's structures") {
  const Domain domain({regular_polygon({}, 1, 64)});
  const std::unique_ptr<PathFinder> oracle = build_paper(domain, {.epsilon = 0.1});
  REQUIRE(figure(*oracle, "directions") == 16);
  REQUIRE(figure(*oracle, "cones") == 104);
  REQUIRE(figure(*oracle, "intervals") == 16 * 2);
  REQUIRE(figure(*oracle, "admissible_share") == 1);
  REQUIRE(figure(*oracle, "diameter_max") == Approx(2));
  REQUIRE(figure(*oracle, "ell_printed_bound") == Approx(2 * std::sqrt(0.2)));
  const Trace trace = oracle->make_query()->trace({-1e3, 0.01}, {1e3, 0.01});
  // From afar, the obstacle lies in the two cones that the x axis bounds.
  REQUIRE(trace.candidates == 4);
  REQUIRE(trace.hops == 7 + 7 + 8 + 8);
  REQUIRE(trace.lookups == 2 + 1 + 2 * 104 + trace.hops);
  REQUIRE(trace.additive == 0);
}

TEST_CASE("the saved index is the same for any thread count, and answers the same") {
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 4);
  for (std::uint64_t seed : {0, 6, 12, 22}) {
    const Scene scene = make_scene(seed, 60);
    const auto build = [&] {
      return (seed == 12 ? build_paper_literal : build_paper)(scene.domain, {});
    };
    const std::unique_ptr<PathFinder> oracle = tbb::task_arena(1).execute(build);
    const std::string bytes = saved(*oracle);
    REQUIRE((saved(*tbb::task_arena(4).execute(build)) == bytes));
    const std::unique_ptr<PathFinder> copy = loaded(bytes);
    REQUIRE((saved(*copy) == bytes));
    auto figures = oracle->report().figures;
    std::erase_if(figures, [](const auto& each) { return each.first == "used_wavefront"; });
    REQUIRE(copy->report().figures == figures);
    REQUIRE(copy->report().bytes() == oracle->report().bytes());
    for (std::size_t i = 1; i < scene.points.size(); ++i) {
      const Trace first = oracle->make_query()->trace(scene.points[i - 1], scene.points[i]);
      const Trace second = copy->make_query()->trace(scene.points[i - 1], scene.points[i]);
      REQUIRE(first.answer.length == second.answer.length);
      REQUIRE(first.answer.lower_bound == second.answer.lower_bound);
      REQUIRE(first.factor == second.factor);
    }
  }
}

TEST_CASE("a build uses the search that is asked for, and says which it used") {
  std::vector<Ring> rings;
  for (int i = 0; i < 40; ++i) rings.push_back(regular_polygon({3.0 * i, 0}, 1, 5));
  const Domain row(rings);
  const auto chosen = build_paper(row, {});
  const auto graph = build_paper(row, {.search = TreeSearch::kGraph});
  const auto wavefront = build_paper(row, {.search = TreeSearch::kWavefront});
  CHECK(figure(*chosen, "used_wavefront") == 0);
  CHECK(figure(*graph, "used_wavefront") == 0);
  CHECK(figure(*wavefront, "used_wavefront") == 1);
  // A forced search has no trial.
  CHECK(figure(*graph, "build_work") < figure(*chosen, "build_work"));
  CHECK(figure(*wavefront, "build_work") > figure(*chosen, "build_work"));
}

TEST_CASE("saved tables keep long intervals and many hops") {
  constexpr std::uint32_t kVertices = 20'000;
  std::vector<paper::RoutingTable> tables(
      kVertices, paper::RoutingTable(std::array{paper::Interval{kVertices - 1, 7}}));
  std::vector<paper::Interval> intervals;
  for (std::uint32_t v = kVertices - 300; v < kVertices; ++v) intervals.push_back({v, v / 2});
  tables[5] = paper::RoutingTable(intervals);
  ArchiveWriter out;
  paper::save_tables(out, tables);
  ArchiveReader in(out.bytes());
  const std::vector<paper::RoutingTable> copies = paper::load_tables(in, kVertices);
  REQUIRE(copies.back().next_hop(12) == 7);
  REQUIRE(copies[5].next_hop(0) == intervals[0].hop);
  for (const auto& interval : intervals) REQUIRE(copies[5].next_hop(interval.last) == interval.hop);
}

TEST_CASE("a damaged index is refused or answers, and never crashes or loops") {
  const Domain domain({regular_polygon({8, 8}, 4, 20), {{14, 2}, {20, 3}, {17, 19}}});
  const std::vector<Point> points = make_scene(0, 12).points;
  const std::string bytes = saved(*build_paper_literal(domain, {.epsilon = 0.59}));
  Random random(5);
  std::set<std::string> refusals;
  for (std::size_t place = 0; place < bytes.size(); place += 4) {
    if (place % 64 == 0) REQUIRE_THROWS_AS(loaded(bytes.substr(0, place)), InputError);
    for (std::uint64_t word : {random.below(12), random.bits() | 0x7ff00000}) {
      std::string damaged = bytes;
      std::memcpy(damaged.data() + place, &word, 4);
      try {
        const std::unique_ptr<PathFinder> oracle = loaded(damaged);
        const std::unique_ptr<PathQuery> query = oracle->make_query();
        std::vector<Point> path;
        for (std::size_t i = 1; i < points.size(); ++i) query->path(points[i - 1], points[i], path);
      } catch (const InputError& error) {
        refusals.insert(error.what());
      }
    }
  }
  REQUIRE(refusals.contains("the index is damaged: bad route"));
  REQUIRE(refusals.contains("the index is damaged: bad search tree"));
  REQUIRE(refusals.contains("the index is damaged: bad hierarchy of triangles"));
}

}  // namespace
}  // namespace pocketpath::testing

// The form of fast that takes any domain. tests/methods runs it as it tunes itself; here it is made
// to take each of its ways on domains small enough for brute force.
#include <tbb/task_arena.h>

#include <catch2/catch.hpp>
#include <set>

#include "baselines/polyanya/polyanya.h"
#include "baselines/tangent/tangent.h"
#include "generators/families.h"
#include "generators/query_kinds.h"
#include "geometry/sight/taut.h"
#include "oracle/fast/cells/cell_oracle.h"
#include "oracle/fast/fast_oracle.h"
#include "tests/support/brute_force.h"
#include "tests/support/general_scenes.h"

namespace pocketpath::testing {
namespace {

constexpr double kRounding = 1 + 1e-12;

std::string saved_bytes(const PathFinder& finder) {
  ArchiveWriter out;
  finder.save(out);
  return std::move(out.bytes());
}

std::unique_ptr<PathFinder> loaded_from(std::string_view bytes) {
  ArchiveReader in(bytes);
  return load_fast(in);
}

/// Whether no bend of a free path could be cut short.
bool bends_only_round_corners(const Domain& domain, const std::vector<Point>& path) {
  for (std::size_t i = 1; i + 1 < path.size(); ++i) {
    bool is_held = false;
    for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
      if (domain.vertex(v) != path[i] || !brute_leaves_freely(domain, v, path[i - 1])) continue;
      const int turn = orientation(path[i - 1], path[i], path[i + 1]);
      const auto is_inside_bend = [&](std::uint32_t w) {
        return turn * orientation(path[i - 1], path[i], domain.vertex(w)) >= 0 &&
               turn * orientation(path[i], path[i + 1], domain.vertex(w)) >= 0;
      };
      is_held = domain.is_corner(v) && is_inside_bend(domain.next(v)) &&
                is_inside_bend(domain.previous(v));
    }
    if (!is_held) return false;
  }
  return true;
}

void require_guarantee(const Domain& domain, PathQuery& query, double epsilon, Query pair,
                       double truth) {
  CAPTURE(pair.s.x, pair.s.y, pair.t.x, pair.t.y);
  std::vector<Point> raw;
  std::vector<Point> taut;
  const Answer answer = query.path(pair.s, pair.t, raw);
  const Answer pulled = query.taut_path(pair.s, pair.t, taut);
  REQUIRE(answer.ok);
  REQUIRE(answer.lower_bound <= truth * kRounding);
  REQUIRE(answer.length <= (1 + epsilon) * answer.lower_bound);
  REQUIRE(pulled.lower_bound <= truth * kRounding);
  REQUIRE(pulled.length <= answer.length * kRounding);
  REQUIRE(path_length(raw) == Approx(answer.length).epsilon(1e-12));
  REQUIRE((brute_path_is_free(domain, raw) && brute_path_is_free(domain, taut) &&
           bends_only_round_corners(domain, taut)));
}

}  // namespace

TEST_CASE("every tuning of the cells keeps the guarantee, built or loaded") {
  struct Setting {
    double epsilon;
    fast::Tuning tuning;
  };
  const std::vector<Setting> settings = {{0, {1, 0.05, SIZE_MAX, 1, 0}},
                                         {0, {1, 1, 6}},
                                         {0, {1, 99, SIZE_MAX, 0}},
                                         {0.3, {1, 9}},
                                         {0.6, {1.59, 0.05}},
                                         {0.6, {1.59, 99, SIZE_MAX, 0}},
                                         {0.6, {1.59, 1, 6}},
                                         {0.1, {3}},
                                         {0.3, {kInfinity}}};
  std::set<std::string_view> cases;
  for (std::uint64_t seed = Catch::rngSeed(); seed < Catch::rngSeed() + 7 * kPlanKinds; ++seed) {
    const GeneralScene scene = general_scene(seed, 40);
    const BruteSolver solver(scene.domain);
    std::vector<std::pair<Query, double>> solved;
    for (std::size_t i = 1; i < scene.points.size(); ++i) {
      const Query pair{scene.points[i - 1], scene.points[i]};
      const double truth = solver.distance(pair.s, pair.t).value_or(kInfinity);
      if (truth < kInfinity) solved.emplace_back(pair, truth);
    }
    for (const Setting& setting : settings) {
      CAPTURE(seed, setting.tuning.stretch, setting.tuning.longest_label);
      auto oracle = fast::build_cell_oracle(scene.domain, {setting.epsilon}, setting.tuning);
      if (seed % 3 == 0) oracle = loaded_from(saved_bytes(*oracle));
      const auto query = oracle->make_query();
      for (const auto& [pair, truth] : solved) {
        require_guarantee(scene.domain, *query, setting.epsilon, pair, truth);
        cases.insert(query->trace(pair.s, pair.t).query_case);
      }
    }
  }
  CHECK(cases == std::set<std::string_view>{"corners", "labels", "search", "skirting", "visible"});
}

TEST_CASE("labels with many wide hubs keep the guarantee on the general families") {
  for (const Family& family : families()) {
    if (family.is_convex) continue;
    const Domain domain =
        generate_domain({std::string(family.name), 40, 640, Catch::rngSeed() + 2});
    const auto exact = build_tangent(domain, {});
    const auto truth = exact->make_query();
    for (double epsilon : {0.0, 0.02, 0.5}) {
      CAPTURE(family.name, epsilon);
      const auto oracle =
          fast::build_cell_oracle(domain, {epsilon}, fast::Tuning{1 + 0.99 * epsilon});
      const auto query = oracle->make_query();
      for (const QueryKind& kind : query_kinds()) {
        for (const Query& pair : generate_queries(domain, kind.name, 300, 1)) {
          const Answer answer = query->distance(pair.s, pair.t);
          const double length = truth->distance(pair.s, pair.t).length;
          REQUIRE((answer.lower_bound <= length * kRounding &&
                   answer.length <= (1 + epsilon) * length * kRounding));
        }
      }
    }
  }
}

TEST_CASE("smooth obstacles are answered exactly without labels, built or loaded") {
  const Domain domain = generate_domain({"field", 8, 2400, 1});
  const auto oracle = loaded_from(saved_bytes(*build_fast(domain, {0})));
  const auto exact = build_polyanya(domain, {});
  const auto query = oracle->make_query();
  const auto truth = exact->make_query();
  std::set<std::string_view> cases;
  for (const Query& pair : generate_queries(domain, "boundary", 20, 1)) {
    require_guarantee(domain, *query, 0, pair, truth->distance(pair.s, pair.t).length);
    cases.insert(query->trace(pair.s, pair.t).query_case);
  }
  CHECK((cases.contains("search") && !cases.contains("labels")));
}

TEST_CASE("pulling any free path gives one that is free, no longer, and taut") {
  for (std::uint64_t seed = 0; seed < 7 * kPlanKinds; ++seed) {
    CAPTURE(seed);
    const GeneralScene scene = general_scene(seed, 12);
    const Domain& domain = scene.domain;
    const FreeMesh mesh(domain);
    Visibility visibility(mesh);
    TautPuller puller(domain, mesh);
    Random random(seed);
    for (Point start : scene.points) {
      std::vector<std::uint32_t> bends;
      for (auto seen = visibility.from_point(start); !seen.empty() && bends.size() < 12;
           seen = visibility.from_vertex(bends.back())) {
        bends.push_back(seen[random.below(seen.size())]);
      }
      if (bends.empty()) continue;
      const Point end = domain.vertex(bends.back());
      const auto points = [&] {
        std::vector<Point> path{start};
        for (std::uint32_t v : bends) path.push_back(domain.vertex(v));
        path.push_back(end);
        return path;
      };
      const double before = path_length(points());
      puller.pull(mesh.locate(start), end, bends);
      REQUIRE((brute_path_is_free(domain, points()) && bends_only_round_corners(domain, points())));
      REQUIRE(path_length(points()) <= before * kRounding);
    }
  }
}

TEST_CASE("the cells' index is the same on any number of threads, and a build can be stopped") {
  const Domain domain = generate_domain({"city", 150, 900, 1});
  const auto bytes = [&] { return saved_bytes(*build_fast(domain, {0.1})); };
  CHECK((tbb::task_arena(1).execute(bytes) == bytes()));
  CHECK_THROWS_AS(build_fast(domain, {0.1, 1000}), TooLargeError);

  std::set<std::string_view> steps;
  BuildOptions options;
  options.progress = [&](std::string_view step, double share) {
    REQUIRE((share >= 0 && share <= 1));
    steps.insert(step);
    if (step == "labelling cells") throw std::range_error("stop");
  };
  CHECK_THROWS_AS(build_fast(domain, options), std::range_error);
  CHECK(steps.size() == 5);
}

TEST_CASE("a damaged index of cells is refused, or answers without a crash") {
  const GeneralScene scene = general_scene(0, 12);
  const std::string whole =
      saved_bytes(*fast::build_cell_oracle(scene.domain, {0.1}, fast::Tuning{1.09, 0.3}));
  Random random(1);
  int refused = 0;
  std::vector<Point> path;
  for (int trial = 0; trial < 2000; ++trial) {
    std::string bytes = whole;
    char& byte = bytes[random.below(bytes.size())];
    byte = static_cast<char>(byte ^ (1 << random.below(8)));
    try {
      const auto oracle = loaded_from(bytes);
      const auto query = oracle->make_query();
      for (Point p : scene.points)
        query->taut_path(scene.points[trial % scene.points.size()], p, path);
    } catch (const InputError&) {
      ++refused;
    }
  }
  CHECK(refused > 500);
}

}  // namespace pocketpath::testing

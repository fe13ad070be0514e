// Matrices, with their shared work, against single queries and the brute-force solver.
#include <catch2/catch.hpp>
#include <cmath>

#include "generators/families.h"
#include "library/batch.h"
#include "oracle/fast/cells/cell_oracle.h"
#include "oracle/fast/cells/query/relay_rows.h"
#include "oracle/fast/hulls/hull_oracle.h"
#include "support/rounds.h"
#include "tests/methods/conformance.h"
#include "tests/support/brute_force.h"
#include "tests/support/general_scenes.h"

namespace pocketpath::testing {
namespace {

/// NaN is -1, so that matrices can be compared.
using Lengths = std::vector<double>;
double comparable(double length) { return std::isnan(length) ? -1 : length; }

Lengths matrix(const PathFinder& finder, std::span<const Point> sources,
               std::span<const Point> targets) {
  Lengths all;
  for_each_block(finder, sources, targets, [&](std::size_t first, std::span<const double> block) {
    REQUIRE(first * targets.size() == all.size());
    std::ranges::transform(block, std::back_inserter(all), comparable);
  });
  return all;
}

Lengths pair_by_pair(const PathFinder& finder, std::span<const Point> sources,
                     std::span<const Point> targets) {
  const auto query = finder.make_query();
  Lengths all;
  for (const Point s : sources) {
    for (const Point t : targets) all.push_back(comparable(length_of(query->distance(s, t))));
  }
  return all;
}

void require_within(const Lengths& found, const Lengths& truth, double epsilon) {
  constexpr double kRounding = 1 + 1e-12;
  REQUIRE(found.size() == truth.size());
  for (std::size_t i = 0; i < truth.size(); ++i) {
    if (found[i] == truth[i]) continue;
    if (truth[i] <= found[i] * kRounding && found[i] <= (1 + epsilon) * kRounding * truth[i])
      continue;
    FAIL("entry " << i << " is " << found[i] << ", and the distance " << truth[i]);
  }
}

std::vector<Point> mixed_points(const Domain& domain, std::size_t each_kind) {
  std::vector<Point> points;
  for (const auto [s, t] : mixed_queries(domain, each_kind, Catch::rngSeed()))
    points.insert(points.end(), {s, t});
  return points;
}

}  // namespace

TEST_CASE("shared rows are right on degenerate domains, whatever the labels") {
  for (std::uint64_t seed = Catch::rngSeed(); seed < Catch::rngSeed() + 7 * kPlanKinds; ++seed) {
    CAPTURE(seed);
    const GeneralScene scene = general_scene(seed, 260);
    const std::span<const Point> points = scene.points;
    const std::span<const Point> sources = points.first(12);
    const auto exact = find_method("polyanya").build(scene.domain, {});
    const Lengths truth = pair_by_pair(*exact, sources, points);
    const auto tangent = find_method("tangent").build(scene.domain, {});
    const Lengths searched = matrix(*tangent, sources, points);
    require_within(searched, truth, 0);
    const BruteSolver solver(scene.domain);
    for (std::size_t i = 0; i < 8; ++i)
      require_within({searched[i]}, {solver.distance(points[0], points[i]).value_or(-1)}, 0);
    if (scene.domain.is_convex()) continue;

    for (const double epsilon : {0.0, 0.5}) {
      const fast::Tuning tuning =
          seed % 3 == 0 ? fast::Tuning{1 + epsilon, 1, 6} : fast::Tuning{1 + epsilon, 0.05};
      const auto tight = fast::build_cell_oracle(scene.domain, {epsilon}, tuning);
      REQUIRE(matrix(*tight, sources, points) == pair_by_pair(*tight, sources, points));
    }
    const auto loose = fast::build_cell_oracle(scene.domain, {0.1}, fast::Tuning{3});
    require_within(matrix(*loose, sources, points), truth, 0.1);

    // So wide an epsilon lets a relay through touching walls pass for certified.
    const auto open = fast::build_cell_oracle(scene.domain, {9}, fast::Tuning{kInfinity});
    const auto rows = dynamic_cast<const RowSharer&>(*open).share(points, points.size(), {});
    REQUIRE(rows);
    Lengths relayed(truth.size());
    for (std::size_t i = 0; i < sources.size(); ++i)
      rows->make_query()->fill(sources[i],
                               std::span(relayed).subspan(i * points.size(), points.size()));
    std::ranges::transform(relayed, relayed.begin(), comparable);
    require_within(relayed, truth, 9);
  }
}

TEST_CASE("relays keep a small epsilon, and their matrix is the same for any threads") {
  const Domain domain = generate_domain({"stars", 12, 120, Catch::rngSeed()});
  std::vector<Point> points;
  Random random(Catch::rngSeed());
  const Box& box = domain.bounds();
  while (points.size() < 256)
    points.push_back(
        {random.uniform(box.low.x, box.high.x), random.uniform(box.low.y, box.high.y)});
  REQUIRE(fast::relays_pay(0.02, points.size(), points.size()));
  const auto open = fast::build_cell_oracle(domain, {0.02}, fast::Tuning{kInfinity});
  const Lengths relayed = matrix(*open, points, points);
  require_within(relayed, matrix(*find_method("tangent").build(domain, {}), points, points), 0.02);
  CHECK(relayed == with_threads(1, [&] { return matrix(*open, points, points); }));
}

TEST_CASE("in the hull form, a matrix has the lengths of single queries") {
  for (const char* family : {"field", "maze", "lattice", "sticks"}) {
    const Domain domain = generate_domain({family, 40, 320, Catch::rngSeed()});
    std::vector<Point> points = mixed_points(domain, 6);
    points.push_back(0.5 * (domain.vertex(0) + domain.vertex(2)));
    for (const double epsilon : {0.01, 0.3}) {
      CAPTURE(family, epsilon);
      const auto finder = fast::build_hull_oracle(domain, {epsilon});
      CHECK(matrix(*finder, points, points) == pair_by_pair(*finder, points, points));
    }
  }
}

TEST_CASE("a matrix comes in blocks of whole rows, and its progress can end it") {
  const Domain domain = generate_domain({"field", 1, 4, 1});
  std::vector<Point> points;
  for (int i = 0; i < 600; ++i)
    points.push_back(domain.bounds().high + Point{1.0 + i, 1.0 + i % 7});
  for (const char* method : {"fast", "tangent"}) {
    const auto finder = find_method(method).build(domain, {});
    CHECK(matrix(*finder, points, points) == pair_by_pair(*finder, points, points));
    CHECK(matrix(*finder, points, {}).empty());
    CHECK(matrix(*finder, {}, points).empty());
    std::size_t blocks = 0;
    const auto count = [&](std::size_t, std::span<const double>) { ++blocks; };
    const auto stop = [&](double share) {
      if (share > 0) throw std::range_error("stop");
    };
    CHECK_THROWS_AS(for_each_block(*finder, points, points, count, stop), std::range_error);
    CHECK(blocks == 0);
    for_each_block(*finder, points, points, count);
    CHECK(blocks == 2);
  }
}

}  // namespace pocketpath::testing

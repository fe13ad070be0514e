#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>

#include "experiments/race/judge.h"
#include "experiments/race/pool.h"
#include "experiments/race/scoreboard.h"
#include "experiments/race/similar_queries.h"
#include "support/random.h"

namespace pocketpath {
namespace {

/// Standard deviations of the logarithm of one entrant's time.
struct Conditions {
  double turn = 0.03;
  double build = 0.005;
  std::size_t heats_of_a_build = 40;
  double true_ratio = 1;
  double precision = 0.01;
};

double gaussian(Random& random) {
  const double radius = std::sqrt(-2 * std::log(1 - random.uniform()));
  return radius * std::cos(2 * std::numbers::pi * random.uniform());
}

/// A race of up to 40 heats of 4 rounds. The machine's speed drifts for both entrants; each one's
/// own noise lingers from round to round, and now and then a burst slows a turn by a third.
Ratio simulated_race(const Conditions& conditions, Random& random) {
  constexpr double kLingering = 0.4;
  Scoreboard board(2);
  StoppingRule rule(conditions.precision);
  std::array<double, 2> of_build{};
  std::array<double, 2> noise{};
  double drift = 0;
  Ratio ratio;
  for (std::size_t heat = 0; heat < 40; ++heat) {
    if (heat % conditions.heats_of_a_build == 0) {
      for (double& each : of_build) each = conditions.build * gaussian(random);
    }
    board.start_heat(heat / conditions.heats_of_a_build);
    for (int round = 0; round < 4; ++round) {
      drift = 0.95 * drift + 0.05 * gaussian(random);
      for (const std::size_t e : {0U, 1U}) {
        noise[e] = kLingering * noise[e] + conditions.turn * gaussian(random);
        const double burst = random.below(100) == 0 ? 1.33 : 1;
        const double time = burst * std::exp(drift + of_build[e] + noise[e]);
        board.add(e, {100, 100}, {e == 1 ? conditions.true_ratio * time : time});
      }
    }
    ratio = board.ratio(1, 0);
    if (rule.is_met({&ratio, 1})) break;
  }
  return ratio;
}

template <class Holds>
double share_of_races(const Conditions& conditions, const Holds& holds) {
  constexpr int kRaces = 1000;
  Random random(1);
  int count = 0;
  for (int i = 0; i < kRaces; ++i) count += holds(simulated_race(conditions, random)) ? 1 : 0;
  return count / static_cast<double>(kRaces);
}

TEST_CASE("A race's interval holds the true ratio 95 times in 100") {
  const Conditions conditions = GENERATE(
      Conditions{},                                           // One build, which dominates.
      Conditions{.turn = 0.005, .heats_of_a_build = 14},      // Three builds, and little noise.
      Conditions{.build = 0.03, .heats_of_a_build = 4},       // Builds far apart.
      Conditions{.heats_of_a_build = 1, .precision = 0.025},  // Stopping as soon as it may.
      Conditions{.turn = 0.05, .heats_of_a_build = 3, .precision = 0.03},
      Conditions{.turn = 0.1, .heats_of_a_build = 8, .true_ratio = 1e4});
  const double covered = share_of_races(conditions, [&](const Ratio& ratio) {
    return ratio.low() <= conditions.true_ratio && conditions.true_ratio <= ratio.high();
  });
  CAPTURE(conditions.turn, conditions.build, conditions.heats_of_a_build);
  CHECK(covered >= 0.935);  // Two standard errors of the simulation below.
  CHECK(covered <= 0.995);
}

TEST_CASE("A race finds a slowdown of 5%") {
  const Conditions slowed{.heats_of_a_build = 14, .true_ratio = 1.05};
  CHECK(share_of_races(slowed, [](const Ratio& ratio) { return ratio.low() > 1; }) > 0.95);
  CHECK(share_of_races(slowed, [](const Ratio& ratio) { return ratio.log_half_width < 0.02; }) >
        0.5);
}

TEST_CASE("A race's ratio is of mean times, and one build leaves it open however long it runs") {
  CHECK(estimate_ratio(std::vector<PairedTime>{{1, 1}, {1, 1}, {10, 2}}).value == 3);
  CHECK(estimate_ratio(std::vector<PairedTime>{{2, 1}}).high() == kInfinity);
  std::vector<PairedTime> steady(400, {2, 1});
  CHECK(estimate_ratio(steady).log_half_width == Approx(1.96 * kBuildScatter));
  for (std::size_t i = 0; i < steady.size(); ++i) steady[i].build = i / 100;
  CHECK(estimate_ratio(steady).log_half_width == Approx(1.96 * kBuildScatter / 2));
}

TEST_CASE("A race stops only when its intervals have stayed narrow") {
  const auto heats_to_stop = [](std::size_t wide_at) {
    StoppingRule rule(0.01);
    std::size_t heat = 1;
    while (!rule.is_met(std::vector<Ratio>{{1, 0.005}, {1, heat == wide_at ? 0.02 : 0.005}}))
      ++heat;
    return heat;
  };
  CHECK(heats_to_stop(0) == 12);
  CHECK(heats_to_stop(12) == 16);
}

TEST_CASE("Entrants of unlike speed are compared on shared queries, but never on a moment") {
  const std::vector<std::uint64_t> counts{1000, 2, 500, 0};
  CHECK(stops_of(0, counts) == std::vector<std::uint64_t>{125, 500, 1000});
  CHECK(stops_of(1, counts) == std::vector<std::uint64_t>{2});
  Scoreboard board(4);
  board.start_heat(0);
  board.add(0, counts, {500, 1000, 3000});
  board.add(1, counts, {80000});
  board.add(2, counts, {9, 1500});
  CHECK(board.mean_seconds(0) == 3);
  CHECK(board.ratio(1, 0).value == 10000);
  CHECK(board.ratio(2, 0).value == 1.5);
  CHECK(board.queries(2) == 500);
}

TEST_CASE("Timed answers that break a promise are doubted") {
  const double inside = std::nan("");
  std::vector<Conduct> conducts(2);
  conducts[1].add("query 1", {}, {{.factor = 1.1}, ""});
  const auto is_doubted = [&](std::size_t place, double exact, double approximate) {
    CrossCheck check(2, std::vector{10.0});
    check.add(place, {{exact}, {approximate}}, conducts);
    return !check.take_doubts().empty();
  };
  CHECK(!is_doubted(0, 10, 10.9));
  CHECK(is_doubted(0, 9, 9));  // They agree, but the truth is known.
  CHECK(!is_doubted(1, 9, 9));
  CHECK(is_doubted(1, 10, 11.1));
  CHECK(is_doubted(1, 10, 9.9));
  CHECK(is_doubted(1, inside, 10));
  CHECK(is_doubted(1, 10, kInfinity));
  CHECK(is_doubted(1, inside, kInfinity));
  CHECK(!is_doubted(1, inside, inside));
  CHECK(!is_doubted(1, kInfinity, kInfinity));
}

TEST_CASE("Made-up queries are like the given ones, and new") {
  const Instance instance{
      std::make_shared<const Domain>(std::vector<Ring>{{{0, -4}, {8, -4}, {8, 4}, {0, 4}}}),
      {{{-3, 0}, {11, 0}}, {{1, 1}, {20, 0}}, {{9, 9}, {9, 2}}}};
  const FreeSpace space(*instance.domain);
  const std::vector<Query> made = similar_queries(*instance.domain, instance.queries, 300, 1);
  for (std::size_t i = 0; i < made.size(); ++i) {
    const auto& [s, t] = instance.queries[i % 3];
    CHECK(made[i].s != s);
    CHECK(distance(made[i].t - made[i].s, t - s) < 1e-12);
    CHECK(space.status(made[i].s, made[i].t) == space.status(s, t));
    if (i % 3 != 1) CHECK(space.sees(made[i].s, made[i].t) == space.sees(s, t));
  }
  const Course course{.instance = instance, .truth = {}};
  CHECK(make_pool({.entrants = {}}, course).distinct() == kStreamQueries);
  CHECK(make_pool({.entrants = {}, .regime = Regime::kRepeat}, course).distinct() == 3);
}

}  // namespace
}  // namespace pocketpath

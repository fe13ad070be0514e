#include "experiments/measure/scoring.h"

#include <catch2/catch.hpp>
#include <thread>

#include "experiments/measure/single_run.h"
#include "geometry/domain/union.h"

namespace pocketpath {
namespace {

double number_in(const Row& row, const std::string& column) { return std::stod(row.at(column)); }

TEST_CASE("A row sums up known answers") {
  // A hundred queries 1 apart in the empty plane; the i-th path overshoots to 1 + i/100.
  const Domain plane;
  const std::vector<Query> queries(100, {{0, 0}, {1, 0}});
  const std::vector<double> truth(100, 1);
  Observations seen;
  seen.index = {{{"a", 0.5, 10}, {"b", 0.25, 20}}, {{"ell", 3}}};
  for (int i = 1; i <= 100; ++i) {
    const std::vector<Point> path{{0, 0}, {1 + i / 200.0, 0}, {1, 0}};
    const Answer answer{true, path_length(path), 0.5};
    const bool pocket = i > 75;
    const Trace trace{answer,          pocket ? "one-pocket" : "both-free", 2, 3, 4, 1.705,
                      pocket ? 1.0 : 0};
    seen.replies.push_back({answer, answer, path, trace});
    seen.distance.each_us.push_back(101 - i);
  }

  const Record record = score(seen, {plane, queries, truth, 0.705}).record;
  const Row& row = record.result;
  CHECK(row.at("status") == "violation");
  CHECK(row.at("violations") == "5");
  CHECK_THAT(row.at("message"), Catch::StartsWith("query 71,"));
  const std::map<std::string, double> expected{
      {"index_bytes", 30},     {"distance_us_p50", 50}, {"distance_us_p99", 99},
      {"stretch_mean", 1.505}, {"stretch_p99", 1.99},   {"stretch_max", 2},
      {"additive_max", 0.295}, {"pocket_share", 0.25},  {"stretch_max_outside_pockets", 1.75},
      {"hops_mean", 3},        {"detour_mean", 1},      {"certified_stretch_max", 4}};
  for (const auto& entry : expected) {
    CAPTURE(entry.first);
    CHECK(number_in(row, entry.first) == Approx(entry.second));
  }
  REQUIRE(record.cases.size() == 2);
  CHECK(record.cases[1].at("queries") == "25");
  CHECK(number_in(record.cases[1], "stretch_min") == Approx(1.76));

  const Row unverified = score(seen, {plane, queries, {}, 0.705}).record.result;
  CHECK(unverified.at("stretch_max").empty());
}

TEST_CASE("Stretch is split by whether the ends see each other") {
  const Domain square(std::vector<Ring>{{{0, 0}, {2, 0}, {2, 2}, {0, 2}}});
  // In plain sight, along a wall, three through the square, and from inside it.
  const Query across{{-1, 1}, {3, 1}};
  const std::vector<Query> queries{{{0, 5}, {4, 5}}, {{-1, 0}, {3, 0}}, across, across,
                                   across,           {{1, 1}, {5, 5}}};
  const std::vector<double> truth{4, 4, 5, 5, 5, std::nan("")};
  Observations seen;
  for (const double length : {400, 4, 5, 6, 10}) {
    const Answer answer{true, length, 0};
    const std::vector<Point> path{{9, 9}, {9, 9 + length}};
    seen.replies.push_back(
        {answer, answer, path, {answer, length > 6 ? "one-pocket" : "both-free"}});
  }
  seen.replies.emplace_back();
  const Record record = score(seen, {square, queries, truth, 0.2}).record;
  const std::map<std::string, double> expected{
      {"visible_queries", 2},        {"visible_stretch_max", 100},
      {"visible_stretch_p50", 1},    {"blocked_queries", 3},
      {"blocked_stretch_max", 2},    {"blocked_stretch_p50", 1.2},
      {"blocked_stretch_mean", 1.4}, {"blocked_additive_max", 4},
      {"stretch_p50", 1.2},          {"blocked_stretch_max_outside_pockets", 1.2}};
  for (const auto& entry : expected) {
    CAPTURE(entry.first);
    CHECK(number_in(record.result, entry.first) == Approx(entry.second));
  }
  CHECK(number_in(record.cases.back(), "blocked_stretch_max") == 2);
  CHECK(number_in(record.cases.back(), "visible_stretch_min") == 100);
}

/// Goes through the point halfway and 3 to the left, and pulls that straight.
struct Dawdler : PathFinder, PathQuery {
  const Domain& domain() const override { return plane; }
  IndexReport report() const override { return {}; }
  std::unique_ptr<PathQuery> make_query() const override { return std::make_unique<Dawdler>(); }
  Answer distance(Point s, Point t) override { return trace(s, t).answer; }
  Answer path(Point s, Point t, std::vector<Point>& vertices) override {
    vertices = {s, 0.5 * (s + t) + Point{0, 3}, t};
    return {true, path_length(vertices), 0};
  }
  Answer taut_path(Point s, Point t, std::vector<Point>& vertices) override {
    if (s.y < 0) return path(s, t, vertices);  // Its one fault.
    vertices = {s, t};
    return {true, path_length(vertices), 0};
  }
  Trace trace(Point s, Point t) override {
    std::vector<Point> vertices;
    return {.answer = path(s, t, vertices), .query_case = {}, .factor = 2};
  }

  Domain plane;
};

TEST_CASE("Taut paths are timed and checked, but only for a method that pulls") {
  Method method{"dawdler", "", false, [](const Domain&, const BuildOptions&) {
                  return std::unique_ptr<PathFinder>(std::make_unique<Dawdler>());
                }};
  const Instance instance{std::make_shared<Domain>(), {{{0, 0}, {8, 0}}, {{0, -1}, {8, -1}}}};
  const Row raw = measure(method, instance, {}).assessment.record.result;
  CHECK(passed(raw));
  CHECK(cell(raw, "taut_us_mean").empty());

  method.pulls_taut = true;
  const Row both = measure(method, instance, {}).assessment.record.result;
  CHECK(both.at("violations") == "1");
  CHECK_THAT(both.at("message"), Catch::StartsWith("query 2,") && Catch::Contains("pulled taut"));
  CHECK(number_in(both, "stretch_mean") == 1.25);
  CHECK(number_in(both, "taut_stretch_mean") == 1.125);
  CHECK(!both.at("taut_us_mean").empty());
}

TEST_CASE("Queries with no path are counted by cause, and have no stretch even if answered") {
  const Domain yard =
      make_domain({.obstacles = {{{{{0, 0}, {9, 0}, {0, 9}}, {{{1, 1}, {1, 5}, {5, 1}}}}}}});
  const std::vector<Query> queries{{{2, 2}, {9, 9}}, {{0.5, 0.5}, {9, 9}}, {{2, 2}, {-1, 0}}};
  const std::vector<double> truth{kInfinity, std::nan(""), kInfinity};
  Observations seen;
  for (const Answer answer :
       {Answer::without_path(Status::kUnreachable), Answer{}, Answer{true, 4, 0}}) {
    seen.replies.push_back({answer, answer, {}, {answer, {}}});
  }
  const Record record = score(seen, {yard, queries, truth, 0}).record;
  CHECK(record.result.at("inside_queries") == "1");
  CHECK(record.result.at("unreachable_queries") == "2");
  CHECK(record.result.at("violations") == "1");
  CHECK(record.result.at("stretch_mean").empty());
  CHECK(record.cases.back().at("query_case") == "unreachable");
}

/// Notes which of the timed queries, those that start at x = -1, it is asked the distance of.
struct Recorder : PathFinder, PathQuery {
  Recorder(std::vector<double>& log, std::chrono::microseconds pause) : asked(log), delay(pause) {}

  const Domain& domain() const override { return plane; }
  IndexReport report() const override { return {}; }
  std::unique_ptr<PathQuery> make_query() const override {
    return std::make_unique<Recorder>(asked, delay);
  }
  Answer distance(Point s, Point /*t*/) override {
    if (s.x == -1) asked.push_back(s.y);
    std::this_thread::sleep_for(delay);
    return {};
  }
  Answer path(Point /*s*/, Point /*t*/, std::vector<Point>& /*vertices*/) override { return {}; }
  Trace trace(Point /*s*/, Point /*t*/) override { return {}; }

  Domain plane;
  std::vector<double>& asked;
  std::chrono::microseconds delay;
};

TEST_CASE("Queries are timed in turn and only once, however quick") {
  const std::vector<Query> queries{{{-1, 1}, {}}, {{-1, 2}, {}}, {{-1, 3}, {}}};
  const std::chrono::microseconds delay(GENERATE(0, 100));
  std::vector<double> asked;
  const Observations seen =
      time_method({.build = [&] { return std::make_unique<Recorder>(asked, delay); },
                   .peak_rss_bytes = [] { return std::size_t{0}; }},
                  queries);
  CHECK(asked == std::vector<double>{1, 2, 3});
  CHECK(seen.distance.mean_us >= 0.9 * static_cast<double>(delay.count()));
}

TEST_CASE("Each pass is warmed up on other queries, all in free space") {
  /// Notes x + y of every start.
  struct Log : Recorder {
    using Recorder::Recorder;
    std::unique_ptr<PathQuery> make_query() const override { return std::make_unique<Log>(*this); }
    Answer distance(Point s, Point /*t*/) override { return asked.push_back(s.x + s.y), Answer(); }
    Answer path(Point s, Point t, std::vector<Point>& /*vertices*/) override {
      return distance(s, t);
    }
  };
  std::vector<double> sums;
  Log log(sums, {});
  log.plane = Domain({{{0, 0}, {1, 0}, {0, 1}}});
  time_method({.build = [&] { return std::make_unique<Log>(log); },
               .peak_rss_bytes = [] { return std::size_t{0}; }},
              std::vector<Query>{{{5, 5}, {6, 6}}});
  CHECK(std::ranges::count(sums, 10.0) == 2);
  CHECK(sums.end()[-2] != 10.0);
  const auto is_deep_inside = [](double sum) { return sum > 0.2 && sum < 0.8; };
  // The margin round the triangle's box has such sums too, but is a hundredth as wide.
  CHECK(std::ranges::count_if(sums, is_deep_inside) <= 1 + std::ssize(sums) / 10);
}

}  // namespace
}  // namespace pocketpath

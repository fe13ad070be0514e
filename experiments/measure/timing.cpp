#include "experiments/measure/timing.h"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <cmath>
#include <numeric>

#include "experiments/measure/resident_memory.h"
#include "generators/free_points.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

constexpr double kMicrosecondsPerSecond = 1e6;

/// A warm-up ends at whichever comes first. The count follows the index's size: enough queries to
/// have brought in all of it at a few cache lines each, and to wear away a trained branch
/// predictor.
constexpr double kWarmUpSeconds = 0.05;
constexpr double kWarmUpSecondsWithDrawing = 0.2;  ///< Where free points are hard to find.
constexpr std::size_t kIndexBytesPerWarmUpQuery = 128;
constexpr std::size_t kFewestWarmUpQueries = 4096;

class QueryTimer {
 public:
  QueryTimer(const Domain& domain, const IndexReport& index, std::span<const Query> queries)
      : queries_(queries),
        points_(domain, Random(0, kWarmUpStream)),
        most_warm_up_(index.structures.empty()
                          ? SIZE_MAX
                          : kFewestWarmUpQueries + index.bytes() / kIndexBytesPerWarmUpQuery) {}

  /// Times `answer(query)`, and hands each answer to `keep`, off the clock.
  template <class Ask, class Keep>
  Timing time(Ask answer, Keep keep) {
    Timing timing{0, std::vector<double>(queries_.size())};
    if (queries_.empty()) return timing;
    const double count = static_cast<double>(queries_.size());

    warm_up(answer);
    for (std::size_t i = 0; i < queries_.size(); ++i) {
      Stopwatch watch;
      const Answer given = answer(queries_[i]);
      timing.each_us[i] = watch.lap() * kMicrosecondsPerSecond;
      keep(i, given);
    }
    const double total = std::accumulate(timing.each_us.begin(), timing.each_us.end(), 0.0);
    timing.mean_us = std::max(0.0, total / count - clock_cost_s() * kMicrosecondsPerSecond);
    return timing;
  }

 private:
  /// Fresh random queries size the scratch space, and leave the caches as a stream of queries
  /// would. They must drive out what the pass before has left, which asked the very queries that
  /// are about to be timed.
  template <class Ask>
  void warm_up(Ask answer) {
    constexpr std::size_t kLargestBatch = 2048;
    std::vector<Query> batch;
    Stopwatch watch;
    double drawing = 0;
    double spent = 0;
    for (std::size_t done = 0; done < most_warm_up_; done += batch.size()) {
      batch.resize(std::min({1 + done / 4, kLargestBatch, most_warm_up_ - done}));
      for (Query& query : batch) query = draw();
      drawing += watch.lap();
      for (const Query& query : batch) answer(query);
      spent += watch.lap();
      if (spent > kWarmUpSeconds || spent + drawing > kWarmUpSecondsWithDrawing) return;
    }
  }

  /// Some are short, by many orders of size. A method may have other code for those, and the first
  /// pass would pay for loading it.
  Query draw() {
    constexpr std::size_t kShortOneIn = 8;
    constexpr std::size_t kMostHalvings = 14;
    Random& random = points_.random();
    const Point s = points_.anywhere();
    if (random.below(kShortOneIn) != 0) return {s, points_.anywhere()};
    const double diagonal = distance(points_.region().low, points_.region().high);
    return {
        s, points_.around(s, std::ldexp(diagonal, -static_cast<int>(random.below(kMostHalvings))))};
  }

  /// No generator draws from this stream, so the warm-up never meets the timed queries.
  static constexpr std::uint64_t kWarmUpStream = UINT64_MAX - 1;

  std::span<const Query> queries_;
  FreePoints points_;
  std::size_t most_warm_up_;
};

}  // namespace

double clock_cost_s() {
  constexpr int kTries = 200;
  double least = kInfinity;
  for (int i = 0; i < kTries; ++i) {
    Stopwatch watch;
    least = std::min(least, watch.lap());
  }
  return least;
}

std::unique_ptr<PathFinder> build_with_threads(const Method& method, const Domain& domain,
                                               const BuildOptions& options, unsigned threads) {
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(static_cast<int>(threads)).execute([&] {
    return method.build(domain, options);
  });
}

Observations time_method(const Subject& subject, std::span<const Query> queries) {
  Observations seen;
  Stopwatch watch;
  const std::unique_ptr<PathFinder> finder = subject.build();
  seen.build_s = watch.lap();
  seen.index = finder->report();

  const std::unique_ptr<PathQuery> method = finder->make_query();
  QueryTimer timer(finder->domain(), seen.index, queries);
  std::vector<Answer> distances(queries.size());
  seen.distance = timer.time([&](const Query& query) { return method->distance(query.s, query.t); },
                             [&](std::size_t i, const Answer& answer) { distances[i] = answer; });
  seen.peak_rss_bytes = subject.peak_rss_bytes();

  std::vector<Point> path;
  seen.replies.resize(queries.size());
  seen.path = timer.time([&](const Query& query) { return method->path(query.s, query.t, path); },
                         [&](std::size_t i, const Answer& answer) {
                           seen.replies[i] = {distances[i], answer, path, {}};
                         });
  if (subject.pulls_taut) {
    seen.taut =
        timer.time([&](const Query& query) { return method->taut_path(query.s, query.t, path); },
                   [&](std::size_t i, const Answer& answer) {
                     seen.replies[i].taut = {answer, path};
                   });
  }
  for (std::size_t i = 0; subject.traced && i < queries.size(); ++i) {
    seen.replies[i].trace = method->trace(queries[i].s, queries[i].t);
  }
  return seen;
}

Observations time_method(const Method& method, const Domain& domain, const BuildOptions& options,
                         unsigned threads, std::span<const Query> queries) {
  // So that the build's time leaves out the start of the thread library.
  tbb::task_arena(static_cast<int>(threads)).initialize();
  return time_method({.build = [&] { return build_with_threads(method, domain, options, threads); },
                      .peak_rss_bytes = [] { return peak_resident_bytes(getpid()); },
                      .pulls_taut = method.pulls_taut},
                     queries);
}

}  // namespace pocketpath

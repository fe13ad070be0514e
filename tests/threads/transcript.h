// For tests that two indexes, or two threads, answer alike.
#pragma once

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "library/methods.h"

namespace pocketpath::testing {

inline std::unique_ptr<PathFinder> build_with_threads(const Method& method, const Domain& domain,
                                                      int threads) {
  // Without this, an arena gets no more threads than the machine has cores.
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(threads).execute([&] { return method.build(domain, {.epsilon = 0.2}); });
}

/// Every bit of every answer, one list a query.
using Transcript = std::vector<std::vector<double>>;

inline Transcript transcript(const PathFinder& finder, const std::vector<Query>& queries) {
  const auto solver = finder.make_query();
  Transcript all;
  std::vector<Point> path;
  for (const Query& query : queries) {
    const Answer answer = solver->path(query.s, query.t, path);
    const Trace trace = solver->trace(query.s, query.t);
    std::vector<double>& numbers = all.emplace_back();
    numbers = {answer.length, answer.lower_bound, solver->distance(query.s, query.t).length,
               trace.factor, trace.additive};
    for (Point p : path) numbers.insert(numbers.end(), {p.x, p.y});
  }
  return all;
}

}  // namespace pocketpath::testing

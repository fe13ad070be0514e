// slowed.so is methods.so with a planted slowdown: it spins for 5% of the time that its queries
// take. The build renames the two calls of methods_library.cpp that are wrapped here.
#include <algorithm>

#include "pocketpath/solver.h"
#include "support/stopwatch.h"

extern "C" decltype(pocketpath_solver_distance) unslowed_distance;
extern "C" decltype(pocketpath_solver_path) unslowed_path;

namespace {

constexpr double kSlowdown = 0.05;
/// So many that reading the clock adds next to nothing.
constexpr unsigned kCallsBetweenSpins = 256;

void dawdle() {
  static unsigned calls = 0;
  static double worked = 1e-6;
  static pocketpath::Stopwatch watch;
  if (++calls % kCallsBetweenSpins != 0) return;
  worked = std::min(watch.lap(), 2 * worked);  // A longer lap has spanned a pause.
  for (double spun = 0; spun < kSlowdown * worked;) spun += watch.lap();
}

}  // namespace

int32_t pocketpath_solver_distance(void* solver, pocketpath_point s, pocketpath_point t,
                                   double* length) {
  dawdle();
  return unslowed_distance(solver, s, t, length);
}

int32_t pocketpath_solver_path(void* solver, pocketpath_point s, pocketpath_point t, double* length,
                               const pocketpath_point** vertices, size_t* count) {
  dawdle();
  return unslowed_path(solver, s, t, length, vertices, count);
}

// Builds a method's index and times its queries. Nothing is checked here: see scoring.h.
//
// Distances, paths and taut paths are timed alike, in one pass each: a warm-up on other queries,
// then each query once, in order, on one thread, with the clock read round it. The mean leaves out
// the cost of reading the clock.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "experiments/measure/answer_checker.h"
#include "library/methods.h"

namespace pocketpath {

/// Far more than any machine has cores; the limit catches a slip of the keyboard.
inline constexpr unsigned kMaxThreads = 1024;

struct Timing {
  double mean_us = 0;
  std::vector<double> each_us;
};

struct Observations {
  double build_s = 0;
  std::size_t peak_rss_bytes = 0;  ///< After the build and the distance queries.
  IndexReport index;
  Timing distance;
  Timing path;
  Timing taut;  ///< Empty for a method that does not pull its paths taut.
  std::vector<Reply> replies;
};

/// What is to be observed.
struct Subject {
  std::function<std::unique_ptr<PathFinder>()> build;
  std::function<std::size_t()> peak_rss_bytes;
  bool traced = true;  ///< If not, the traces are left for the caller to fill.
  bool pulls_taut = false;
};

/// What timing nothing takes. The least of many tries, so that no mean is lowered by too much.
double clock_cost_s();

/// Uses that many threads, even if the machine has fewer cores.
std::unique_ptr<PathFinder> build_with_threads(const Method& method, const Domain& domain,
                                               const BuildOptions& options, unsigned threads);

/// The index is freed on return.
Observations time_method(const Subject& subject, std::span<const Query> queries);

/// Observes one of our methods, built with `threads` threads.
Observations time_method(const Method& method, const Domain& domain, const BuildOptions& options,
                         unsigned threads, std::span<const Query> queries);

}  // namespace pocketpath

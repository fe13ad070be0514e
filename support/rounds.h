// A parallel loop that comes back to the calling thread several times a second, so that it can hand
// on results in order, show progress, or stop.
//
//   with_threads(4, [&] {
//     Rounds().run(count, [&](std::size_t first, std::size_t end) { /* in parallel */ },
//                  [&](std::size_t done) { /* all below `done` are finished */ });
//   });
#pragma once

#include <tbb/blocked_range.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cstddef>

#include "pocketpath/error.h"
#include "support/stopwatch.h"

namespace pocketpath {

/// Runs `job` on the calling thread, with at most that many threads for its parallel loops; 0
/// stands for one on each core.
template <class Job>
auto with_threads(int threads, const Job& job) {
  if (threads < 0) throw InputError("threads must be 0, for all cores, or more");
  if (threads == 0 || threads >= tbb::info::default_concurrency()) return job();
  return tbb::task_arena(threads).execute(job);
}

/// Learns how many items make a round, so use one for items of one kind.
class Rounds {
 public:
  template <class Work, class After>
  void run(std::size_t count, const Work& work, const After& after) {
    constexpr double kSeconds = 0.1;
    constexpr double kMostGrowth = 8;
    using Range = tbb::blocked_range<std::size_t>;
    for (std::size_t done = 0; done < count;) {
      const std::size_t size = std::min(size_, count - done);
      Stopwatch watch;
      tbb::parallel_for(Range(done, done + size),
                        [&](const Range& range) { work(range.begin(), range.end()); });
      if (size == size_) {
        const double growth = std::min(kMostGrowth, kSeconds / std::max(watch.lap(), 1e-9));
        size_ = std::max(least_, static_cast<std::size_t>(growth * static_cast<double>(size)));
      }
      after(done += size);
    }
  }

 private:
  std::size_t least_ = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  std::size_t size_ = 4 * least_;
};

}  // namespace pocketpath

// Lets the thread that began a long job hear from it, and end it, without an argument passed down
// through every step.
//
//   const Watcher watcher([] { if (interrupted) throw Stop(); });
//   tbb::parallel_for(0, count, [](int i) { checkpoint(); work(i); });
//
// With no watcher in the process, a checkpoint reads one integer. It may throw, so it belongs where
// running out of memory would do no harm, and not in a parallel loop that holds another.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>

namespace pocketpath {

/// While it lives, its thread's checkpoints call `hear`, at most once in each `interval`.
class Watcher {
 public:
  explicit Watcher(std::function<void()> hear,
                   std::chrono::milliseconds interval = std::chrono::milliseconds(50));
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;
  ~Watcher();

 private:
  friend void checkpoint();

  static void pass();

  static inline std::atomic<int> count_ = 0;
  std::function<void()> hear_;
  std::chrono::milliseconds interval_;
  std::chrono::steady_clock::time_point next_;
  Watcher* outer_;
};

/// Once a watcher has thrown in a parallel loop, the loop's other threads leave it here too.
inline void checkpoint() {
  if (Watcher::count_.load(std::memory_order_relaxed) > 0) Watcher::pass();
}

}  // namespace pocketpath

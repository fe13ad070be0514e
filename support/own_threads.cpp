#include "support/own_threads.h"

#include <sys/resource.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <list>
#include <thread>

namespace pocketpath {
namespace {

/// A thread that takes an arena's tasks for as long as this object lives.
class Helper {
 public:
  explicit Helper(tbb::task_arena& arena)
      : hold_(group_.defer([] {})), thread_([this, &arena] { help(arena); }) {}
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  ~Helper() {
    hold_ = {};
    thread_.join();
  }

 private:
  void help(tbb::task_arena& arena) try {
    arena.execute([&] { group_.wait(); });
  } catch (const std::exception&) {
    // There was no memory to join the arena. A task's own exception goes to the loop's caller.
  }

  tbb::task_group group_;
  tbb::task_handle hold_;  ///< A task that is never run, so that the thread goes on waiting.
  std::thread thread_;
};

rlim_t address_space() {
  rlimit space{};
  return getrlimit(RLIMIT_AS, &space) == 0 ? space.rlim_cur : RLIM_INFINITY;
}

unsigned thread_count() {
  const std::size_t count = std::min<std::size_t>(
      tbb::this_task_arena::max_concurrency(),
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
  // A thread's stack and heap reserve 72 MiB. Most of the address space is left to the work.
  constexpr std::size_t kSpaceForEach = std::size_t{256} << 20;
  return static_cast<unsigned>(std::min<rlim_t>(count, 1 + address_space() / kSpaceForEach));
}

}  // namespace

void on_own_threads(const std::function<void()>& work) {
  const unsigned count = thread_count();
  tbb::task_arena arena(static_cast<int>(count), /*reserved_for_masters=*/count);
  arena.initialize();
  std::list<Helper> helpers;
  try {
    while (helpers.size() + 1 < count) helpers.emplace_back(arena);
  } catch (const std::system_error&) {
    // The work gives the same result on fewer threads.
  }
  arena.execute(work);
}

}  // namespace pocketpath

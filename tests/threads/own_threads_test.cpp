#include "support/own_threads.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <catch2/catch.hpp>
#include <latch>
#include <thread>

namespace pocketpath {

TEST_CASE("work on our own threads gets as many as the arena allows, and may throw") {
  const int threads = GENERATE(1, 4);
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, 4);
  const auto work = [&, caller = std::this_thread::get_id()] {
    CHECK(std::this_thread::get_id() == caller);
    CHECK(tbb::this_task_arena::max_concurrency() == threads);
    std::latch all_at_once(threads);
    tbb::parallel_for(0, threads, [&](int) { all_at_once.arrive_and_wait(); });
    tbb::parallel_for(0, 100, [](int i) {
      if (i == 99) throw std::range_error("the last");
    });
  };
  CHECK_THROWS_AS(tbb::task_arena(threads).execute([&] { on_own_threads(work); }),
                  std::range_error);
}

}  // namespace pocketpath

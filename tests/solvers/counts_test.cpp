#include <linux/perf_event.h>
#include <sys/mman.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <optional>
#include <sstream>

#include "experiments/counts/perf_meter.h"
#include "experiments/counts/valgrind_meter.h"

namespace pocketpath {
namespace {

constexpr PerfEvent kPageFaults{PERF_TYPE_SOFTWARE, PERF_COUNT_SW_PAGE_FAULTS};
constexpr PerfEvent kNothing{PERF_TYPE_SOFTWARE, PERF_COUNT_SW_DUMMY};

void touch_new_pages(std::size_t count) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* pages =
      mmap(nullptr, count * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  madvise(pages, count * page, MADV_NOHUGEPAGE);
  for (std::size_t i = 0; i < count; ++i) static_cast<volatile char*>(pages)[i * page] = 1;
  munmap(pages, count * page);
}

// Software events stand in for the hardware's, which most virtual machines lack.
TEST_CASE("perf_event counts each event, between start and stop alone") {
  std::optional<PerfMeter> meter;
  try {
    meter.emplace(PerfEvents{kPageFaults, kNothing, kPageFaults, kNothing});
  } catch (const std::runtime_error& error) {
    WARN("perf_event is not tested: " << error.what());
    return;
  }
  meter->empty_caches();
  for (const std::size_t pages : {200, 400}) {
    touch_new_pages(1000);
    meter->start();
    touch_new_pages(pages);
    meter->stop();
    const Tally& tally = meter->tallies().back();
    CHECK(tally[0] >= pages);
    CHECK(tally[0] < pages * 3 / 2);  // A sanitizer's own pages count too.
    CHECK(tally == Tally{tally[0], 0, tally[0], 0});
  }
  CHECK(perf_obstacle({kNothing, kNothing, kNothing, kNothing}) == "the counters stay at 0");
}

TEST_CASE("an event that the machine lacks is an obstacle") {
  CHECK_FALSE(perf_obstacle({kPageFaults, {PERF_TYPE_SOFTWARE, 9999}, kNothing, kNothing}).empty());
}

TEST_CASE("a profile gives a tally for each dump that was asked for") {
  const std::string events = "events: Ir Dr Dw I1mr D1mr D1mw ILmr DLmr DLmw Bc Bcm Bi Bim\n";
  const std::string asked = "desc: Trigger: Client Request\n";
  std::istringstream profile(asked + events + "totals: 1 2 3 4 5 6 7 8 9 10 11 12 13\n" + asked +
                             events + "totals: 20 1\ndesc: Trigger: Program termination\n" +
                             events + "totals: 99\n");
  CHECK(read_profile(profile) == std::vector<Tally>{{1, 5, 24, 24}, {20, 0, 0, 0}});
  std::istringstream without_caches(asked + "events: Ir\ntotals: 1\n");
  CHECK_THROWS_WITH(read_profile(without_caches), "valgrind's profile lacks D1mr");
}

}  // namespace
}  // namespace pocketpath

#include "experiments/counts/perf_meter.h"

#include <linux/perf_event.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>

namespace pocketpath {
namespace {

std::string describe_refusal(int error) {
  if (error == EACCES || error == EPERM) {
    return "the system forbids it: see the sysctl kernel.perf_event_paranoid";
  }
  if (error == ENOENT || error == ENODEV || error == EOPNOTSUPP) {
    return "this machine does not offer the counters";
  }
  return std::strerror(error);
}

}  // namespace

PerfEvents hardware_events() {
  constexpr std::uint64_t kFirstLevelReadMisses = PERF_COUNT_HW_CACHE_L1D |
                                                  PERF_COUNT_HW_CACHE_OP_READ << 8 |
                                                  PERF_COUNT_HW_CACHE_RESULT_MISS << 16;
  return {{{PERF_TYPE_HARDWARE, PERF_COUNT_HW_INSTRUCTIONS},
           {PERF_TYPE_HW_CACHE, kFirstLevelReadMisses},
           {PERF_TYPE_HARDWARE, PERF_COUNT_HW_CACHE_MISSES},
           {PERF_TYPE_HARDWARE, PERF_COUNT_HW_BRANCH_MISSES}}};
}

PerfMeter::PerfMeter(const PerfEvents& events) {
  for (const PerfEvent& event : events) {
    perf_event_attr wanted{};
    wanted.size = sizeof wanted;
    wanted.type = event.type;
    wanted.config = event.config;
    wanted.read_format =
        PERF_FORMAT_GROUP | PERF_FORMAT_TOTAL_TIME_ENABLED | PERF_FORMAT_TOTAL_TIME_RUNNING;
    wanted.exclude_kernel = wanted.exclude_hv = 1;
    wanted.disabled = wanted.pinned = group_.empty();
    const int leader = group_.empty() ? -1 : group_[0].get();
    const long opened = syscall(SYS_perf_event_open, &wanted, 0, -1, leader, PERF_FLAG_FD_CLOEXEC);
    if (opened < 0) throw std::runtime_error(describe_refusal(errno));
    group_.emplace_back(static_cast<int>(opened));
  }
  ioctl(group_[0].get(), PERF_EVENT_IOC_ENABLE, PERF_IOC_FLAG_GROUP);
}

void PerfMeter::empty_caches() {
  constexpr std::size_t kBytes = 256 << 20;  // More than nearly any last-level cache.
  constexpr std::size_t kLineBytes = 64;
  std::vector<char> ballast(kBytes);
  volatile char* const bytes = ballast.data();
  for (std::size_t i = 0; i < ballast.size(); i += kLineBytes) bytes[i] = 1;
}

PerfMeter::Reading PerfMeter::read() const {
  Reading now;
  if (::read(group_[0].get(), &now, sizeof now) == static_cast<ssize_t>(sizeof now)) return now;
  throw std::runtime_error("the counters are in use by something else");
}

void PerfMeter::start() { started_ = read(); }

void PerfMeter::stop() {
  const Reading now = read();
  if (now.time_enabled - started_.time_enabled != now.time_running - started_.time_running) {
    throw std::runtime_error(
        "the counters ran only part of the time; on a processor with two kinds of core, keep to "
        "the fast ones with taskset");
  }
  Tally& tally = tallies_.emplace_back();
  for (std::size_t i = 0; i < tally.size(); ++i) tally[i] = now.counts[i] - started_.counts[i];
}

std::string perf_obstacle(const PerfEvents& events) try {
  PerfMeter meter(events);
  meter.start();
  meter.stop();
  // Some virtual machines accept the events, and count nothing.
  return meter.tallies()[0][0] > 0 ? "" : "the counters stay at 0";
} catch (const std::runtime_error& error) {
  return error.what();
}

}  // namespace pocketpath

// The processor's own counters, through Linux's perf_event.
#pragma once

#include <string>

#include "experiments/counts/tally.h"
#include "formats/descriptor.h"

namespace pocketpath {

struct PerfEvent {
  std::uint32_t type;
  std::uint64_t config;
};

/// One for each count of a Tally.
using PerfEvents = std::array<PerfEvent, kCountNames.size()>;

PerfEvents hardware_events();

class PerfMeter final : public Meter {
 public:
  /// Throws std::runtime_error if the system does not offer the events.
  explicit PerfMeter(const PerfEvents& events);

  void empty_caches() override;
  /// These throw if the events were not all counted all the time: a count is never an estimate.
  void start() override;
  void stop() override;

  /// One for each stop().
  const std::vector<Tally>& tallies() const { return tallies_; }

 private:
  struct Reading {
    std::uint64_t events = 0;
    std::uint64_t time_enabled = 0;
    std::uint64_t time_running = 0;
    Tally counts{};
  };

  Reading read() const;

  std::vector<Descriptor> group_;  ///< Its leader first.
  Reading started_;
  std::vector<Tally> tallies_;
};

/// Why the events cannot be counted here; empty if they can.
std::string perf_obstacle(const PerfEvents& events);

}  // namespace pocketpath

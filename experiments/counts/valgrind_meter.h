// Counts from a processor that valgrind's callgrind simulates, the same on every machine.
//
// The parent starts a command under_valgrind(), that command uses a ValgrindMeter, and the parent
// then reads the tallies from the profile.
#pragma once

#include <filesystem>
#include <istream>
#include <string>

#include "experiments/counts/tally.h"

namespace pocketpath {

/// Why valgrind cannot be used here; empty if it can.
std::string valgrind_obstacle();

/// The words to put before a command. Nothing is simulated until its meter empties the caches.
std::vector<std::string> under_valgrind(const std::filesystem::path& profile,
                                        const std::filesystem::path& log);

class ValgrindMeter final : public Meter {
 public:
  void empty_caches() override;
  void start() override;
  void stop() override;
};

/// One for each stop(). Throws std::runtime_error if the profile lacks one of the counts.
std::vector<Tally> read_profile(std::istream& profile);

}  // namespace pocketpath

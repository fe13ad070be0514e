// What is counted, and what counts it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace pocketpath {

/// As columns name them, in a Tally's order.
inline constexpr std::array kCountNames = {"instructions", "l1_misses", "cache_misses",
                                           "mispredictions"};

using Tally = std::array<std::uint64_t, kCountNames.size()>;

/// Counts what the calling thread does, outside the kernel, from each start() to the next stop().
class Meter {
 public:
  virtual ~Meter() = default;

  /// Leaves nothing of earlier work in the caches. It comes before the first start().
  virtual void empty_caches() = 0;
  virtual void start() = 0;
  virtual void stop() = 0;
};

}  // namespace pocketpath

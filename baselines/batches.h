// A parallel loop that reports its progress from the calling thread.
#pragma once

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "geometry/domain/path_finder.h"
#include "support/checkpoint.h"

namespace pocketpath {

/// Calls work(i) for each i below `count`, and reports between batches.
template <class Work>
void in_batches(std::uint32_t count, const BuildOptions& options, std::string_view step,
                const Work& work) {
  constexpr std::uint32_t kMostBatches = 50;
  constexpr std::uint32_t kLeastBatch = 64;
  const std::uint32_t batch = std::max(kLeastBatch, count / kMostBatches);
  for (std::uint32_t first = 0; first < count; first += batch) {
    options.report(step, static_cast<double>(first) / count);
    tbb::parallel_for(first, std::min(count, first + batch), [&](std::uint32_t i) {
      checkpoint();
      work(i);
    });
  }
}

}  // namespace pocketpath

// One run in this process: observes a method, then computes the ground truth and checks it all.
#pragma once

#include <string>

#include "experiments/measure/instance.h"
#include "experiments/measure/scoring.h"

namespace pocketpath {

struct Measurement {
  Score assessment;       ///< Its row lacks only `family` and `query_kind`.
  std::string per_query;  ///< A CSV, if asked for.
};

struct Truth {
  std::vector<double> distances;  ///< Empty if memory ran out.
  Row cells;                      ///< `ground_truth`, and then a `message` too.
};

Truth try_ground_truth(const Instance& instance);

/// The cells that follow from the instance alone.
Row instance_cells(const Instance& instance);

struct MeasureOptions {
  BuildOptions build;
  unsigned threads = 1;
  bool per_query = false;
};

/// A build that is refused for its size, or runs out of memory, gives an `out_of_memory` row.
Measurement measure(const Method& method, const Instance& instance, const MeasureOptions& options);

/// Whether a row's answers were all compared with ground truth, and passed, and no count failed.
bool passed(const Row& result);

}  // namespace pocketpath

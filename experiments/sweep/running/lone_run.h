// One run outside any sweep, in a worker all the same: for a user's solver, which may crash or
// hang.
#pragma once

#include <string>

#include "experiments/measure/single_run.h"
#include "experiments/sweep/spec/run.h"

namespace pocketpath {

/// Gives what measure() gives; the run's own instance is ignored. What the worker printed, its
/// faults included, goes to standard error.
Measurement measure_in_worker(Run run, const Instance& instance);

}  // namespace pocketpath

// Reads what only a [[race]] table has, as docs/racing.md describes it.
#pragma once

#include <vector>

#include "experiments/sweep/spec/run.h"

namespace pocketpath {

/// A copy of `common` for each regime and thread count, with no instance yet. Throws InputError
/// with the line and the cause.
std::vector<Run> read_races(const SpecTable& table, const Solvers& solvers, const Run& common);

}  // namespace pocketpath

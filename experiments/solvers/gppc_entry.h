// An entry to the any-angle track of the Grid-based Path Planning Competition, as a PathFinder.
// The entry's own sources are linked as a shared library, and its four C++ functions are found by
// their mangled names.
//
// As in the competition, the map is preprocessed in one process and searched in another, and only
// files pass between them.
#pragma once

#include <memory>

#include "experiments/solvers/external_solver.h"
#include "experiments/solvers/shared_library.h"

namespace pocketpath {

/// Whether it defines any of an entry's functions.
bool is_gppc_entry(const SharedLibrary& library);

/// Throws InputError unless it defines them all.
void check_gppc_entry(const SharedLibrary& library);

/// Entries keep global state, so a process may build only one. Throws InputError if the domain is
/// no grid, and std::runtime_error if preprocessing fails.
///
/// Answers keep the guarantee for endpoints to which CellGrid has no objection. Any other is joined
/// to its cell's corner, and is `inside` if that cell is blocked.
std::unique_ptr<PathFinder> build_gppc_entry(const ExternalSolver& solver, const Domain& domain,
                                             double epsilon, unsigned threads);

}  // namespace pocketpath

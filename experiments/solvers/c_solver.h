// Our side of include/pocketpath/solver.h: a library that defines it, as a PathFinder.
#pragma once

#include <memory>

#include "experiments/solvers/external_solver.h"
#include "experiments/solvers/shared_library.h"

namespace pocketpath {

/// Whether it defines any of the functions that the interface needs.
bool is_c_solver(const SharedLibrary& library);

/// Throws InputError unless it defines them all, in our version.
void check_c_solver(const SharedLibrary& library);

/// Throws std::runtime_error if the build fails, and so does a query that leaves the interface.
/// All query objects share the one solver, so only one thread may ask.
std::unique_ptr<PathFinder> build_c_solver(const ExternalSolver& solver, const Domain& domain,
                                           double epsilon, unsigned threads);

}  // namespace pocketpath

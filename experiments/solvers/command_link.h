// The pipes to a solver that is a command.
#pragma once

#include <memory>

#include "experiments/solvers/external_solver.h"
#include "experiments/solvers/solver_protocol.h"

namespace pocketpath {

/// The command joins our process group, and ends with the link.
std::unique_ptr<SolverLink> start_command(const ExternalSolver& solver);

}  // namespace pocketpath

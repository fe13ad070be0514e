// A user's solver: a command that speaks the line protocol of docs/solvers.md. It is timed by
// our clock and checked like any method, and nothing that it says is taken on trust but its size.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "experiments/measure/timing.h"

namespace pocketpath {

/// What a solver promises of a length: d, at most (1+epsilon)d, or nothing.
enum class Guarantee { kExact, kApproximate, kFreePath };

struct ExternalSolver {
  std::vector<std::string> command;
  std::string folder;  ///< Where it starts.
  Guarantee guarantee = Guarantee::kExact;
};

/// For a caller that leads its process group, whose other members' memory is taken as the solver's.
/// Throws std::runtime_error if the solver dies, leaves the protocol, or speaks a version of it
/// that cannot describe the domain.
Observations time_method(const ExternalSolver& solver, const Domain& domain, double epsilon,
                         unsigned threads, std::span<const Query> queries);

}  // namespace pocketpath

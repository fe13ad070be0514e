// Reads the [[solver]] tables of a spec, as docs/solvers.md describes them.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "experiments/solvers/external_solver.h"

namespace pocketpath {

class SpecTable;

/// By name.
using Solvers = std::map<std::string, ExternalSolver>;

/// `folder` is the spec's. Throws InputError with the line and the cause.
Solvers read_solvers(const SpecTable& spec, const std::filesystem::path& folder);

}  // namespace pocketpath

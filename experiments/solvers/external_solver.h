// A user's solver, as docs/solvers.md describes it: a command that speaks the line protocol, or a
// shared library. It is timed by our clock and checked like any method, and nothing that it says
// is taken on trust but its size.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "experiments/measure/timing.h"

namespace pocketpath {

/// What a solver promises of a length: d, at most (1+epsilon)d, or nothing.
enum class Guarantee { kExact, kApproximate, kFreePath };

/// From "exact", "approximate" or "none". Throws InputError for any other name.
Guarantee find_guarantee(std::string_view name);

struct ExternalSolver {
  std::vector<std::string> command;  ///< Empty for a library.
  std::string folder;                ///< Where the command starts.
  Guarantee guarantee = Guarantee::kExact;
  std::string library{};       ///< An absolute path.
  std::string argument{};      ///< For the library's build.
  std::string library_hash{};  ///< Of the file, when it was entered.
  bool is_gppc_entry = false;  ///< If not, a library defines pocketpath/solver.h.

  double factor(double epsilon) const {
    return guarantee == Guarantee::kFreePath ? kInfinity : 1 + epsilon;
  }
};

/// Enters a library, after a look at it from another process. Throws InputError if the file is
/// missing, cannot be loaded, or lacks one of the two interfaces in the version that we have.
ExternalSolver library_solver(const std::string& file, const std::string& argument,
                              Guarantee guarantee);

/// Whether a word of the command line is FILE[@ARGUMENT], rather than the name of a method.
bool names_library(std::string_view word);
ExternalSolver library_solver(const std::string& word, Guarantee guarantee);

/// Changes with the command or the library's bytes and argument, and with the guarantee.
std::string solver_hash(const ExternalSolver& solver);

/// As JSON, for another process. Decoding throws nlohmann's exceptions or InputError.
std::string encode_solver(const ExternalSolver& solver);
ExternalSolver decode_solver(const std::string& text);

/// Throws InputError if the solver is a GPPC entry, and the map or a query breaks the GPPC's rules.
void require_fit(const ExternalSolver& solver, const Domain& domain,
                 std::span<const Query> queries);

/// Moves queries of our own making to the nearest that the solver can be held to.
void fit_queries(const ExternalSolver& solver, const Domain& domain, std::vector<Query>& queries);

/// A library runs in this process, which should be one of its own whose standard output is not in
/// use. The domain must outlive the finder. This and the queries throw std::runtime_error if the
/// solver fails, or leaves its protocol or interface.
std::unique_ptr<PathFinder> build_solver(const ExternalSolver& solver, const Domain& domain,
                                         double epsilon, unsigned threads);

/// Throws as build_solver() does. For a caller that leads its process group, whose other members'
/// memory is taken as a command's.
Observations time_method(const ExternalSolver& solver, const Domain& domain, double epsilon,
                         unsigned threads, std::span<const Query> queries);

}  // namespace pocketpath

#include "experiments/solvers/external_solver.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/resource.h>
#include <unistd.h>

#include <filesystem>

#include "experiments/measure/instance.h"
#include "experiments/measure/resident_memory.h"
#include "experiments/solvers/c_solver.h"
#include "experiments/solvers/cell_grid.h"
#include "experiments/solvers/command_link.h"
#include "experiments/solvers/gppc_entry.h"
#include "formats/files.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

/// For a library to load and tell its version.
constexpr unsigned kLookSeconds = 10;
constexpr const char* kGppc = "gppc";

std::string hash_of_file(const std::string& file) {
  return fingerprint('l', read_file(file, SIZE_MAX));
}

std::string look_at(const std::string& file) {
  const SharedLibrary library(file);
  if (is_c_solver(library)) return check_c_solver(library), "c";
  if (is_gppc_entry(library)) return check_gppc_entry(library), kGppc;
  library.refuse(
      "it exports neither pocketpath_solver_version and the rest of pocketpath/solver.h, nor the "
      "functions of a GPPC entry");
}

/// A GPPC entry preprocesses in a child.
std::size_t peak_with_ended_children() {
  constexpr std::size_t kKibibyte = 1024;
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  return std::max(peak_resident_bytes(getpid()),
                  kKibibyte * static_cast<std::size_t>(children.ru_maxrss));
}

void require_unchanged(const ExternalSolver& solver) {
  if (hash_of_file(solver.library) == solver.library_hash) return;
  throw std::runtime_error(solver.library + " has changed since this command began");
}

std::unique_ptr<PathFinder> build_library(const ExternalSolver& solver, const Domain& domain,
                                          double epsilon, unsigned threads) {
  return (solver.is_gppc_entry ? build_gppc_entry : build_c_solver)(solver, domain, epsilon,
                                                                    threads);
}

}  // namespace

Guarantee find_guarantee(std::string_view name) {
  if (name == "exact") return Guarantee::kExact;
  if (name == "approximate") return Guarantee::kApproximate;
  if (name == "none") return Guarantee::kFreePath;
  throw InputError(fmt::format("unknown guarantee '{}'; write exact, approximate or none", name));
}

ExternalSolver library_solver(const std::string& file, const std::string& argument,
                              Guarantee guarantee) {
  if (std::error_code ignored; !fs::is_regular_file(file, ignored)) {
    throw InputError(fmt::format("{}: there is no such file, to load as a solver", file));
  }
  ExternalSolver solver{{}, {}, guarantee, fs::absolute(file), argument, hash_of_file(file)};
  // A library that crashes or hangs here will do so in its runs too, whose rows then say so.
  const Forked look = run_forked([&] { return look_at(solver.library); }, kLookSeconds);
  if (look.threw) throw InputError(look.said);
  solver.is_gppc_entry = look.said == kGppc;
  if (solver.is_gppc_entry && !argument.empty()) {
    throw InputError(file + ": a GPPC entry takes no argument");
  }
  return solver;
}

bool names_library(std::string_view word) {
  return word.find('/') != std::string_view::npos || word.ends_with(".so") ||
         word.find(".so@") != std::string_view::npos;
}

ExternalSolver library_solver(const std::string& word, Guarantee guarantee) {
  // A folder's name may hold an @ too, so the file is the shortest start that is one.
  for (auto at = word.find('@'); at != std::string::npos; at = word.find('@', at + 1)) {
    if (std::error_code ignored; fs::is_regular_file(word.substr(0, at), ignored)) {
      return library_solver(word.substr(0, at), word.substr(at + 1), guarantee);
    }
  }
  return library_solver(word, "", guarantee);
}

std::string solver_hash(const ExternalSolver& solver) {
  const std::vector<std::string> words =
      solver.library.empty() ? solver.command : std::vector{solver.library_hash, solver.argument};
  return fingerprint(
      's', fmt::format("{}\n{}", static_cast<int>(solver.guarantee), fmt::join(words, "\n")));
}

void require_fit(const ExternalSolver& solver, const Domain& domain,
                 std::span<const Query> queries) {
  if (!solver.is_gppc_entry) return;
  const CellGrid grid(domain);
  for (std::size_t i = 0; i < queries.size(); ++i) {
    for (const Point end : {queries[i].s, queries[i].t}) {
      if (const std::string objection = grid.objection(end); !objection.empty()) {
        throw InputError(
            fmt::format("a GPPC entry needs queries between cells, as in a .scen "
                        "file, but in query {} the endpoint {},{} {}",
                        i + 1, end.x, end.y, objection));
      }
    }
  }
}

void fit_queries(const ExternalSolver& solver, const Domain& domain, std::vector<Query>& queries) {
  if (!solver.is_gppc_entry) return;
  const CellGrid grid(domain);
  for (Query& query : queries) query = {grid.endpoint_near(query.s), grid.endpoint_near(query.t)};
}

std::unique_ptr<PathFinder> build_solver(const ExternalSolver& solver, const Domain& domain,
                                         double epsilon, unsigned threads) {
  if (solver.library.empty()) {
    return connect_solver(start_command(solver), domain, epsilon, threads, solver.factor(epsilon));
  }
  require_unchanged(solver);
  return build_library(solver, domain, epsilon, threads);
}

Observations time_method(const ExternalSolver& solver, const Domain& domain, double epsilon,
                         unsigned threads, std::span<const Query> queries) {
  Observations seen;
  if (solver.library.empty()) {
    seen = time_solver(*start_command(solver), domain, epsilon, threads, queries);
  } else {
    require_unchanged(solver);
    seen = time_method({.build = [&] { return build_library(solver, domain, epsilon, threads); },
                        .peak_rss_bytes = peak_with_ended_children},
                       queries);
  }
  for (Reply& reply : seen.replies) reply.trace.factor = solver.factor(epsilon);
  return seen;
}

}  // namespace pocketpath

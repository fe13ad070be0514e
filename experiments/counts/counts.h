// Instructions, cache misses and mispredicted branches of a method's queries, and of nothing else.
// The method is built afresh in a process of its own: see docs/counts.md.
//
//   const CountJob job{.method = "fast", .warm_up = warm_up_for(domain, trips), .queries = trips};
//   const Counts counts = count_queries(job, domain, choose_count_source());
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "experiments/counts/tally.h"
#include "experiments/measure/result_rows.h"
#include "experiments/solvers/external_solver.h"

namespace pocketpath {

/// The column, and its values besides the names of the sources.
inline constexpr const char* kCountsSource = "counts_source";
inline constexpr const char* kCountsFailed = "failed";
inline constexpr const char* kNotCountable = "none";

enum class CountSource { kPerfEvent, kValgrind };

const char* name_of(CountSource source);

/// The one that $POCKETPATH_COUNTS names, or else the first that works here. Throws InputError,
/// with the reason for each, if there is none.
CountSource choose_count_source();

/// A command's work is in another process, which is not counted.
inline bool is_countable(const std::optional<ExternalSolver>& solver) {
  return !solver || !solver->library.empty();
}

struct CountJob {
  std::string method{};  ///< Ignored if there is a solver.
  std::optional<ExternalSolver> solver{};
  BuildOptions options{};
  std::vector<Query> warm_up{};  ///< Asked on empty caches, before each of the two counted passes.
  std::vector<Query> queries{};
  bool each_query = false;  ///< Whether each gets a tally of its own.
};

/// Seeded queries that are none of the given ones; no clock decides how many.
std::vector<Query> warm_up_for(const Domain& domain, std::span<const Query> queries);

struct Counts {
  CountSource source;
  std::size_t queries;
  std::vector<Tally> distance;  ///< One for each query, or one for all.
  std::vector<Tally> path;
};

/// Throws std::runtime_error if the build, a query or the source fails.
Counts count_queries(const CountJob& job, const Domain& domain, CountSource source);

/// What counts add to a timed run.
struct CountedRun {
  Row cells;
  std::string per_query{};  ///< A CSV, if each query was counted.

  static CountedRun failed(const std::string& cause);

  /// The run keeps any message of its own.
  void add_to(Row& result, std::string& per_query_table) const;
};

/// Chooses the warm-up and the source. If the count fails, the cells say why.
CountedRun count_run(CountJob job, const Domain& domain);

/// The means for a query, each named `prefix` and the count's name.
Row mean_cells(const std::vector<Tally>& tallies, std::size_t queries, const std::string& prefix);

/// The child's side: `pocketpath count-worker SOURCE FOLDER`. Returns the exit status.
int count_in_child(const std::string& source, const std::filesystem::path& folder);

}  // namespace pocketpath

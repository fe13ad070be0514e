// Instructions, cache misses and mispredicted branches of a method's queries, and of nothing else.
// The method is built afresh in a process of its own: see docs/counts.md.
//
//   count_run({.method = "fast", .queries = trips}, domain).add_to(row, per_query_table);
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

/// No clock may decide a warm-up's length, or counts would not repeat.
inline constexpr std::size_t kMostWarmUpQueries = 2000;

enum class CountSource { kPerfEvent, kValgrind };

const char* name_of(CountSource source);

/// The one that $POCKETPATH_COUNTS names, or else the first that works here. Throws InputError,
/// with the reason for each, if there is none.
CountSource choose_count_source();

struct CountJob {
  std::string method{};  ///< Ignored if there is a solver.
  std::optional<ExternalSolver> solver{};
  BuildOptions options{};
  std::vector<Query> warm_up{};  ///< Asked on empty caches, before each of the two counted passes.
  std::vector<Query> queries{};
  bool taut = false;        ///< Whether a path is PathQuery::taut_path.
  bool each_query = false;  ///< Whether each gets a tally of its own.
};

/// What counts add to a timed run.
struct CountedRun {
  Row cells;
  std::string per_query{};  ///< A CSV, if each query was counted.

  static CountedRun failed(const std::string& cause);

  /// The run keeps any message of its own.
  void add_to(Row& result, std::string& per_query_table) const;
};

/// Chooses the source, and a warm-up if the job has none. If the count fails, the cells say why.
CountedRun count_run(CountJob job, const Domain& domain);

/// The child's side: `pocketpath count-worker SOURCE FOLDER`. Returns the exit status.
int count_in_child(const std::string& source, const std::filesystem::path& folder);

}  // namespace pocketpath

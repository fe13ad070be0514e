// What is entered in a race: a method or a user's solver, with its settings.
//
//   const Entrant entrant = parse_entrant("ehl:cell=2");
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "experiments/measure/result_rows.h"
#include "experiments/solvers/solver_table.h"

namespace pocketpath {

struct Entrant {
  std::string name;  ///< As the user wrote it.
  std::string method;
  std::optional<ExternalSolver> solver;
  std::optional<double> epsilon;  ///< Empty for an exact method.
  std::optional<double> cell;
};

/// Reads METHOD[:EPSILON][:SETTING=VALUE]..., where METHOD may be one of `solvers`, or a
/// library as library_solver() takes it, which is exact unless it has an epsilon. Throws InputError
/// with the word and the cause.
Entrant parse_entrant(const std::string& word, const Solvers& solvers = {});

/// Throws InputError if the entrant cannot take the domain or the queries.
void require_fit(const Entrant& entrant, const Domain& domain, std::span<const Query> queries);

BuildOptions build_options(const Entrant& entrant, std::size_t memory_limit_bytes);

/// The domain must outlive the result.
std::unique_ptr<PathFinder> build_entrant(const Entrant& entrant, const Domain& domain,
                                          unsigned threads, std::size_t memory_limit_bytes);

/// Whether its taut path is another than its raw one.
bool pulls_taut(const Entrant& entrant);

/// The cells of races.csv that name it.
Row naming_cells(const Entrant& entrant);

/// As JSON, for another process.
std::string encode_entrant(const Entrant& entrant);
Entrant decode_entrant(const std::string& text);

}  // namespace pocketpath

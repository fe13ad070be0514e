#include "experiments/race/entrant.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/text.h"

namespace pocketpath {
namespace {

using nlohmann::json;

void set_once(std::optional<double>& setting, std::string_view name, std::string_view text) {
  if (setting) throw InputError(fmt::format("{} is given twice", name));
  setting = parse_number(text);
  if (setting && std::isfinite(*setting)) return;
  throw InputError(fmt::format("{} must be a finite number, not '{}'", name, text));
}

void read_setting(Entrant& entrant, std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) return set_once(entrant.epsilon, "epsilon", text);
  const std::string_view name = text.substr(0, equals);
  if (name == "epsilon") return set_once(entrant.epsilon, name, text.substr(equals + 1));
  if (name == "cell") return set_once(entrant.cell, name, text.substr(equals + 1));
  throw InputError(fmt::format("unknown setting '{}'; the settings are epsilon, cell", name));
}

/// Moves the settings from the end of `method`. A solver's name or folder may hold a colon.
void read_settings(Entrant& entrant, const Solvers& solvers) {
  while (!solvers.contains(entrant.method)) {
    const std::size_t colon = entrant.method.find_last_of(":/");
    if (colon == std::string::npos || entrant.method[colon] == '/') return;
    read_setting(entrant, entrant.method.substr(colon + 1));
    entrant.method.resize(colon);
  }
}

void choose_method(Entrant& entrant, const Solvers& solvers) {
  const double epsilon = entrant.epsilon.value_or(BuildOptions().epsilon);
  if (epsilon < 0) throw InputError("epsilon must be above 0, or 0 for exact answers");
  Method method{};
  if (const auto solver = solvers.find(entrant.method); solver != solvers.end()) {
    entrant.solver = solver->second;
    method.exact = entrant.solver->guarantee == Guarantee::kExact;
  } else if (names_library(entrant.method)) {
    method.exact = entrant.epsilon.value_or(0) == 0;
    entrant.solver =
        library_solver(entrant.method, method.exact ? Guarantee::kExact : Guarantee::kApproximate);
  } else {
    method = find_method(entrant.method);
    method.check_epsilon(epsilon);
  }
  entrant.epsilon = method.exact ? std::nullopt : std::optional(std::abs(epsilon));
  if (!entrant.cell) return;
  if (!method.takes_cell) throw InputError(entrant.method + " takes no cell");
  if (*entrant.cell <= 0) throw InputError("cell must be above 0");
}

}  // namespace

Entrant parse_entrant(const std::string& word, const Solvers& solvers) try {
  Entrant entrant{word, word, {}, {}, {}};
  read_settings(entrant, solvers);
  choose_method(entrant, solvers);
  return entrant;
} catch (const InputError& error) {
  throw InputError(fmt::format("entrant '{}': {}", word, error.what()));
}

void require_fit(const Entrant& entrant, const Domain& domain, std::span<const Query> queries) {
  if (entrant.solver) return require_fit(*entrant.solver, domain, queries);
  if (find_method(entrant.method).needs_convex) require_convex(domain, entrant.method);
}

BuildOptions build_options(const Entrant& entrant, std::size_t memory_limit_bytes) {
  return {.epsilon = entrant.epsilon.value_or(entrant.solver ? 0 : BuildOptions().epsilon),
          .memory_limit_bytes = memory_limit_bytes,
          .cell = entrant.cell.value_or(0)};
}

std::unique_ptr<PathFinder> build_entrant(const Entrant& entrant, const Domain& domain,
                                          unsigned threads, std::size_t memory_limit_bytes) {
  if (entrant.solver)
    return build_solver(*entrant.solver, domain, entrant.epsilon.value_or(0), threads);
  return build_with_threads(find_method(entrant.method), domain,
                            build_options(entrant, memory_limit_bytes), threads);
}

bool pulls_taut(const Entrant& entrant) {
  return !entrant.solver && find_method(entrant.method).pulls_taut;
}

Row naming_cells(const Entrant& entrant) {
  Row cells{{"entrant", entrant.name}, {"method", entrant.method}};
  if (entrant.epsilon) cells["epsilon"] = fmt::to_string(*entrant.epsilon);
  if (entrant.cell) cells["cell_asked"] = fmt::to_string(*entrant.cell);
  if (entrant.solver) cells["solver_hash"] = solver_hash(*entrant.solver);
  return cells;
}

std::string encode_entrant(const Entrant& entrant) {
  json fields{{"name", entrant.name}, {"method", entrant.method}};
  if (entrant.epsilon) fields["epsilon"] = *entrant.epsilon;
  if (entrant.cell) fields["cell"] = *entrant.cell;
  if (entrant.solver) fields["solver"] = encode_solver(*entrant.solver);
  return fields.dump(-1, ' ', false, json::error_handler_t::replace);
}

Entrant decode_entrant(const std::string& text) {
  const json fields = json::parse(text);
  Entrant entrant{fields.at("name"), fields.at("method"), {}, {}, {}};
  if (fields.contains("epsilon")) entrant.epsilon = fields["epsilon"].get<double>();
  if (fields.contains("cell")) entrant.cell = fields["cell"].get<double>();
  if (fields.contains("solver")) entrant.solver = decode_solver(fields["solver"]);
  return entrant;
}

}  // namespace pocketpath

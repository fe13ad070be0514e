#include "experiments/sweep/spec/race_table.h"

#include "experiments/toml/spec_table.h"

namespace pocketpath {
namespace {

Entrant read_entrant(const std::string& word, const Solvers& solvers) {
  const auto is_named = [&](const auto& solver) {
    return word == solver.first || word.starts_with(solver.first + ":");
  };
  if (names_library(word.substr(0, word.find(':'))) && std::ranges::none_of(solvers, is_named)) {
    throw InputError(
        fmt::format("give the library '{}' a [[solver]] table, and enter its name", word));
  }
  return parse_entrant(word, solvers);
}

RaceRules read_rules(const SpecTable& table, const Solvers& solvers) {
  RaceRules rules;
  for (const auto& word : table.list<std::string>("entrants")) {
    rules.entrants.push_back(
        table.at(word.line, [&] { return read_entrant(word.value, solvers); }));
  }
  table.at(table.line("entrants"), [&] { check_entrant_count(rules.entrants.size()); });
  rules.seconds = table.one("seconds", rules.seconds);
  table.at(table.line("seconds"), [&] { check_seconds(rules.seconds, "'seconds'"); });
  rules.precision = table.one("precision", rules.precision);
  table.at(table.line("precision"), [&] { check_precision(rules.precision, "'precision'"); });
  return rules;
}

}  // namespace

std::vector<Run> read_races(const SpecTable& table, const Solvers& solvers, const Run& common) {
  Run run = common;
  RaceRules& rules = run.race.emplace(read_rules(table, solvers));
  for (const Entrant& entrant : rules.entrants) {
    run.method += (run.method.empty() ? "" : " vs ") + entrant.name;
  }
  std::vector<Run> races;
  for (const auto& regime :
       table.list<std::string>("regime", {std::string(name_of(rules.regime))})) {
    rules.regime = table.at(regime.line, [&] { return find_regime(regime.value); });
    for (const auto& threads : table.counts("threads", 1, kMaxThreads, {1})) {
      run.threads = static_cast<unsigned>(threads.value);
      races.push_back(run);
    }
  }
  return races;
}

}  // namespace pocketpath

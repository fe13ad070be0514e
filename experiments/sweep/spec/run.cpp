#include "experiments/sweep/spec/run.h"

#include <fmt/format.h>

namespace pocketpath {
namespace {

std::string text_of(const std::optional<double>& number) {
  return number ? fmt::to_string(*number) : "";
}

/// What is raced, however the spec spells it.
std::string race_text(const RaceRules& rules) {
  std::string text =
      fmt::format("race {} {} {}", name_of(rules.regime), rules.seconds, rules.precision);
  for (const Entrant& entrant : rules.entrants) {
    text += fmt::format("\n{}\n{}", entrant.method, text_of(entrant.epsilon));
    if (entrant.cell) text += " cell " + text_of(entrant.cell);
  }
  return text;
}

}  // namespace

std::string instance_key(const InstanceSpec& instance) {
  if (instance.given) return instance.given->hash();
  const DomainSpec& domain = instance.domain;
  return fingerprint('g', fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}", domain.family, domain.obstacles,
                                      domain.vertices, domain.seed, text_of(domain.density),
                                      instance.query_kind, instance.queries));
}

std::string run_id(const Run& run) {
  const InstanceSpec& instance = run.instance;
  return fingerprint(
      'r',
      fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}{}{}", run.race ? race_text(*run.race) : run.method,
                  text_of(run.epsilon), run.threads, instance.domain.family, instance.domain.seed,
                  instance.query_kind, instance.key, run.cell ? "\ncell " + text_of(run.cell) : "",
                  run.search.empty() ? "" : "\nsearch " + run.search));
}

Limits whole_limits(const Run& run) {
  return run.race ? limits_of_race(*run.race, run.limits) : run.limits;
}

Row naming_cells(const Run& run) {
  const DomainSpec& domain = run.instance.domain;
  Row cells{{"run_id", run.id},
            {"sweep", run.sweep},
            {"method", run.method},
            {"family", domain.family},
            {"n", fmt::to_string(domain.vertices)},
            {"h", fmt::to_string(domain.obstacles)},
            {"epsilon", text_of(run.epsilon)},
            {"seed", fmt::to_string(domain.seed)},
            {"density", text_of(domain.density)},
            {"query_kind", run.instance.query_kind},
            {"queries", fmt::to_string(run.instance.queries)},
            {"threads", fmt::to_string(run.threads)},
            {"solver_hash", run.solver ? solver_hash(*run.solver) : ""}};
  if (run.cell) cells["cell_asked"] = text_of(run.cell);
  if (!run.search.empty()) cells["search_asked"] = run.search;
  if (run.race) cells["solver_hash"] = sum_up_race(blank_rows(*run.race))["solver_hash"];
  return cells;
}

std::string describe_setting(const Run& run) {
  const DomainSpec& domain = run.instance.domain;
  std::string text =
      fmt::format("{} {} n={} h={}", run.method, domain.family, domain.vertices, domain.obstacles);
  if (run.race) text += fmt::format(" regime={}", name_of(run.race->regime));
  if (run.epsilon) text += " epsilon=" + text_of(run.epsilon);
  if (run.cell) text += " cell=" + text_of(run.cell);
  if (!run.search.empty()) text += " search=" + run.search;
  if (domain.density.value_or(kDefaultDensity) != kDefaultDensity) {
    text += " density=" + text_of(domain.density);
  }
  if (run.threads > 1) text += fmt::format(" threads={}", run.threads);
  // A name must not steer the terminal.
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return std::iscntrl(c) != 0; }, '?');
  return text + " " + run.instance.query_kind;
}

std::string describe(const Run& run) {
  return fmt::format("{} seed={}", describe_setting(run), run.instance.domain.seed);
}

}  // namespace pocketpath

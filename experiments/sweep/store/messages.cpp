#include "experiments/sweep/store/messages.h"

#include "experiments/sweep/store/json_text.h"

namespace pocketpath {
namespace {

using nlohmann::json;

constexpr int kFormat = 1;

std::string dump(json message) {
  message["format"] = kFormat;
  return message.dump(-1, ' ', false, json::error_handler_t::replace);
}

template <class Read>
auto decode(const std::string& text, Read read) try {
  const json message = parse_json(text);
  if (message.at("format") != kFormat) throw InputError("written by another version of pocketpath");
  return read(message);
} catch (const json::exception& error) {
  throw InputError(std::string("damaged: ") + error.what());
}

std::uint64_t decode_count(const json& number) {
  if (!number.is_number_unsigned()) throw InputError("damaged: a count is not a whole number");
  return number;
}

/// Provenance trusts it to list objects by kind and id.
std::string decode_environment(const json& environment) {
  const auto holds_objects = [](const json& value) {
    return value.is_object() &&
           std::all_of(value.begin(), value.end(), [](const json& one) { return one.is_object(); });
  };
  if (!environment.is_object() || !holds_objects(environment.value("builds", json::object())) ||
      !holds_objects(environment.value("machines", json::object()))) {
    throw InputError("damaged: its environment is not a list of builds and machines");
  }
  return environment.dump();
}

json encode_optional(const std::optional<double>& number) {
  return number ? json(*number) : json();
}

std::optional<double> decode_optional(const json& number) {
  return number.is_null() ? std::nullopt : std::optional(number.get<double>());
}

json encode_limits(const Limits& limits) {
  return {{"seconds", limits.seconds}, {"memory_bytes", limits.memory_bytes}};
}

Limits decode_limits(const json& limits) {
  return {limits.at("seconds"), decode_count(limits.at("memory_bytes"))};
}

json encode_instance(const InstanceSpec& instance) {
  return {{"key", instance.key},
          {"family", instance.domain.family},
          {"h", instance.domain.obstacles},
          {"n", instance.domain.vertices},
          {"seed", instance.domain.seed},
          {"density", encode_optional(instance.domain.density)},
          {"query_kind", instance.query_kind},
          {"queries", instance.queries},
          {"generated", instance.generated},
          {"limits", encode_limits(instance.limits)}};
}

InstanceSpec decode_instance(const json& instance) {
  return {.key = instance.at("key"),
          .domain = {.family = instance.at("family"),
                     .obstacles = decode_count(instance.at("h")),
                     .vertices = decode_count(instance.at("n")),
                     .seed = decode_count(instance.at("seed")),
                     .density = decode_optional(instance.at("density"))},
          .query_kind = instance.at("query_kind"),
          .queries = decode_count(instance.at("queries")),
          .generated = instance.at("generated"),
          .given = nullptr,
          .limits = decode_limits(instance.at("limits"))};
}

std::optional<ExternalSolver> decode_optional_solver(const json& solver) {
  return solver.is_null() ? std::nullopt : std::optional(decode_solver(solver.dump()));
}

json encode_race(const std::optional<RaceRules>& rules) {
  if (!rules) return {};
  json entrants;
  for (const Entrant& entrant : rules->entrants) entrants.push_back(encode_entrant(entrant));
  return {{"entrants", entrants},
          {"regime", name_of(rules->regime)},
          {"seconds", rules->seconds},
          {"precision", rules->precision}};
}

std::optional<RaceRules> decode_race(const json& race) {
  if (race.is_null()) return std::nullopt;
  RaceRules rules{{},
                  find_regime(race.at("regime").get<std::string>()),
                  race.at("seconds"),
                  race.at("precision")};
  for (const json& entrant : race.at("entrants")) rules.entrants.push_back(decode_entrant(entrant));
  check_entrant_count(rules.entrants.size());
  return rules;
}

}  // namespace

std::string encode(const Run& run) {
  const json solver = run.solver ? json::parse(encode_solver(*run.solver)) : json();
  return dump({{"id", run.id},
               {"sweep", run.sweep},
               {"method", run.method},
               {"solver", solver},
               {"epsilon", encode_optional(run.epsilon)},
               {"cell", encode_optional(run.cell)},
               {"search", run.search},
               {"threads", run.threads},
               {"instance", encode_instance(run.instance)},
               {"limits", encode_limits(run.limits)},
               {"per_query", run.per_query},
               {"counts", run.counts},
               {"race", encode_race(run.race)}});
}

Run decode_run(const std::string& text) {
  return decode(text, [](const json& run) {
    return Run{.id = run.at("id"),
               .sweep = run.at("sweep"),
               .method = run.at("method"),
               .solver = decode_optional_solver(run.at("solver")),
               .epsilon = decode_optional(run.at("epsilon")),
               .cell = decode_optional(run.value("cell", json())),
               .search = run.value("search", ""),
               .threads = static_cast<unsigned>(decode_count(run.at("threads"))),
               .instance = decode_instance(run.at("instance")),
               .limits = decode_limits(run.at("limits")),
               .per_query = run.at("per_query"),
               .counts = run.value("counts", false),
               .race = decode_race(run.value("race", json()))};
  });
}

std::string encode(const SignedRecord& record) {
  return dump(
      {{"result", record.record.result},
       {"structures", record.record.structures},
       {"cases", record.record.cases},
       {"races", record.record.races},
       {"environment", json::parse(record.environment.empty() ? "{}" : record.environment)}});
}

SignedRecord decode_record(const std::string& text) {
  return decode(text, [](const json& record) {
    return SignedRecord{{record.at("result"), record.at("structures"), record.at("cases"),
                         record.value("races", std::vector<Row>())},
                        decode_environment(record.at("environment"))};
  });
}

}  // namespace pocketpath

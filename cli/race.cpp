#include "experiments/race/race.h"

#include <fmt/format.h>
#include <tbb/info.h>

#include <filesystem>

#include "cli/command.h"
#include "cli/inputs.h"
#include "experiments/measure/single_run.h"
#include "experiments/race/lane_worker.h"
#include "experiments/race/pool.h"
#include "experiments/race/race_counts.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  declare_domain(syntax);
  syntax.positional("QUERIES");
  syntax.takes_more = true;
  declare_snap(syntax);
  const RaceRules usual;
  syntax.option("regime", "R",
                "what the caches hold: `stream` times ever new queries like those of the file, "
                "`repeat` the file's again and again",
                std::string(name_of(usual.regime)));
  syntax.option("seconds", "S", "the longest race, from when all are built and checked",
                fmt::to_string(usual.seconds));
  syntax.option("precision", "P", "stop sooner once every ratio is known to this share of itself",
                fmt::to_string(usual.precision));
  syntax.option("timeout", "S", "give up an entrant whose build and checks take longer", "3600");
  syntax.option("threads", "T", "threads for the builds; queries are timed on one",
                fmt::to_string(tbb::info::default_concurrency()));
  syntax.flag("counts", "also count the queries' instructions, cache misses and mispredictions");
  syntax.option("output", "FILE", "write here rather than to standard output");
}

double seconds(const Arguments& arguments, const std::string& name) {
  check_seconds(arguments.number(name), "--" + name);
  return arguments.number(name);
}

RaceRules read_rules(const Arguments& arguments) {
  RaceRules rules{{},
                  find_regime(arguments.text("regime")),
                  seconds(arguments, "seconds"),
                  arguments.number("precision")};
  check_precision(rules.precision, "--precision");
  for (const std::string& word : arguments.more()) rules.entrants.push_back(parse_entrant(word));
  check_entrant_count(rules.entrants.size());
  return rules;
}

void tell_conditions(const RaceRules& rules, std::size_t given, const std::vector<Row>& rows) {
  const Row& row = rows.front();
  const std::string distinct = cell(row, "distinct_queries");
  if (rules.regime == Regime::kRepeat) {
    tell(fmt::format("regime repeat: the file's {} queries are asked again and again", given));
  } else if (given < kStreamQueries) {
    tell(
        fmt::format("regime stream: the file's {} queries are too few to be new to the caches, so "
                    "shifted copies make them up to {} distinct ones; --regime repeat times the "
                    "file's alone",
                    given, distinct));
  } else {
    tell(fmt::format("regime stream: the file has {} distinct queries", distinct));
  }
  if (rules.regime == Regime::kStream && 2 * std::stoull(distinct) < kStreamQueries) {
    tell("warning: so few distinct queries come round soon, and the caches may remember them");
  }
  if (cell(row, "stopped") == "time" && rules.precision > 0 && cell(row, "status") == status::kOk) {
    tell("the time ran out before the intervals were as narrow as --precision; see --seconds");
  }
}

int run(const Arguments& arguments) {
  const std::string queries_file = arguments.text("QUERIES");
  const RaceRules rules = read_rules(arguments);
  const Limits limits{seconds(arguments, "timeout")};
  const auto threads = static_cast<unsigned>(arguments.count("threads", 1, kMaxThreads));
  const std::string output = arguments.has("output") ? output_path(arguments) : "";
  require_distinct(output, queries_file);
  if (arguments.has("counts")) choose_count_source();
  Map map = load_map(arguments);
  std::vector<Query> queries =
      place_queries(read_queries(queries_file, tell), map, snap_distance(arguments), tell).plane;
  if (queries.empty()) throw InputError(queries_file + ": no queries to race on");
  const Instance instance{std::make_shared<const Domain>(std::move(map.domain)),
                          std::move(queries)};
  for (const Entrant& entrant : rules.entrants)
    require_fit(entrant, *instance.domain, instance.queries);

  const Truth truth = try_ground_truth(instance);
  const Course course{
      .instance = instance, .truth = truth.distances, .threads = threads, .limits = limits};
  RaceResult result = race(rules, course);
  if (arguments.has("counts")) {
    add_counts(result.rows, [&](std::size_t place) {
      const Entrant& entrant = rules.entrants[place];
      CountedRun counted = count_entrant(entrant, rules, course);
      if (counted.cells.contains("message"))
        result.faults.push_back(entrant.name + ": " + counted.cells["message"]);
      return counted;
    });
  }
  Row common = instance_cells(instance);
  overlay(common, {{"family", std::filesystem::path(arguments.text("DOMAIN")).filename().string()},
                   {"query_kind", "file"},
                   {"threads", fmt::to_string(threads)}});
  overlay(common, truth.cells);
  for (Row& row : result.rows) row.insert(common.begin(), common.end());
  Columns columns = race_columns();
  for (const Row& row : result.rows) widen(columns, row);
  const std::string table = csv_table(columns, result.rows);
  output.empty() ? fmt::print("{}", table) : write_file_atomically(output, table);

  tell_conditions(rules, instance.queries.size(), result.rows);
  for (const std::string& fault : result.faults) tell(fault);
  if (truth.distances.empty()) tell(cell(truth.cells, "message"));
  return std::ranges::all_of(result.rows, passed) ? 0 : 1;
}

const Command command(
    {.name = "race",
     .summary = "Time methods side by side, and give their ratios with intervals",
     .usage =
         "DOMAIN QUERIES ENTRANT ENTRANT...\n\n"
         "An entrant is METHOD or METHOD:EPSILON, and may end in :cell=SIZE. A shared library's\n"
         "path, such as ./mine.so or ./mine.so@ARGUMENT, may stand for METHOD. Each ratio is\n"
         "over the first entrant's time.",
     .example = "pocketpath race city.wkt trips.csv ehl fast:0.1 fast:0",
     .declare = declare,
     .run = run});

const Command lane({.name = "race-lane",
                    .summary = "",
                    .usage = "",
                    .example = "pocketpath race DOMAIN QUERIES ehl fast   # starts this by itself",
                    .declare = [](Syntax&) {},
                    .run = [](const Arguments&) { return serve_lane(); }});

}  // namespace
}  // namespace pocketpath::cli

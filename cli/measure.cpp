#include "experiments/measure/single_run.h"

#include <fmt/format.h>
#include <tbb/global_control.h>
#include <tbb/info.h>

#include <filesystem>

#include "cli/build_progress.h"
#include "cli/command.h"
#include "cli/inputs.h"
#include "experiments/counts/counts.h"
#include "experiments/sweep/running/lone_run.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  declare_domain(syntax);
  declare_queries(syntax);
  declare_method(syntax);
  declare_build(syntax);
  syntax.option("threads", "T", "threads for the build; queries are timed on one",
                fmt::to_string(tbb::info::default_concurrency()));
  syntax.option("per-query", "FILE", "also write a CSV with a row for each query");
  syntax.flag("counts", "also count the queries' instructions, cache misses and mispredictions");
  syntax.option("guarantee", "G",
                "for a library, given as --method FILE[@ARGUMENT]: exact, approximate or none "
                "(default: exact, unless --epsilon is given)");
  syntax.option("time-limit", "SECONDS", "for a library's build, queries and checks", "3600");
}

/// The run of the library that --method names, if it names one.
std::optional<Run> library_run(const Arguments& arguments) {
  const std::string name = arguments.text("method");
  if (!names_library(name)) {
    for (const char* option : {"guarantee", "time-limit"}) {
      if (arguments.has(option)) throw InputError(fmt::format("--{} is for a library", option));
    }
    return std::nullopt;
  }
  Guarantee guarantee = arguments.has("epsilon") ? Guarantee::kApproximate : Guarantee::kExact;
  if (arguments.has("guarantee")) guarantee = find_guarantee(arguments.text("guarantee"));
  Run run;
  run.method = std::filesystem::path(name).filename();
  run.solver = library_solver(name, guarantee);
  if (guarantee != Guarantee::kExact) run.epsilon = arguments.number("epsilon");
  if (run.epsilon.value_or(0) < 0) throw InputError("--epsilon takes a number, 0 or more");
  run.limits.seconds = arguments.number("time-limit");
  if (run.limits.seconds <= 0) throw InputError("--time-limit takes seconds, above 0");
  run.counts = arguments.has("counts");
  return run;
}

Measurement measure_library(Run run, const Instance& instance, const MeasureOptions& options) {
  require_fit(*run.solver, *instance.domain, instance.queries);
  run.threads = options.threads;
  run.per_query = options.per_query;
  return measure_in_worker(std::move(run), instance);
}

Measurement measure_method(const Method& method, const Instance& instance,
                           const MeasureOptions& options, bool counts) {
  Measurement measured =
      measure(method, instance,
              {BuildProgress().added_to(options.build), options.threads, options.per_query});
  Row& row = measured.assessment.record.result;
  if (!counts || cell(row, "status") == status::kOutOfMemory) return measured;
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, options.threads);
  count_run({.method = std::string(method.name),
             .options = options.build,
             .queries = instance.queries,
             .each_query = options.per_query},
            *instance.domain)
      .add_to(row, measured.per_query);
  return measured;
}

int run(const Arguments& arguments) {
  const std::optional<Run> library = library_run(arguments);
  const Method* method = library ? nullptr : &chosen_method(arguments);
  if (arguments.has("counts")) choose_count_source();
  const MeasureOptions options{
      .build = build_options(arguments),
      .threads = static_cast<unsigned>(arguments.count("threads", 1, kMaxThreads)),
      .per_query = arguments.has("per-query")};
  const std::string per_query = options.per_query ? output_path(arguments, "per-query") : "";
  if (arguments.has("QUERIES")) require_distinct(per_query, arguments.text("QUERIES"));
  Map map = load_map(arguments);
  std::vector<Query> queries = load_queries(arguments, map).plane;
  if (queries.empty()) throw InputError(arguments.text("QUERIES") + ": no queries to measure");

  const Instance instance{std::make_shared<const Domain>(std::move(map.domain)),
                          std::move(queries)};
  Measurement measured = library
                             ? measure_library(*library, instance, options)
                             : measure_method(*method, instance, options, arguments.has("counts"));
  Row& row = measured.assessment.record.result;
  row["family"] = std::filesystem::path(arguments.text("DOMAIN")).filename().string();
  row["query_kind"] = "file";
  Columns columns = result_columns();
  widen(columns, row);
  fmt::print("{}", csv_table(columns, {row}));
  if (!measured.per_query.empty()) write_file_atomically(per_query, measured.per_query);

  if (passed(row)) return 0;
  for (const std::string& fault : measured.assessment.first_faults) tell(fault);
  if (measured.assessment.first_faults.empty()) tell(cell(row, "message"));
  return 1;
}

const Command command({.name = "measure",
                       .summary = "Time a method, check its every path, and print a results row",
                       .usage = "DOMAIN QUERIES --method M [--epsilon E] [--threads T]",
                       .example = "pocketpath measure city.wkt trips.csv --method paper",
                       .declare = declare,
                       .run = run});

}  // namespace
}  // namespace pocketpath::cli

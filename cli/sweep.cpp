#include "experiments/sweep/sweep.h"

#include <fmt/format.h>

#include <cstdlib>

#include "cli/command.h"
#include "cli/inputs.h"

namespace pocketpath::cli {
namespace {

/// A shell reports death by a signal as this plus the signal's number.
constexpr int kSignalled = 128;

void declare(Syntax& syntax) {
  syntax.positional("SPEC");
  syntax.option("out", "DIR", "the folder for results.csv; runs that it has are not redone");
  syntax.option("data", "DIR",
                "where the spec's domains and query files are (default: $POCKETPATH_DATA, or else "
                "the spec's folder)");
  syntax.flag("dry-run", "list the runs to do, as CSV, and change nothing");
  syntax.flag("retry-failed", "also redo the runs that did not pass");
  syntax.option("jobs", "N", "do N runs at once, which disturbs their times");
  syntax.flag("slurm", "submit the runs as Slurm job arrays, and wait for them");
}

std::optional<std::filesystem::path> data_folder(const Arguments& arguments) {
  if (arguments.has("data")) return arguments.text("data");
  const char* folder = std::getenv("POCKETPATH_DATA");
  if (folder && *folder) return folder;
  return std::nullopt;
}

void print_runs(const std::vector<Run>& runs) {
  std::vector<Row> rows;
  for (const Run& run : runs) rows.push_back(naming_cells(run));
  fmt::print("{}",
             csv_table({"method", "family", "n", "h", "epsilon", "seed", "query_kind", "queries",
                        "threads", "density", "run_id", "sweep", "cell_asked", "search_asked"},
                       rows));
}

int run(const Arguments& arguments) {
  const bool dry = arguments.has("dry-run");
  const bool no_folder = dry && !arguments.has("out");
  if (!no_folder && arguments.text("out").empty()) throw InputError("--out needs a folder's name");
  const SweepOptions options{
      .folder = {no_folder ? "" : arguments.text("out")},
      .retry_failed = arguments.has("retry-failed"),
      .slurm = arguments.has("slurm"),
      .jobs = arguments.has("jobs") ? static_cast<unsigned>(arguments.count("jobs", 1, kMaxThreads))
                                    : 0,
      .notify = tell};
  const Spec spec = read_spec(arguments.text("SPEC"), data_folder(arguments), tell);
  if (dry) {
    print_runs(no_folder ? spec.runs : dry_run(spec, options));
    return 0;
  }
  try {
    return sweep(spec, options) ? 0 : 1;
  } catch (const Interrupted& interrupted) {
    tell(options.slurm ? "interrupted; the Slurm jobs go on, and the same command collects them "
                         "and submits any others"
                       : "interrupted; the same command resumes");
    return kSignalled + interrupted.signal;
  } catch (const InputError&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(
        fmt::format("{}\nOnce that is mended, the same command resumes.", error.what()));
  }
}

const Command command({.name = "sweep",
                       .summary = "Run the experiments of a spec, or resume them",
                       .usage = "SPEC --out DIR",
                       .example = "pocketpath sweep experiments/quick.toml --out build/quick",
                       .declare = declare,
                       .run = run});

}  // namespace
}  // namespace pocketpath::cli

#include "experiments/sweep/running/executor.h"

#include <fmt/format.h>

#include "experiments/race/race_counts.h"
#include "experiments/sweep/running/worker.h"
#include "experiments/sweep/slurm/slurm_commands.h"
#include "experiments/sweep/store/cache.h"
#include "experiments/sweep/store/provenance.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

/// A count's limits, from its run's. The peaks of saving the index and of loading it are summed.
constexpr double kCountSlowdown = 100;
constexpr std::size_t kCountCopies = 6;
constexpr std::size_t kValgrindBytes = 256 << 20;

/// The status and the message for a worker that did not succeed.
std::pair<std::string, std::string> diagnose(const Finished& worker, const Limits& limits) {
  switch (worker.cause) {
    case Finished::Cause::kTimeLimit:
      return {status::kTimeout, fmt::format("passed the time limit of {} s", limits.seconds)};
    case Finished::Cause::kMemoryLimit:
      return {status::kOutOfMemory, describe_memory_limit(limits)};
    case Finished::Cause::kSystemOutOfMemory:
      return {status::kOutOfMemory, kKilledForMemory};
    case Finished::Cause::kItself:
    case Finished::Cause::kAbandoned:
      break;
  }
  return {worker.exited_with(kWorkerOutOfMemory) ? status::kOutOfMemory : status::kError,
          worker.output.starts_with(kWorkerFailure)
              ? worker.output.substr(kWorkerFailure.size())
              : "the run " + describe_exit(worker.wait_status)};
}

std::string log_name(const std::string& id) { return "logs/" + id + ".log"; }

/// Hands the cells of the run as a whole down to each entrant's rows.
void complete_race(const RaceRules& rules, Record& record) {
  if (record.races.empty()) record.races = blank_rows(rules);
  record.result.erase("solver_hash");
  for (Row& row : record.races) {
    row.insert(record.result.begin(), record.result.end());
    row["message"] = without_paths(row["message"]);
  }
  record.result = sum_up_race(record.races);
}

}  // namespace

struct Executor::Step {
  std::string status = status::kOk;
  std::string message;
  std::string output;
  std::string log;  ///< Relative to the folder; empty if there was nothing to log.
  double seconds = 0;
};

Executor::Step Executor::run_step(const char* name, const Run& run, const Limits& limits) const {
  const bool timed = name == std::string_view(kRunStep);
  Step step;
  Finished worker;
  // A suspension would count in a run's times, so the run starts again.
  for (bool spoiled = true; spoiled;) {
    const auto is_spoiled = [timed, before = resumptions()](const Finished&) {
      return timed && resumptions() != before;
    };
    Stopwatch watch;
    worker = run_process(
        {kThisProgram, "sweep-worker", name, fs::absolute(folder_.root).string(), encode(run)},
        limits, is_spoiled);
    step.seconds = watch.lap();
    spoiled = is_spoiled(worker);
  }
  if (worker.exited_with(0) && !worker.output.empty()) {
    step.output = std::move(worker.output);
  } else {
    if (worker.cause == Finished::Cause::kItself) throw_if_job_is_ending();
    std::tie(step.status, step.message) = diagnose(worker, limits);
  }
  const std::string log = log_name(timed                                  ? run.id
                                   : name == std::string_view(kCountStep) ? run.id + "-counts"
                                                                          : run.instance.key);
  if (step.message.empty() && worker.errors.empty()) return step;
  step.log = log;
  const std::string ending = step.message.empty() ? "" : step.status + ": " + step.message + "\n";
  keep_file(folder_.root / log,
            fmt::format("{} of {}\n{}{}", name, describe(run), worker.errors, ending));
  return step;
}

Row Executor::fill_cache(const Run& run) const {
  const InstanceSpec& spec = run.instance;
  const InstanceCache cache(folder_, spec.key);
  std::optional<std::string> bytes = cache.instance_bytes();
  if (!bytes) {
    Step made;
    if (spec.given) {
      made.output = spec.given->to_bytes();
    } else {
      made = run_step(kInstanceStep, run, spec.limits);
    }
    if (made.status != status::kOk) {
      return {
          {"status", made.status}, {"message", "no instance: " + made.message}, {"log", made.log}};
    }
    bytes = std::move(made.output);
    cache.keep_instance(*bytes);
  }
  const std::string hash = Instance::hash_of(*bytes);
  bytes.reset();

  std::optional<GroundTruth> truth = cache.truth();
  if (!truth || truth->instance_hash != hash) {
    const Step solved = run_step(kTruthStep, run, spec.limits);
    truth = GroundTruth{hash, solved.status, solved.message, {}};
    if (solved.status == status::kOk) ArchiveReader(solved.output).read(truth->distances);
    cache.keep_truth(*truth);
  }
  Row cells{{"instance_hash", hash}, {"ground_truth", truth->status}};
  if (truth->status != status::kOk) {
    overlay(cells,
            {{"message", "no ground truth: " + truth->message}, {"log", log_name(spec.key)}});
  }
  return cells;
}

Row Executor::prepare(const Run& run) {
  std::unique_lock finding(mutex_);
  Preparation& preparation = preparations_[run.instance.key];
  finding.unlock();
  const std::lock_guard preparing(preparation.busy);
  if (preparation.cells.empty()) preparation.cells = fill_cache(run);
  return preparation.cells;
}

CountedRun Executor::count(const Run& run) const {
  const std::size_t memory = run.limits.memory_bytes;
  const Step step = run_step(kCountStep, run,
                             {kCountSlowdown * run.limits.seconds,
                              memory == 0 ? 0 : kCountCopies * memory + kValgrindBytes});
  CountedRun counted = CountedRun::failed(step.message);
  if (step.status == status::kOk) {
    const std::size_t line_end = step.output.find('\n');
    counted = {decode_record(step.output.substr(0, line_end)).record.result,
               step.output.substr(line_end + 1)};
  }
  if (!step.log.empty()) counted.cells["log"] = step.log;
  return counted;
}

void Executor::count_race(const Run& run, std::vector<Row>& rows) const {
  add_counts(rows, [&](std::size_t place) {
    Run one = run;
    one.id += fmt::format("-{}", place + 1);  // Names its log.
    std::swap(one.race->entrants.front(), one.race->entrants.at(place));
    return count(one);
  });
}

Record Executor::measure(const Run& run) const {
  const Step step = run_step(kRunStep, run, whole_limits(run));
  Record record;
  if (step.status == status::kOk) {
    const std::size_t line_end = step.output.find('\n');
    record = decode_record(step.output.substr(0, line_end)).record;
    std::string per_query = step.output.substr(line_end + 1);
    if (run.counts && run.race) count_race(run, record.races);
    if (run.counts && !run.race) count(run).add_to(record.result, per_query);
    if (run.per_query) keep_file(folder_.root / "queries" / (run.id + ".csv"), per_query);
  } else {
    record.result = {{"status", step.status}, {"message", step.message}};
  }
  if (!step.log.empty()) record.result["log"] = step.log;
  record.result["wall_s"] = fmt::format("{:.3f}", step.seconds);
  return record;
}

SignedRecord Executor::execute(const Run& run) {
  Row prepared = prepare(run);
  Record record = prepared.contains("status") ? Record() : measure(run);
  Row& row = record.result;
  row.merge(prepared);  // The run's own message and log come first.
  overlay(row, naming_cells(run));
  row["message"] = without_paths(row["message"]);
  const Environment& environment = this_environment();
  overlay(row, {{"jobs", fmt::to_string(jobs_)},
                {"build_id", environment.build_id},
                {"machine_id", environment.machine_id}});
  for (Row& structure : record.structures) structure["run_id"] = run.id;
  for (Row& query_case : record.cases) query_case["run_id"] = run.id;
  if (run.race) complete_race(*run.race, record);
  return {std::move(record), environment.json};
}

}  // namespace pocketpath

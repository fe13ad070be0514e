#include "experiments/sweep/sweep.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <thread>

#include "experiments/measure/single_run.h"
#include "experiments/sweep/running/executor.h"
#include "experiments/sweep/running/progress.h"
#include "experiments/sweep/slurm/slurm.h"
#include "experiments/sweep/store/cache.h"
#include "experiments/sweep/store/folder_lock.h"
#include "experiments/sweep/store/provenance.h"
#include "experiments/sweep/store/store.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

/// Its list of instances can be rebuilt from the results, so provenance.json may lag by this much.
constexpr double kProvenanceSeconds = 10;

/// Whether the run was done before its spec asked for counts.
bool lacks_counts(const Run& run, const Row& row) {
  return run.counts && passed(row) && cell(row, kCountsSource).empty();
}

/// Also tells the user how the folder and the spec compare.
std::vector<Run> runs_to_do(const Spec& spec, const ResultStore& store,
                            const SweepOptions& options) {
  std::vector<Run> to_do;
  std::size_t found = 0;
  std::set<std::string> changed_solvers;
  for (const Run& run : spec.runs) {
    const Row* row = store.find(run.id);
    if (row) ++found;
    if (!row || (options.retry_failed && !passed(*row)) || lacks_counts(run, *row)) {
      to_do.push_back(run);
    } else if ((run.solver || run.race) &&
               cell(*row, "solver_hash") != cell(naming_cells(run), "solver_hash")) {
      changed_solvers.insert(run.method);
    }
  }
  options.notify(fmt::format("{} runs: {} done, {} to run", spec.runs.size(),
                             spec.runs.size() - to_do.size(), to_do.size()));
  if (const std::size_t others = store.records().size() - found; others > 0) {
    options.notify(fmt::format("the folder keeps {} runs that this spec does not ask for", others));
  }
  for (const std::string& name : changed_solvers) {
    options.notify(
        fmt::format("warning: the rows of '{}' come from another command, library or guarantee; "
                    "give the solver a new name to run it afresh",
                    name));
  }
  return to_do;
}

/// A sweep under way, in a folder that is locked.
class Sweep {
 public:
  Sweep(const Spec& spec, const SweepOptions& options)
      : spec_(spec),
        options_(options),
        store_(options.folder, options.notify),
        provenance_(options.folder, store_.records(), options.notify),
        queue_(options.folder) {
    for (const std::string& environment : store_.environments()) {
      provenance_.add_environment(environment);
    }
  }

  void run() {
    const bool taking_over = queue_.is_busy();
    if (taking_over && !options_.slurm) {
      throw InputError("this folder has Slurm jobs under way; give --slurm to wait for them");
    }
    store_.restore();
    queue_.collect(taker());
    if (!taking_over) queue_.close();
    std::vector<Run> runs = runs_to_do(spec_, store_, options_);
    // Under Slurm it is the nodes that need a source, and this machine may be unlike them.
    if (!options_.slurm && std::ranges::any_of(runs, &Run::counts)) {
      options_.notify(fmt::format("counts come from {}", name_of(choose_count_source())));
    }
    if (!options_.slurm && !runs.empty()) provenance_.add_environment(this_environment().json);
    provenance_.add_spec(spec_.name, spec_.text);
    provenance_.save(store_.records());
    progress_.emplace(runs);
    warn();
    try {
      if (taking_over) take_over(runs);
      if (options_.retry_failed) forget_failed_truths(runs);
      if (!runs.empty()) options_.slurm ? run_on_slurm(runs) : run_here(runs);
    } catch (const Interrupted&) {
      provenance_.save(store_.records());
      throw;
    }
    progress_.reset();
    provenance_.save(store_.records());
  }

  /// Tells the user how the spec's runs stand, and whether all have passed.
  bool sum_up() const {
    std::map<std::string, std::size_t> counts;
    for (const Run& run : spec_.runs) {
      const Row* row = store_.find(run.id);
      const std::string outcome = row ? cell(*row, "status") : "not run";
      if (outcome != status::kOk || passed(*row)) {
        ++counts[outcome];
      } else {
        ++counts[cell(*row, kCountsSource) == kCountsFailed ? "without counts"
                                                            : "without ground truth"];
      }
    }
    std::vector<std::string> parts;
    for (const auto& [outcome, count] : counts)
      parts.push_back(fmt::format("{} {}", count, outcome));
    const auto races =
        std::ranges::count_if(spec_.runs, [](const Run& run) { return run.race.has_value(); });
    const char* files = races == 0                        ? "results.csv"
                        : races == std::ssize(spec_.runs) ? "races.csv"
                                                          : "results.csv and races.csv";
    options_.notify(
        fmt::format("{}: {}", (options_.folder.root / files).string(), fmt::join(parts, ", ")));
    if (counts["not run"] > 0) {
      options_.notify(
          fmt::format("some Slurm tasks left no result (see the logs in {}); the same "
                      "command submits them again",
                      options_.folder.slurm().string()));
    }
    const bool all_passed = counts[status::kOk] == spec_.runs.size();
    if (counts[status::kOk] + counts["not run"] < spec_.runs.size()) {
      options_.notify("the message and log columns say what failed; --retry-failed tries again");
    }
    return all_passed;
  }

 private:
  void warn() {
    for (const std::string& warning : provenance_.warnings()) progress_->say("warning: " + warning);
  }

  void take(const SignedRecord& finished) {
    store_.add(finished);
    taken_.insert(finished.id());
    const bool new_environment = provenance_.add_environment(finished.environment);
    if (!progress_) return;
    progress_->finish(finished.record.result);
    if (new_environment) warn();
    since_provenance_ += watch_.lap();
    if (new_environment || since_provenance_ > kProvenanceSeconds) {
      provenance_.save(store_.records());
      since_provenance_ = 0;
    }
  }

  void forget_failed_truths(const std::vector<Run>& runs) const {
    for (const Run& run : runs)
      InstanceCache(options_.folder, run.instance.key).forget_failed_truth();
  }

  SlurmQueue::Take taker() {
    return [this](const SignedRecord& record) { take(record); };
  }
  Notify teller() {
    return [this](const std::string& message) { progress_->say(message); };
  }

  /// Waits for an earlier sweep's jobs, and strikes out the runs that they do.
  void take_over(std::vector<Run>& runs) {
    progress_->say("waiting for the Slurm jobs that were submitted earlier");
    taken_.clear();
    queue_.wait(taker(), teller());
    queue_.close();
    std::erase_if(runs, [&](const Run& run) { return taken_.contains(run.id); });
  }

  void run_on_slurm(const std::vector<Run>& runs) {
    queue_.run(runs, options_.jobs, taker(), teller());
  }

  void run_here(const std::vector<Run>& runs) {
    const unsigned jobs = std::max(1U, options_.jobs);
    Executor executor(options_.folder, jobs);
    std::mutex mutex;
    std::size_t next = 0;
    std::exception_ptr first_failure;
    const auto work_through = [&] {
      std::unique_lock lock(mutex);
      try {
        while (next < runs.size() && !first_failure) {
          const Run& run = runs[next++];
          progress_->start(run);
          lock.unlock();
          const SignedRecord finished = executor.execute(run);
          lock.lock();
          take(finished);
        }
      } catch (...) {
        if (!lock) lock.lock();
        if (!first_failure) first_failure = std::current_exception();
        interrupt_all();
      }
    };
    {
      std::vector<std::jthread> helpers;
      try {
        const std::lock_guard starting(mutex);
        for (unsigned i = 1; i < jobs; ++i) helpers.emplace_back(work_through);
      } catch (const std::system_error& error) {
        interrupt_all();
        throw std::runtime_error(
            fmt::format("the system refused a thread for each of {} jobs ({}); give a lower --jobs",
                        jobs, error.what()));
      }
      work_through();
    }
    if (first_failure) std::rethrow_exception(first_failure);
  }

  const Spec& spec_;
  const SweepOptions& options_;
  ResultStore store_;
  Provenance provenance_;
  SlurmQueue queue_;
  std::optional<Progress> progress_;
  std::set<std::string> taken_;
  Stopwatch watch_;
  double since_provenance_ = 0;
};

}  // namespace

std::vector<Run> dry_run(const Spec& spec, const SweepOptions& options) {
  return runs_to_do(spec, ResultStore(options.folder, options.notify), options);
}

bool sweep(const Spec& spec, const SweepOptions& options) {
  if (options.slurm) SlurmQueue::require_commands();
  const FolderLock lock(options.folder.root);
  catch_interrupts();
  Sweep under_way(spec, options);
  under_way.run();
  return under_way.sum_up();
}

}  // namespace pocketpath

#include "experiments/sweep/slurm/slurm.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <random>

#include "experiments/sweep/running/executor.h"
#include "experiments/sweep/running/worker.h"
#include "experiments/sweep/slurm/slurm_waves.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

/// The controller is asked often at first, and after a result; otherwise ever more seldom.
constexpr double kInboxSeconds = 0.25;
constexpr int kMostIntervalsBetweenQueries = 120;
constexpr int kMostFailedQueries = 10;
constexpr double kMostSecondsBetweenSubmissions = 30;

}  // namespace

void SlurmQueue::require_commands() {
  for (const char* program : {"sbatch", "squeue", "scontrol", "scancel"}) {
    if (is_runnable(program, {})) continue;
    throw InputError(fmt::format("--slurm needs Slurm's {}, which is not on PATH", program));
  }
}

Slurm SlurmQueue::cluster() const {
  return Slurm(fs::exists(cluster_file()) ? read_text_file(cluster_file()) : "");
}

void SlurmQueue::keep_cluster(const Slurm& slurm) const {
  if (slurm.clusters().empty()) {
    fs::remove(cluster_file());
  } else {
    keep_file(cluster_file(), slurm.clusters());
  }
}

std::vector<QueuedJob> SlurmQueue::jobs() const {
  if (!fs::exists(marker())) return {};
  if (!is_runnable("squeue", {})) {
    throw InputError(
        fmt::format("this folder may have Slurm jobs, and there is no squeue here to "
                    "ask; if they have ended, delete {}",
                    marker().string()));
  }
  return cluster().jobs_named(read_text_file(marker()));
}

void SlurmQueue::run(const std::vector<Run>& runs, unsigned jobs, const Take& take,
                     const Notify& notify) {
  std::random_device entropy;
  const std::string name = fmt::format("pocketpath-{:08x}{:08x}", entropy(), entropy());
  Slurm slurm = Slurm::of_environment();
  SlurmWaves waves(folder_, slurm, name, runs, jobs);
  keep_cluster(slurm);
  keep_file(marker(), name);
  for (double pause = 0; !waves.is_done(); pause_for(pause)) {
    const SlurmWaves::Wave wave = waves.submit_next();
    if (wave.ids.empty()) {
      if (pause == 0) {
        notify(
            fmt::format("Slurm takes no more jobs for now (MaxJobCount or MaxSubmitJobs), so "
                        "{} tasks wait for room: {}",
                        waves.tasks_left(), wave.refusal));
      }
      pause = std::min(pause + 1, kMostSecondsBetweenSubmissions);
      continue;
    }
    pause = 0;
    keep_cluster(slurm);
    notify(fmt::format(
        "submitted Slurm job arrays {}{}", fmt::join(wave.ids, " "),
        waves.is_done() ? ""
                        : fmt::format("; {} tasks are left for later waves", waves.tasks_left())));
    wait(take, notify);
  }
  close();
}

void SlurmQueue::heed_reasons(const std::vector<QueuedJob>& queued, const Notify& notify) {
  for (const QueuedJob& job : queued) {
    if (job.is_hopeless()) {
      cluster().cancel_pending(read_text_file(marker()));
      if (!is_busy()) close();
      throw InputError(fmt::format("a job can never start, so the pending jobs are cancelled. {}",
                                   job.hindrance()));
    }
    if (job.is_hindered() && reasons_told_.insert(job.reason).second) {
      notify("waiting: " + job.hindrance());
    }
  }
}

void SlurmQueue::collect(const Take& take) const {
  for (const fs::path& file : json_files(folder_.inbox())) {
    std::optional<SignedRecord> record;
    try {
      record = decode_record(read_text_file(file));
    } catch (const InputError& error) {
      throw InputError(
          fmt::format("{}: {}; delete it to redo that run", file.string(), error.what()));
    }
    take(*record);
    fs::remove(file);
  }
}

void SlurmQueue::wait(const Take& take, const Notify& notify) {
  constexpr int kFewestIntervals = 4;
  int intervals = kFewestIntervals;
  int failures = 0;
  for (bool busy = true; busy; intervals = std::min(intervals + 1, kMostIntervalsBetweenQueries)) {
    for (int waited = 0; waited < intervals; ++waited) {
      pause_for(kInboxSeconds);
      collect([&](const SignedRecord& record) {
        take(record);
        intervals = kFewestIntervals;
      });
    }
    std::vector<QueuedJob> queued;
    try {
      queued = jobs();
      busy = !queued.empty();
      failures = 0;
    } catch (const std::runtime_error&) {
      if (++failures == kMostFailedQueries) throw;  // A busy controller drops a query now and then.
    }
    heed_reasons(queued, notify);
  }
  collect(take);
}

void SlurmQueue::close() const { fs::remove(marker()); }

void run_slurm_task(const std::string& step, const SweepFolder& folder, const fs::path& plan,
                    std::size_t index, unsigned jobs) {
  catch_interrupts();
  std::ifstream in(plan);
  std::string line;
  for (std::size_t i = 0; i <= index; ++i) {
    if (!std::getline(in, line))
      throw InputError(fmt::format("{} has no task {}", plan.string(), index));
  }
  const Run run = decode_run(line);
  Executor executor(folder, jobs);
  if (step == kTruthStep) {
    executor.prepare(run);
    return;
  }
  // Slurm may run a task again, after a node's failure or a pre-emption.
  const fs::path record = folder.inbox() / (run.id + ".json");
  if (!fs::exists(record)) keep_file(record, encode(executor.execute(run)));
}

}  // namespace pocketpath

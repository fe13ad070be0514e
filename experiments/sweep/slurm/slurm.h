// A sweep's runs as Slurm job arrays. The folder and the program must be visible from the nodes.
//
// Each task leaves its record in the folder's inbox, and only the sweep writes the results. The
// jobs outlive a sweep that is stopped, and the next one takes them over.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "experiments/sweep/slurm/slurm_commands.h"
#include "experiments/sweep/store/folder.h"
#include "experiments/sweep/store/messages.h"
#include "formats/files.h"

namespace pocketpath {

class SlurmQueue {
 public:
  using Take = std::function<void(const SignedRecord&)>;

  explicit SlurmQueue(SweepFolder folder) : folder_(std::move(folder)) {}

  /// Throws InputError if Slurm's commands are missing.
  static void require_commands();

  /// Whether jobs submitted for this folder are still queued or running.
  bool is_busy() const { return !jobs().empty(); }

  /// Submits the runs, wave by wave, and waits for them. At most `jobs` run at once; with 0, any
  /// number, each alone on its node.
  void run(const std::vector<Run>& runs, unsigned jobs, const Take& take, const Notify& notify);

  /// Hands over each finished record, and then removes it from the inbox.
  void collect(const Take& take) const;

  /// Collects until no job is left. If one can never start, cancels those that are pending and
  /// throws InputError.
  void wait(const Take& take, const Notify& notify);

  /// Forgets the jobs, once none is left.
  void close() const;

 private:
  /// Holds the jobs' name from before the first is submitted until the last has gone.
  std::filesystem::path marker() const { return folder_.slurm() / "job-name"; }
  /// Names their cluster, unless that is the local one.
  std::filesystem::path cluster_file() const { return folder_.slurm() / "cluster"; }

  Slurm cluster() const;
  void keep_cluster(const Slurm& slurm) const;
  std::vector<QueuedJob> jobs() const;
  void heed_reasons(const std::vector<QueuedJob>& queued, const Notify& notify);

  SweepFolder folder_;
  std::set<std::string> reasons_told_;
};

/// A task's side: does line `index`, from 0, of a plan.
void run_slurm_task(const std::string& step, const SweepFolder& folder,
                    const std::filesystem::path& plan, std::size_t index, unsigned jobs);

}  // namespace pocketpath

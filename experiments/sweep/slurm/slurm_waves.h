// Submits a sweep's tasks as job arrays, in waves of as many as the cluster takes at once.
//
//   SlurmWaves waves(folder, slurm, name, runs, /*jobs=*/0);
//   while (!waves.is_done()) waves.submit_next(), wait_for_the_jobs();
//
// The tasks that prepare instances go first, and the runs wait for them. A wave has up to half of
// MaxJobCount. It ends at the first refusal, with as much of that array as halving finds room for.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "experiments/sweep/slurm/slurm_commands.h"
#include "experiments/sweep/spec/run.h"
#include "experiments/sweep/store/folder.h"

namespace pocketpath {

class SlurmWaves {
 public:
  struct Wave {
    std::vector<std::string> ids;  ///< Of its arrays; none if the queue is full.
    std::string refusal;           ///< The last that Slurm gave.
  };

  /// At most `jobs` tasks run at once; with 0, any number, and each run alone on its node. The runs
  /// and `slurm` must outlive this.
  SlurmWaves(const SweepFolder& folder, Slurm& slurm, std::string name,
             const std::vector<Run>& runs, unsigned jobs);

  std::size_t tasks_left() const { return tasks_.size() - submitted_; }
  bool is_done() const { return tasks_left() == 0; }

  /// Call it only once the earlier waves have ended.
  Wave submit_next();

 private:
  struct Task {
    const char* step;
    std::vector<std::string> needs;  ///< As sbatch's options.
    const Run* run;
  };

  void add_tasks(const char* step, const std::vector<const Run*>& runs);
  std::vector<std::string> needs(const char* step, const Run& run) const;
  Submission submit_array(std::span<const Task> tasks, const std::vector<std::string>& after);

  SweepFolder folder_;
  Slurm& slurm_;
  std::string name_;
  unsigned jobs_;
  ClusterRules rules_;
  std::vector<Task> tasks_;
  std::size_t submitted_ = 0;
  std::size_t arrays_tried_ = 0;
};

}  // namespace pocketpath

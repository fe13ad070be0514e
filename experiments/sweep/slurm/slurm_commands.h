// Slurm's commands, and what their answers mean.
//
//   for (const QueuedJob& job : Slurm(cluster).jobs_named(name)) show(job.reason);
//
// Variables such as SQUEUE_PARTITION, which would hide jobs, are kept from the commands.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "experiments/processes/process.h"

namespace pocketpath {

struct ClusterRules {
  std::size_t tasks_per_array = SIZE_MAX;
  std::size_t jobs = SIZE_MAX;  ///< Of all users together. Each task of an array counts.
  bool allots_memory = false;
};

struct QueuedJob {
  std::string reason;  ///< Why it waits, in Slurm's word; empty unless it is pending.
  std::string partition;
  std::string time_limit;

  /// Whether more than its turn keeps it waiting.
  bool is_hindered() const;
  /// Whether it asks for what its partition or account never gives.
  bool is_hopeless() const;
  /// The reason, and what to change.
  std::string hindrance() const;
};

/// Reads `scontrol show config`. Throws InputError if the cluster takes no job arrays.
ClusterRules parse_rules(const std::string& configuration);
/// Reads squeue's lines of state, partition, time limit and reason.
std::vector<QueuedJob> parse_jobs(const std::string& listing);

struct Submission {
  enum class Outcome {
    kAccepted,
    kQueueFull,     ///< Too many jobs for now.
    kMaybeTooMany,  ///< Against a policy, which Slurm does not name.
  };

  Outcome outcome = Outcome::kAccepted;
  std::string id;
  std::string refusal;
};

/// Its calls throw std::runtime_error if a command fails.
class Slurm {
 public:
  /// `clusters` is as for sbatch's --clusters; empty for the local one.
  explicit Slurm(std::string clusters = {}) : clusters_(std::move(clusters)) {}

  /// Where the user's variables send jobs.
  static Slurm of_environment();

  const std::string& clusters() const { return clusters_; }

  ClusterRules rules() const;
  /// Those that are queued or running.
  std::vector<QueuedJob> jobs_named(const std::string& name) const;
  /// As in "RUNNING"; empty if Slurm cannot be asked.
  std::string state_of(const std::string& job) const;
  void cancel_pending(const std::string& name) const;

  /// Runs sbatch. From a list of clusters, the one that takes the job is used from then on.
  Submission submit(const std::vector<std::string>& arguments);
  /// The part of that which reads sbatch's answer.
  Submission heed(const Finished& sbatch);

 private:
  std::vector<std::string> command(const std::string& program,
                                   const std::vector<std::string>& arguments) const;
  std::string ask(const std::string& program, const std::vector<std::string>& arguments) const;

  std::string clusters_;
};

/// Slurm signals a job's processes one by one, so a child may die of a cancellation before its
/// parent hears of it. In a job that is being ended, this throws Interrupted. Elsewhere it returns.
void throw_if_job_is_ending();

}  // namespace pocketpath

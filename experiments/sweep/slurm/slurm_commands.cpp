#include "experiments/sweep/slurm/slurm_commands.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <sstream>

#include "formats/text.h"
#include "pocketpath/error.h"

namespace pocketpath {
namespace {

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words,
                             [&](auto word) { return text.find(word) != std::string_view::npos; });
}

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

/// For a pending job's reason, or sbatch's refusal. Empty if no key of the spec bears on it.
std::string advice_for(std::string_view cause) {
  const std::string text = lower_case(cause);
  std::string keys;
  if (mentions(text, {"timelimit", "time limit is", "walldur", "minutesperjob"})) {
    keys =
        "lower time_limit_s and truth_time_limit_s (each is 3600 by default, and a job asks "
        "for 2 minutes more)";
  } else if (mentions(text, {"mem"})) {
    keys = "set or lower memory_limit_mb and truth_memory_limit_mb";
  } else if (mentions(text, {"cpu", "processors"})) {
    keys = "lower threads, or give --jobs so that runs share nodes";
  } else if (mentions(text, {"config", "badconstraints", "nodelimit"})) {
    keys = "check threads, memory_limit_mb and truth_memory_limit_mb against the nodes";
  } else {
    return {};
  }
  return fmt::format(". In the spec, {}; or choose another SBATCH_PARTITION or SBATCH_QOS", keys);
}

/// sbatch would go on trying for two minutes.
bool is_retrying(const Finished& sbatch) { return mentions(sbatch.errors, {"retrying"}); }

std::string failure_of(const std::string& program, const Finished& finished) {
  return fmt::format("{} {}: {}", program, describe_exit(finished.wait_status),
                     trim(finished.errors));
}

}  // namespace

bool QueuedJob::is_hindered() const {
  const std::initializer_list<std::string_view> usual = {
      "", "None", "Resources", "Priority", "Dependency", "JobArrayTaskLimit", "BeginTime"};
  return std::ranges::find(usual, reason) == usual.end();
}

bool QueuedJob::is_hopeless() const {
  // With several partitions, the reason is that of the last one tried.
  return !mentions(partition, {","}) &&
         mentions(reason, {"PartitionTimeLimit", "PartitionNodeLimit", "PartitionConfig",
                           "BadConstraints", "MaxMemPerLimit", "PerJob", "PerNode", "QOSMin",
                           "NotAllowed", "InvalidAccount", "InvalidQOS", "NeverSatisfied"});
}

std::string QueuedJob::hindrance() const {
  return fmt::format("Slurm gives the reason {} for a job that asks for {} in the partition {}{}",
                     reason, time_limit, partition, is_hopeless() ? advice_for(reason) : "");
}

Slurm Slurm::of_environment() {
  const std::string for_sbatch = variable("SBATCH_CLUSTERS");
  return Slurm(for_sbatch.empty() ? variable("SLURM_CLUSTERS") : for_sbatch);
}

std::vector<std::string> Slurm::command(const std::string& program,
                                        const std::vector<std::string>& arguments) const {
  std::vector<std::string> words{"/usr/bin/env"};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (name.starts_with("SQUEUE_") || name.starts_with("SCANCEL_") || name == "SBATCH_WAIT" ||
        name == "SBATCH_CLUSTERS" || name == "SLURM_CLUSTERS") {
      words.push_back("--unset=" + name);
    }
  }
  words.push_back(program);
  if (!clusters_.empty()) words.push_back("--clusters=" + clusters_);
  words.insert(words.end(), arguments.begin(), arguments.end());
  return words;
}

std::string Slurm::ask(const std::string& program,
                       const std::vector<std::string>& arguments) const {
  const Finished finished = run_process(command(program, arguments));
  if (!finished.exited_with(0)) throw std::runtime_error(failure_of(program, finished));
  return finished.output;
}

ClusterRules Slurm::rules() const {
  const Slurm first(clusters_ == "all" ? "" : clusters_.substr(0, clusters_.find(',')));
  return parse_rules(first.ask("scontrol", {"show", "config"}));
}

ClusterRules parse_rules(const std::string& configuration) {
  ClusterRules rules;
  std::istringstream lines(configuration);
  for (std::string line; std::getline(lines, line);) {
    const auto lower = [&](std::size_t& limit, std::string_view key) {
      const std::size_t sign = line.find('=', line.find(key));
      if (sign == std::string::npos) return;
      limit = std::min<std::size_t>(limit, std::strtoull(line.c_str() + sign + 1, nullptr, 10));
    };
    if (line.starts_with("SelectTypeParameters")) rules.allots_memory = mentions(line, {"MEMORY"});
    lower(rules.tasks_per_array, "MaxArraySize");
    lower(rules.tasks_per_array, "max_array_tasks");
    lower(rules.jobs, "MaxJobCount");
  }
  if (rules.tasks_per_array == 0) throw InputError("this cluster has job arrays turned off");
  return rules;
}

std::vector<QueuedJob> Slurm::jobs_named(const std::string& name) const {
  return parse_jobs(
      ask("squeue", {"--all", "--noheader", "--format=%T %P %l %r", "--name=" + name}));
}

std::vector<QueuedJob> parse_jobs(const std::string& listing) {
  std::istringstream lines(listing);
  std::vector<QueuedJob> jobs;
  for (std::string line; std::getline(lines, line);) {
    std::string_view rest = line;
    const std::string_view state = take_word(rest);
    if (state.empty() || state == "CLUSTER:") continue;
    QueuedJob& job = jobs.emplace_back();
    job.partition = take_word(rest);
    job.time_limit = take_word(rest);
    if (state == "PENDING") job.reason = trim(rest);
  }
  return jobs;
}

std::string Slurm::state_of(const std::string& job) const {
  const Finished squeue = run_process(
      command("squeue", {"--noheader", "--states=all", "--format=%T", "--jobs=" + job}));
  return std::string(trim(squeue.output));
}

void Slurm::cancel_pending(const std::string& name) const {
  ask("scancel", {"--state=PENDING", "--name=" + name});
}

Submission Slurm::submit(const std::vector<std::string>& arguments) {
  return heed(run_process(command("sbatch", arguments), {}, is_retrying));
}

Submission Slurm::heed(const Finished& sbatch) {
  using Outcome = Submission::Outcome;
  const std::string_view reply = trim(sbatch.output);
  if (sbatch.exited_with(0) || (is_retrying(sbatch) && !reply.empty())) {
    const std::size_t semicolon = reply.find(';');
    if (semicolon != std::string_view::npos) clusters_ = reply.substr(semicolon + 1);
    return {Outcome::kAccepted, std::string(reply.substr(0, semicolon)), {}};
  }
  const std::string refusal(trim(sbatch.errors));
  if (is_retrying(sbatch) || mentions(refusal, {"SubmitJob", "temporarily", "queue full"})) {
    return {Outcome::kQueueFull, {}, refusal};
  }
  const std::string advice = advice_for(refusal);
  if (advice.empty() && mentions(refusal, {"job submit limit"})) {
    return {Outcome::kMaybeTooMany, {}, refusal};
  }
  if (!advice.empty()) throw InputError(failure_of("sbatch", sbatch) + advice);
  throw std::runtime_error(failure_of("sbatch", sbatch));
}

void throw_if_job_is_ending() {
  const std::string array = variable("SLURM_ARRAY_JOB_ID");
  const std::string job =
      array.empty() ? variable("SLURM_JOB_ID") : array + "_" + variable("SLURM_ARRAY_TASK_ID");
  if (job.empty()) return;
  // The controller changes the job's state before any signal is sent. The pause is for a signal
  // that leaves the state alone, and for a node that cannot ask.
  const std::string state = Slurm().state_of(job);
  if (mentions(state, {"COMPLETING", "CANCELLED", "PREEMPTED", "REQUEUE", "PENDING", "TIMEOUT"})) {
    throw Interrupted(SIGTERM);
  }
  pause_for(1);
}

}  // namespace pocketpath

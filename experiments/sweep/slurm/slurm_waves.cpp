#include "experiments/sweep/slurm/slurm_waves.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "experiments/sweep/running/worker.h"
#include "experiments/sweep/store/cache.h"
#include "experiments/sweep/store/messages.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

/// Slurm's limits are set this far above ours, so that ours act first and leave a row.
constexpr double kSpareMinutes = 2;
constexpr double kSpareMebibytes = 256;

std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

/// No name from the spec is in a script: those are in the plan, which no shell reads. The script
/// opens its own log, because Slurm would expand a % in the path of --output.
std::string job_script(const char* step, const fs::path& root, const fs::path& plan,
                       unsigned jobs) {
  return fmt::format(
      "#!/bin/sh\n"
      "exec >>{log} 2>&1\n"
      "exec {program} sweep-task {step} {root} {plan} \"$SLURM_ARRAY_TASK_ID\" --jobs {jobs}\n",
      fmt::arg("log", shell_word(fs::path(plan).replace_extension(".log"))),
      fmt::arg("program", shell_word(fs::read_symlink(kThisProgram))), fmt::arg("step", step),
      fmt::arg("jobs", std::max(1U, jobs)), fmt::arg("root", shell_word(root)),
      fmt::arg("plan", shell_word(plan)));
}

/// One run for each instance that lacks its ground truth. Caches the users' instances, as the tasks
/// do not read the spec.
std::vector<const Run*> runs_to_prepare(const SweepFolder& folder, const std::vector<Run>& runs) {
  std::vector<const Run*> chosen;
  std::set<std::string> keys;
  for (const Run& run : runs) {
    if (!keys.insert(run.instance.key).second) continue;
    const InstanceCache cache(folder, run.instance.key);
    if (run.instance.given) cache.keep_instance(run.instance.given->to_bytes());
    if (!cache.truth()) chosen.push_back(&run);
  }
  return chosen;
}

bool user_sets_memory() {
  return std::getenv("SBATCH_MEM_PER_NODE") != nullptr ||
         std::getenv("SBATCH_MEM_PER_CPU") != nullptr;
}

}  // namespace

SlurmWaves::SlurmWaves(const SweepFolder& folder, Slurm& slurm, std::string name,
                       const std::vector<Run>& runs, unsigned jobs)
    : folder_{fs::absolute(folder.root)},
      slurm_(slurm),
      name_(std::move(name)),
      jobs_(jobs),
      rules_(slurm.rules()) {
  add_tasks(kTruthStep, runs_to_prepare(folder_, runs));
  std::vector<const Run*> all;
  for (const Run& run : runs) all.push_back(&run);
  add_tasks(kRunStep, all);
}

void SlurmWaves::add_tasks(const char* step, const std::vector<const Run*>& runs) {
  for (const Run* run : runs) tasks_.push_back({step, needs(step, *run), run});
  std::stable_sort(tasks_.end() - std::ssize(runs), tasks_.end(),
                   [](const Task& a, const Task& b) { return a.needs < b.needs; });
}

std::vector<std::string> SlurmWaves::needs(const char* step, const Run& run) const {
  const bool timed = step == std::string_view(kRunStep);
  const Limits limits = timed ? whole_limits(run) : run.instance.limits;
  std::vector<std::string> options{
      fmt::format("--time={:.0f}", std::ceil(limits.seconds / 60) + kSpareMinutes),
      fmt::format("--cpus-per-task={}", timed ? run.threads : 1)};
  if (timed && jobs_ == 0) options.emplace_back("--exclusive");
  if (rules_.allots_memory && limits.memory_bytes > 0) {
    options.push_back(fmt::format(
        "--mem={:.0f}M", static_cast<double>(limits.memory_bytes) / kMebibyte + kSpareMebibytes));
  } else if (rules_.allots_memory && (!timed || jobs_ == 0) && !user_sets_memory()) {
    options.emplace_back("--mem=0");  // All of the node's, as the spec sets no limit.
  }
  return options;
}

Submission SlurmWaves::submit_array(std::span<const Task> tasks,
                                    const std::vector<std::string>& after) {
  const fs::path stem = folder_.slurm() / fmt::format("{}-{}", name_, ++arrays_tried_);
  const fs::path plan = stem.string() + ".jsonl";
  const fs::path script = stem.string() + ".sh";
  std::string lines;
  for (const Task& task : tasks) lines += encode(*task.run) + "\n";
  keep_file(plan, lines);
  keep_file(script, job_script(tasks[0].step, folder_.root, plan, jobs_));

  const std::string throttle = jobs_ > 0 ? fmt::format("%{}", jobs_) : "";
  std::vector<std::string> arguments{"--parsable", "--job-name=" + name_, "--nodes=1",
                                     "--output=/dev/null",
                                     fmt::format("--array=0-{}{}", tasks.size() - 1, throttle)};
  arguments.insert(arguments.end(), tasks[0].needs.begin(), tasks[0].needs.end());
  if (!after.empty()) {
    arguments.push_back(fmt::format("--dependency=afterany:{}", fmt::join(after, ":")));
  }
  arguments.push_back(script.string());
  Submission submission = slurm_.submit(arguments);
  if (submission.outcome != Submission::Outcome::kAccepted) {
    for (const fs::path& file : {plan, script}) fs::remove(file);
  }
  return submission;
}

SlurmWaves::Wave SlurmWaves::submit_next() {
  using Outcome = Submission::Outcome;
  Wave wave;
  std::vector<std::string> after;
  std::size_t room = std::min(tasks_left(), std::max<std::size_t>(1, rules_.jobs / 2));
  while (room > 0) {
    const std::span<const Task> next(&tasks_[submitted_], std::min(room, rules_.tasks_per_array));
    const auto unlike = std::ranges::find_if(next, [&](const Task& task) {
      return task.step != next[0].step || task.needs != next[0].needs;
    });
    const std::span<const Task> array(next.begin(), unlike);
    const bool prepares = array[0].step == std::string_view(kTruthStep);
    const Submission submission =
        submit_array(array, prepares && jobs_ == 0 ? std::vector<std::string>() : after);
    if (submission.outcome != Outcome::kAccepted) {
      if (submission.outcome == Outcome::kMaybeTooMany && array.size() == 1 && wave.ids.empty()) {
        throw std::runtime_error(
            "Slurm refuses even one job; check time_limit_s, truth_time_limit_s, threads and the "
            "memory limits against your account's:\n" +
            submission.refusal);
      }
      wave.refusal = submission.refusal;
      room = array.size() / 2;
      continue;
    }
    wave.ids.push_back(submission.id);
    if (jobs_ > 0) {  // An array's throttle is its own, so throttled arrays go one after another.
      after = {submission.id};
    } else if (prepares) {
      after.push_back(submission.id);
    }
    submitted_ += array.size();
    room -= array.size();
  }
  return wave;
}

}  // namespace pocketpath

#include "experiments/processes/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <system_error>

#include "experiments/measure/resident_memory.h"
#include "geometry/domain/path_finder.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

/// How often the limits are looked at: seldom enough not to disturb a timed run.
constexpr int kWatchMilliseconds = 50;
constexpr std::size_t kErrorBytesKept = std::size_t{1} << 20;
constexpr int kCannotRun = 127;

std::atomic<int> caught_signal = 0;
std::atomic<unsigned> resumption_count = 0;

[[noreturn]] void throw_errno(const char* what) {
  throw std::system_error(errno, std::generic_category(), what);
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("cannot make a pipe");
    reader = Descriptor(ends[0]);
    writer = Descriptor(ends[1]);
  }
  Descriptor reader;
  Descriptor writer;
};

/// Between fork and exec, where nothing may allocate.
[[noreturn]] void become(const Launch& launch, char* const* words, pid_t parent) {
  if (launch.detached) setpgid(0, 0);
  for (const int number : {SIGINT, SIGTERM, SIGPIPE, SIGXFSZ}) std::signal(number, SIG_DFL);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() == parent && (launch.folder.empty() || chdir(launch.folder.c_str()) == 0)) {
    execvp(launch.command[0].c_str(), words);
    std::perror(words[0]);
  }
  _exit(kCannotRun);
}

std::size_t system_memory_kills() { return proc_number("/proc/vmstat", "oom_kill "); }

/// Reads what arrives within the time, and says whether anything did. Closes a pipe at its end.
bool read_pipes(Child& child, Finished& finished, int milliseconds) {
  std::array<pollfd, 2> pipes{{{child.output.get(), POLLIN, 0}, {child.errors.get(), POLLIN, 0}}};
  if (poll(pipes.data(), pipes.size(), milliseconds) <= 0) return false;
  if (pipes[0].revents && !child.output.read_some(finished.output)) child.output = Descriptor();
  if (pipes[1].revents && !child.errors.read_some(finished.errors)) child.errors = Descriptor();
  if (finished.errors.size() > 2 * kErrorBytesKept) {
    finished.errors.replace(0, finished.errors.size() - kErrorBytesKept, "[cut]\n");
  }
  return true;
}

/// Returns when the child has exited or passed a limit.
Finished::Cause watch(Child& child, const Limits& limits, Finished& finished,
                      const std::function<bool(const Finished&)>& abandon) {
  Stopwatch clock;
  double& elapsed = finished.seconds;
  double memory_looked_at = 0;
  for (unsigned resumed = resumptions();;) {
    const bool exited = child.has_exited();
    const double lap = clock.lap();
    if (const unsigned now = resumptions(); std::exchange(resumed, now) == now) elapsed += lap;
    // Before the exit, so that the verdict does not depend on when we happen to look.
    if (limits.seconds > 0 && elapsed > limits.seconds) return Finished::Cause::kTimeLimit;
    if (exited) return Finished::Cause::kItself;
    throw_if_interrupted();
    if (abandon && abandon(finished)) return Finished::Cause::kAbandoned;
    if (limits.memory_bytes > 0 && (elapsed - memory_looked_at) * 1000 >= kWatchMilliseconds) {
      memory_looked_at = elapsed;
      if (passes_memory_limit(child, limits)) return Finished::Cause::kMemoryLimit;
    }
    const bool exiting = child.output.get() < 0;
    read_pipes(child, finished, exiting ? 1 : kWatchMilliseconds);
  }
}

}  // namespace

Child::Child(const Launch& launch)
    : memory_kills_before(system_memory_kills()), leads_group_(launch.detached) {
  std::vector<char*> words;
  for (const std::string& word : launch.command) words.push_back(const_cast<char*>(word.c_str()));
  if (launch.command[0] == kThisProgram) words[0] = const_cast<char*>("pocketpath");
  words.push_back(nullptr);
  Pipe in;
  Pipe out;
  Pipe error;
  const pid_t parent = getpid();
  id_ = fork();
  if (id_ < 0) throw_errno("cannot start a process");
  if (id_ == 0) {
    dup2(in.reader.get(), STDIN_FILENO);
    dup2(out.writer.get(), STDOUT_FILENO);
    if (launch.detached) dup2(error.writer.get(), STDERR_FILENO);
    become(launch, words.data(), parent);
  }
  if (launch.detached) setpgid(id_, id_);  // Both sides do it, so that neither has to wait.
  input = std::move(in.writer);
  output = std::move(out.reader);
  errors = std::move(error.reader);
}

bool Child::has_exited() const {
  // The child is left unreaped, so that its number cannot pass to another process before end().
  siginfo_t info{};
  return ended_ || waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

int Child::end() {
  if (!std::exchange(ended_, true)) {
    kill(leads_group_ ? -id_ : id_, SIGKILL);
    while (waitpid(id_, &wait_status_, 0) < 0 && errno == EINTR) continue;
  }
  return wait_status_;
}

std::string describe_exit(int wait_status) {
  if (WIFEXITED(wait_status)) return fmt::format("exited with status {}", WEXITSTATUS(wait_status));
  const int number = WTERMSIG(wait_status);
  return fmt::format("was killed by signal {} ({})", number, strsignal(number));
}

std::string describe_memory_limit(const Limits& limits) {
  return fmt::format("passed the memory limit of {:g} MB",
                     static_cast<double>(limits.memory_bytes) / kMebibyte);
}

bool passes_memory_limit(const Child& child, const Limits& limits) {
  return limits.memory_bytes > 0 &&
         peak_resident_bytes(child.id()) + followers_peak_resident_bytes(child.id()) >
             limits.memory_bytes;
}

bool Finished::exited_with(int code) const {
  return cause == Cause::kItself && WIFEXITED(wait_status) && WEXITSTATUS(wait_status) == code;
}

Finished wait_for(Child& child, const Limits& limits,
                  const std::function<bool(const Finished&)>& enough) {
  Finished finished;
  finished.cause = watch(child, limits, finished, enough);
  if (finished.cause == Finished::Cause::kAbandoned) return finished;
  finished.wait_status = child.end();
  while (read_pipes(child, finished, 0)) throw_if_interrupted();
  if (finished.exited_with(0)) return finished;

  throw_if_interrupted();  // A signal that reached both of us is not the child's failure.
  if (finished.cause == Finished::Cause::kItself && WIFSIGNALED(finished.wait_status) &&
      WTERMSIG(finished.wait_status) == SIGKILL &&
      system_memory_kills() > child.memory_kills_before) {
    finished.cause = Finished::Cause::kSystemOutOfMemory;
  }
  return finished;
}

Finished run_process(const std::vector<std::string>& command, const Limits& limits,
                     const std::function<bool(const Finished&)>& abandon) {
  throw_if_interrupted();
  Child child({.command = command});
  child.input = Descriptor();
  Finished finished = wait_for(child, limits, abandon);
  finished.wait_status = child.end();
  return finished;
}

void catch_interrupts() {
  const auto note = [](int number) { caught_signal = number; };
  std::signal(SIGINT, note);
  std::signal(SIGTERM, note);
  if (std::signal(SIGHUP, note) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // Under nohup.
  count_resumptions();
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
}

void interrupt_all() { caught_signal = SIGTERM; }

void throw_if_interrupted() {
  if (const int number = caught_signal; number != 0) throw Interrupted(number);
}

void pause_for(double seconds) {
  Stopwatch clock;
  for (double left = seconds; throw_if_interrupted(), left > 0; left -= clock.lap()) {
    poll(nullptr, 0, kWatchMilliseconds);
  }
}

void count_resumptions() {
  std::signal(SIGCONT, [](int) { ++resumption_count; });
}

unsigned resumptions() { return resumption_count; }

void become_expendable() {
  if (getpgrp() == getpid()) std::signal(SIGTERM, [](int) { kill(0, SIGKILL); });
  prctl(PR_SET_NAME, "pocketpath");
  // If the machine runs out of memory, the kernel should pick us rather than our parent.
  std::ofstream("/proc/self/oom_score_adj") << 1000;
  // A night of crashes must not fill the disk with core files.
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
}

Descriptor claim_output() {
  Descriptor output(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
  dup2(STDERR_FILENO, STDOUT_FILENO);
  return output;
}

bool is_runnable(const std::string& program, const std::string& folder) {
  const auto runnable = [&](const std::filesystem::path& file) {
    const std::filesystem::path whole = folder / file;
    std::error_code ignored;
    return std::filesystem::is_regular_file(whole, ignored) && access(whole.c_str(), X_OK) == 0;
  };
  if (program.find('/') != std::string::npos) return runnable(program);
  const char* path = std::getenv("PATH");
  std::istringstream entries(path ? path : "/bin:/usr/bin");
  for (std::string entry; std::getline(entries, entry, ':');) {
    if (runnable(std::filesystem::path(entry) / program)) return true;
  }
  return false;
}

}  // namespace pocketpath

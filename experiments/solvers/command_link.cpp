#include "experiments/solvers/command_link.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "experiments/measure/resident_memory.h"
#include "experiments/processes/process.h"

namespace pocketpath {
namespace {

class ChildLink : public SolverLink {
 public:
  explicit ChildLink(const ExternalSolver& solver)
      : child_({.command = solver.command, .folder = solver.folder, .detached = false}) {}
  ~ChildLink() override {
    if (std::uncaught_exceptions() == 0) hang_up();
  }

  void send(const std::string& lines) override {
    if (!child_.input.write_all(lines)) report_death("stopped reading");
  }

  void read_some(std::string& unread) override {
    if (!child_.output.read_some(unread)) report_death("closed its output");
  }

  std::size_t peak_rss_bytes() const override { return followers_peak_resident_bytes(getpid()); }

 private:
  /// Closes the solver's input and gives it a second to exit. Says whether it did.
  bool hang_up() {
    constexpr int kGraceMilliseconds = 1000;
    child_.input = Descriptor();
    for (int waited = 0; waited < kGraceMilliseconds && !child_.has_exited(); ++waited) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return child_.has_exited();
  }

  [[noreturn]] void report_death(const std::string& symptom) {
    const bool exited = hang_up();
    // A process that is already dying keeps its own status, however long a busy machine holds it
    // up.
    const int status = child_.end();
    const bool by_us = !exited && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
    const std::string cause = by_us ? symptom : describe_exit(status);
    throw std::runtime_error("the solver " + cause + " before its last answer");
  }

  Child child_;
};

}  // namespace

std::unique_ptr<SolverLink> start_command(const ExternalSolver& solver) {
  std::signal(SIGPIPE, SIG_IGN);
  return std::make_unique<ChildLink>(solver);
}

}  // namespace pocketpath

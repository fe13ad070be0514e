#include "experiments/solvers/external_solver.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "experiments/measure/resident_memory.h"
#include "experiments/processes/process.h"
#include "experiments/solvers/solver_protocol.h"

namespace pocketpath {
namespace {

class ChildLink : public SolverLink {
 public:
  explicit ChildLink(const ExternalSolver& solver)
      : child_({.command = solver.command, .folder = solver.folder, .detached = false}) {}

  void send(const std::string& lines) override {
    if (!child_.input.write_all(lines)) report_death("stopped reading");
  }

  void read_some(std::string& unread) override {
    if (!child_.output.read_some(unread)) report_death("closed its output");
  }

  std::size_t peak_rss_bytes() const override { return followers_peak_resident_bytes(getpid()); }

  /// Closes the solver's input and gives it a second to exit. Says whether it did.
  bool hang_up() {
    constexpr int kGraceMilliseconds = 1000;
    child_.input = Descriptor();
    for (int waited = 0; waited < kGraceMilliseconds && !child_.has_exited(); ++waited) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return child_.has_exited();
  }

 private:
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

Observations time_method(const ExternalSolver& solver, const Domain& domain, double epsilon,
                         unsigned threads, std::span<const Query> queries) {
  std::signal(SIGPIPE, SIG_IGN);
  ChildLink link(solver);
  Observations seen = time_solver(link, domain, epsilon, threads, queries);
  link.hang_up();
  if (solver.guarantee == Guarantee::kFreePath) {
    for (Reply& reply : seen.replies) reply.trace.factor = kInfinity;
  }
  return seen;
}

}  // namespace pocketpath

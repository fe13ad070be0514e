// Child processes: starting one with pipes, and running one to its end under limits.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <exception>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "formats/descriptor.h"

namespace pocketpath {

/// As a command's first word: the running program, even if its file has since been replaced.
inline constexpr const char* kThisProgram = "/proc/self/exe";

struct Launch {
  std::vector<std::string> command;  ///< Run with no shell; the program is looked up in PATH.
  std::string folder = {};           ///< Empty for the current one.
  /// The child leads a new process group, and its standard error comes through a pipe.
  bool detached = true;
};

/// A child that is killed, with the group that it leads, when this object goes. It gets SIGTERM if
/// the thread that started it dies.
class Child {
 public:
  explicit Child(const Launch& launch);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { end(); }

  pid_t id() const { return id_; }
  bool has_exited() const;

  /// Kills what is left, and returns the child's status as waitpid gives it.
  int end();

  Descriptor input;
  Descriptor output;
  Descriptor errors;
  std::size_t memory_kills_before;  ///< By the system, of any process, when the child started.

 private:
  pid_t id_ = 0;
  bool leads_group_;
  bool ended_ = false;
  int wait_status_ = 0;
};

/// As in "exited with status 3" or "was killed by signal 11 (Segmentation fault)".
std::string describe_exit(int wait_status);

inline constexpr double kMebibyte = 1 << 20;

/// Zero stands for no limit.
struct Limits {
  double seconds = 0;
  std::size_t memory_bytes = 0;  ///< Peak resident memory, summed over the process group.
};

std::string describe_memory_limit(const Limits& limits);
bool passes_memory_limit(const Child& child, const Limits& limits);

inline constexpr const char* kKilledForMemory = "killed by the system for want of memory";

struct Finished {
  enum class Cause { kItself, kTimeLimit, kMemoryLimit, kSystemOutOfMemory, kAbandoned };

  Cause cause = Cause::kItself;
  int wait_status = 0;
  double seconds = 0;
  std::string output;
  std::string errors;  ///< The last megabyte or so.

  bool exited_with(int code) const;
};

/// Runs a command with no input. Throws Interrupted, having killed it, after a caught signal. It is
/// killed too once `abandon` says so, given its output so far. Time suspended is not held against
/// it.
Finished run_process(const std::vector<std::string>& command, const Limits& limits = {},
                     const std::function<bool(const Finished&)>& abandon = {});

/// As that, for a child that has been started, and which is left running once `enough` says so.
Finished wait_for(Child& child, const Limits& limits,
                  const std::function<bool(const Finished&)>& enough);

struct Interrupted : std::exception {
  explicit Interrupted(int number) : signal(number) {}
  const char* what() const noexcept override { return "interrupted"; }
  int signal;
};

/// From now on SIGINT, SIGTERM and SIGHUP only raise a flag, and a failed write is an error rather
/// than a signal.
void catch_interrupts();

/// Raises that flag from within, to stop every thread.
void interrupt_all();

void throw_if_interrupted();

/// Sleeps, but throws Interrupted soon after a caught signal.
void pause_for(double seconds);

/// How often this process has gone on after a suspension, since count_resumptions(), which
/// catch_interrupts() calls too.
unsigned resumptions();
void count_resumptions();

/// For a child of ours that runs a method. SIGTERM, which its parent's death sends, then ends the
/// group that it leads. It is the first to go if memory runs out, and leaves no core file.
void become_expendable();

/// Takes standard output for the child's product, and sends to standard error whatever a method
/// prints there.
Descriptor claim_output();

/// Whether the command's program exists and may be run, for a child that starts in `folder`.
bool is_runnable(const std::string& program, const std::string& folder);

}  // namespace pocketpath

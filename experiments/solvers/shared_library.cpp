#include "experiments/solvers/shared_library.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cfenv>
#include <csignal>
#include <iostream>
#include <system_error>

#include "experiments/processes/process.h"
#include "pocketpath/error.h"

namespace pocketpath {
namespace {

/// The first byte of what a copy sends back.
constexpr char kReturned = 'r';
constexpr char kThrew = 't';

[[noreturn]] void work_and_exit(const std::function<std::string()>& work, unsigned seconds,
                                const Descriptor& back) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  alarm(seconds);
  std::string reply;
  try {
    reply = kReturned + work();
  } catch (const std::exception& error) {
    reply = kThrew + std::string(error.what());
  } catch (...) {
    reply = kThrew + std::string("an exception of an unknown type");
  }
  std::cout.flush();
  std::fflush(nullptr);
  _exit(back.write_all(reply) ? 0 : 1);
}

}  // namespace

SharedLibrary::SharedLibrary(const std::string& file) : file_(file) {
  // Loading what was linked with -ffast-math changes the whole thread's arithmetic.
  std::fenv_t arithmetic;
  std::fegetenv(&arithmetic);
  handle_ = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  std::fesetenv(&arithmetic);
  if (handle_) return;
  std::string reason = dlerror();
  if (reason.starts_with(file + ": ")) reason.erase(0, file.size() + 2);
  refuse("it cannot be loaded as a shared library: " + reason);
}

void* SharedLibrary::address_of(const char* symbol) const { return dlsym(handle_, symbol); }

void SharedLibrary::refuse(const std::string& cause) const {
  throw InputError(fmt::format("{}: {}", file_, cause));
}

Forked run_forked(const std::function<std::string()>& work, unsigned seconds) {
  std::array<int, 2> ends{};
  std::fflush(nullptr);
  const bool piped = pipe2(ends.data(), O_CLOEXEC) == 0;
  const pid_t copy = piped ? fork() : -1;
  if (copy < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  const Descriptor reader(ends[0]);
  Descriptor writer(ends[1]);
  if (copy == 0) work_and_exit(work, seconds, writer);
  writer = Descriptor();

  std::string reply;
  while (reader.read_some(reply)) continue;
  int status = 0;
  while (waitpid(copy, &status, 0) < 0 && errno == EINTR) continue;
  if (reply.empty()) return {.said = {}, .death = describe_exit(status)};
  return {.said = reply.substr(1), .threw = reply[0] == kThrew, .death = {}};
}

}  // namespace pocketpath

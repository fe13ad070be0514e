#include "experiments/sweep/store/folder_lock.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <sstream>

#include "pocketpath/error.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_as_taken(const fs::path& folder, const std::string& more = {}) {
  throw InputError(fmt::format("another sweep is running in {}{}", folder.string(), more));
}

[[noreturn]] void refuse_for(const fs::path& folder, const std::string& cause) {
  throw InputError(fmt::format("cannot lock {}: {}", folder.string(), cause));
}

std::string this_host() {
  utsname names{};
  uname(&names);
  return names.nodename;
}

/// "HOST PID START" for a live process here, else empty. Its start tells it from a later process
/// with the same number.
std::string owner_name(pid_t process) {
  constexpr int kFieldsFromStateToStart = 19;
  std::string stat;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), stat, '\0');
  std::istringstream fields(stat.substr(stat.rfind(')') + 1));
  std::string field;
  if (!(fields >> field) || field == "Z") return {};
  for (int i = 0; i < kFieldsFromStateToStart; ++i) fields >> field;
  return fmt::format("{} {} {}", this_host(), process, field);
}

/// Removes the link if its process is dead, and otherwise throws.
void clear_stale(const fs::path& link) {
  std::error_code gone;
  const std::string owner = fs::read_symlink(link, gone);
  if (gone == std::errc::no_such_file_or_directory) return;
  std::string host;
  pid_t process = 0;
  std::istringstream(owner) >> host >> process;
  if (host != this_host()) {
    refuse_as_taken(link.parent_path(), fmt::format(", on {}, or was killed there; if it has "
                                                    "ended, delete {}",
                                                    host, link.string()));
  }
  if (owner == owner_name(process)) refuse_as_taken(link.parent_path());
  // Another sweep may have put its own link there meanwhile, so look at what was taken.
  const fs::path taken = fmt::format("{}.{}", link.string(), getpid());
  fs::rename(link, taken, gone);
  if (gone) return;
  if (fs::read_symlink(taken) != owner) return fs::rename(taken, link);
  fs::remove(taken);
}

void make_link(const fs::path& link) {
  for (bool is_first = true;; is_first = false) {
    std::error_code error;
    fs::create_symlink(owner_name(getpid()), link, error);
    if (!error) return;
    if (error != std::errc::file_exists) refuse_for(link.parent_path(), error.message());
    if (!is_first) refuse_as_taken(link.parent_path());
    clear_stale(link);
  }
}

}  // namespace

FolderLock::FolderLock(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError(fmt::format("cannot make {}: {}", folder.string(), error.message()));
  file_ = Descriptor(folder / ".lock", O_RDWR | O_CREAT);
  if (file_.is_open() && flock(file_.get(), LOCK_EX | LOCK_NB) == 0) return;
  if (errno == EWOULDBLOCK) refuse_as_taken(folder);
  if (errno != ENOSYS && errno != ENOLCK && errno != EOPNOTSUPP) {
    refuse_for(folder, std::strerror(errno));
  }
  link_ = folder / ".lock-owner";
  make_link(link_);
}

FolderLock::~FolderLock() {
  std::error_code ignored;
  if (!link_.empty()) fs::remove(link_, ignored);
}

}  // namespace pocketpath

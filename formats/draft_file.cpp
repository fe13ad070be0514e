#include "formats/draft_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <random>

#include "pocketpath/error.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

std::string failure(const fs::path& path, int cause = errno) {
  return fmt::format("cannot write {}: {}", path.string(), std::strerror(cause));
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

fs::path destination(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) throw InputError(failure(path, error.value()));
  return resolved;
}

fs::path new_name_beside(const fs::path& target) {
  std::random_device entropy;
  return target.parent_path() / fmt::format(".pocketpath-{:x}{:x}.tmp", entropy(), entropy());
}

std::string link_to(const Descriptor& file) { return fmt::format("/proc/self/fd/{}", file.get()); }

}  // namespace

void DraftFile::require_creatable(const fs::path& path) {
  if (is_stream(path)) return;
  const fs::path target = destination(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) throw InputError(failure(path, EISDIR));
  if (::access((target.parent_path() / ".").c_str(), W_OK | X_OK) != 0)
    throw InputError(failure(path));
}

DraftFile::DraftFile(fs::path path) : path_(std::move(path)) {
  if (is_stream(path_)) {
    file_ = Descriptor(path_, O_WRONLY);
    if (!file_.is_open()) throw std::runtime_error(failure(path_));
    return;
  }
  require_creatable(path_);
  target_ = destination(path_);
  // A draft with no name vanishes even if the program is killed. Not every file system has them.
  file_ = Descriptor(target_.parent_path(), O_WRONLY | O_TMPFILE);
  if (!file_.is_open() || ::access(link_to(file_).c_str(), F_OK) != 0) {
    draft_ = new_name_beside(target_);
    file_ = Descriptor(draft_, O_WRONLY | O_CREAT | O_EXCL);
    if (!file_.is_open()) throw InputError(failure(path_));
  }
  if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) ::fchmod(file_.get(), old.st_mode);
}

DraftFile::~DraftFile() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void DraftFile::write(std::string_view bytes) {
  if (!file_.write_all(bytes)) throw std::runtime_error(failure(path_));
}

void DraftFile::commit() {
  if (target_.empty()) return;
  if (::fsync(file_.get()) != 0) throw std::runtime_error(failure(path_));
  if (draft_.empty()) {
    const fs::path name = new_name_beside(target_);
    if (::linkat(AT_FDCWD, link_to(file_).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0)
      throw std::runtime_error(failure(path_));
    draft_ = name;
  }
  if (::rename(draft_.c_str(), target_.c_str()) != 0) throw std::runtime_error(failure(path_));
  draft_.clear();
}

}  // namespace pocketpath

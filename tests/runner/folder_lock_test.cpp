#include "experiments/sweep/store/folder_lock.h"

#include <sys/file.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <cerrno>

/// This program's file system has no locks. test_sweep_resuming.py tries one that has.
extern "C" int flock(int /*file*/, int /*operation*/) noexcept {
  errno = ENOSYS;
  return -1;
}

namespace pocketpath {

TEST_CASE("A folder is locked where the file system has no locks") {
  namespace fs = std::filesystem;
  std::string folder = fs::temp_directory_path() / "lockXXXXXX";
  REQUIRE(mkdtemp(folder.data()) != nullptr);
  const fs::path link = fs::path(folder) / ".lock-owner";
  std::string owner;
  {
    const FolderLock lock(folder);
    CHECK_THROWS_WITH(FolderLock(folder), Catch::Contains("another sweep"));
    owner = fs::read_symlink(link);
  }
  CHECK(!fs::is_symlink(link));

  fs::create_symlink(owner + "0",
                     link);  // A process with our number, that started at another time.
  CHECK_NOTHROW(FolderLock(folder));

  fs::create_symlink("far-away 1 1", link);
  CHECK_THROWS_WITH(FolderLock(folder), Catch::Contains("far-away") && Catch::Contains("delete"));
  fs::remove_all(folder);
}

}  // namespace pocketpath

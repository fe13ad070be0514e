// Keeps a second sweep out of a folder.
//
//   const FolderLock lock(folder.root);
//
// It is a lock of the file system's, which goes when the process dies. Where there are none, as on
// Lustre mounted noflock, it is a link that names its process. The same host takes over the link of
// a dead process; another host cannot tell, and asks the user.
#pragma once

#include <filesystem>

#include "formats/descriptor.h"

namespace pocketpath {

class FolderLock {
 public:
  /// Makes the folder. Throws InputError if another process holds the lock.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  Descriptor file_;
  std::filesystem::path link_;  ///< Empty unless it stands in for the lock on the file.
};

}  // namespace pocketpath

// A private folder in $TMPDIR that goes with this object, or with this process, however that ends.
#pragma once

#include <filesystem>

#include "experiments/processes/process.h"

namespace pocketpath {

class ScratchFolder {
 public:
  /// Throws std::runtime_error if it cannot be made.
  ScratchFolder();
  ~ScratchFolder();

  /// Absolute.
  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  Child remover_;  ///< Outside our process group. It acts when its input ends.
};

}  // namespace pocketpath

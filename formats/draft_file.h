// A file that is written a piece at a time, and takes its name only once it is whole.
//
//   DraftFile file("matrix.csv");
//   for (const std::string& row : rows) file.write(row);
//   file.commit();
#pragma once

#include <filesystem>
#include <string_view>

#include "formats/descriptor.h"

namespace pocketpath {

/// Follows a symbolic link, and writes straight to a device or a pipe. Throws InputError if the
/// file cannot be created, and std::runtime_error if writing fails.
class DraftFile {
 public:
  explicit DraftFile(std::filesystem::path path);
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;
  /// Without a commit, leaves the old file as it was.
  ~DraftFile();

  void write(std::string_view bytes);
  void commit();

  /// Throws InputError unless the file could be created.
  static void require_creatable(const std::filesystem::path& path);

 private:
  std::filesystem::path path_;
  std::filesystem::path target_;  ///< What the path finally names; empty for a device or a pipe.
  std::filesystem::path draft_;   ///< Empty while the draft has no name.
  Descriptor file_;
};

}  // namespace pocketpath

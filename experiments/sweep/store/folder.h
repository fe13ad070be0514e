// Where things are in a sweep's folder.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace pocketpath {

struct SweepFolder {
  using Path = std::filesystem::path;

  Path records() const { return root / "runs"; }
  Path cache() const { return root / "cache"; }
  Path slurm() const { return root / "slurm"; }
  /// Records that Slurm tasks have left, and that no sweep has collected yet.
  Path inbox() const { return slurm() / "finished"; }

  Path root;
};

/// Makes the file's folder if need be, and writes atomically. Throws std::runtime_error: a failure
/// here is the disk's, and never the run's or the spec's.
void keep_file(const std::filesystem::path& path, std::string_view bytes);

/// The *.json files of a folder, in order of name; none if there is no such folder.
std::vector<std::filesystem::path> json_files(const std::filesystem::path& folder);

}  // namespace pocketpath

// Reads a sweep spec, as docs/experiments.md describes it, and lists its runs.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "experiments/sweep/spec/run.h"
#include "formats/files.h"

namespace pocketpath {

struct Spec {
  std::string name;  ///< The file's, without its folder.
  std::string text;
  /// Each once, in the order to run them: shuffled, but every table's first seed first, and so on.
  std::vector<Run> runs;
};

/// Checks all that can be checked without a run, users' domains and queries included, and throws
/// InputError with the line and the cause. Those files are found from `data` if it is given, else
/// from the spec's folder.
Spec read_spec(const std::filesystem::path& path,
               const std::optional<std::filesystem::path>& data = {}, const Notify& notify = {});

}  // namespace pocketpath

// The files by which a count passes to its child process and back.
#pragma once

#include <filesystem>

#include "experiments/counts/counts.h"

namespace pocketpath {

struct CountFolder {
  std::filesystem::path root;

  /// The method as it was built and saved by the parent, if it was.
  std::filesystem::path index() const { return root / "index"; }
  /// Either holds a tally of no work, then those of the distances, then those of the paths.
  std::filesystem::path profile() const { return root / "profile"; }
  std::filesystem::path tallies() const { return root / "tallies"; }
  /// What valgrind itself has to say, which matters only if it fails.
  std::filesystem::path log() const { return root / "log"; }
  /// Why the child failed.
  std::filesystem::path failure() const { return root / "failure"; }

  void write_job(const CountJob& job, const Domain& domain) const;
  std::pair<CountJob, Domain> read_job() const;
};

}  // namespace pocketpath

// Runs what a spec asks for and a folder lacks.
//
//   const bool all_passed = sweep(read_spec("quick.toml"), {.folder = {"out"}, .notify = print});
#pragma once

#include <vector>

#include "experiments/sweep/spec/spec.h"
#include "experiments/sweep/store/folder.h"

namespace pocketpath {

struct SweepOptions {
  SweepFolder folder;
  bool retry_failed = false;
  bool slurm = false;
  unsigned jobs = 0;  ///< Runs at once. 0 times each alone: here in turn, or one to a Slurm node.
  Notify notify;
};

/// The runs that sweep() would do, in order. Writes nothing.
std::vector<Run> dry_run(const Spec& spec, const SweepOptions& options);

/// Returns whether every run of the spec, old or new, has passed. Catches SIGINT and SIGTERM, and
/// throws Interrupted. Whatever is thrown, the same call resumes.
bool sweep(const Spec& spec, const SweepOptions& options);

}  // namespace pocketpath

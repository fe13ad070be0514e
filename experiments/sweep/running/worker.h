// The child's side of a sweep: `pocketpath sweep-worker STEP FOLDER RUN`.
//
// A worker writes no file. What it makes goes to standard output, for its parent to keep, so a full
// disk is never taken for a failed run. If it fails, its output is the cause.
#pragma once

#include <string>

#include "experiments/sweep/store/folder.h"

namespace pocketpath {

inline constexpr const char* kInstanceStep = "instance";  ///< Gives the instance's bytes.
inline constexpr const char* kTruthStep = "truth";        ///< Gives an archive of the distances.
inline constexpr const char* kRunStep = "run";  ///< Gives a record's line, then any per-query CSV.
/// Gives the same, of the cells and columns that hold the counts. Of a race, it counts the first
/// entrant.
inline constexpr const char* kCountStep = "count";

inline constexpr int kWorkerFailed = 1;
inline constexpr int kWorkerOutOfMemory = 3;
/// Begins the output of a worker that failed.
inline constexpr std::string_view kWorkerFailure = "failed: ";

/// Returns the exit status.
int work(const std::string& step, const SweepFolder& folder, const std::string& encoded_run);

}  // namespace pocketpath

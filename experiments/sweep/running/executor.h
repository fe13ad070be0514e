// The parent's side of a run: starts workers under the limits, and makes a record of whatever
// becomes of them. It writes the cache, the logs and the per-query files, but not the results.
#pragma once

#include <map>
#include <mutex>
#include <string>

#include "experiments/counts/counts.h"
#include "experiments/sweep/store/folder.h"
#include "experiments/sweep/store/messages.h"

namespace pocketpath {

/// Any number of threads may share one. Its calls throw only if interrupted, or if the machine
/// fails them, as with a full disk.
class Executor {
 public:
  /// `jobs` is for the column of that name.
  Executor(SweepFolder folder, unsigned jobs) : folder_(std::move(folder)), jobs_(jobs) {}

  /// Sees that the run's instance and ground truth are cached. Returns the cells that follow from
  /// them, which include a `status` if there is no instance to run on.
  Row prepare(const Run& run);

  SignedRecord execute(const Run& run);

 private:
  struct Preparation {
    std::mutex busy;
    Row cells;
  };
  struct Step;

  Step run_step(const char* name, const Run& run, const Limits& limits) const;
  Row fill_cache(const Run& run) const;
  Record measure(const Run& run) const;
  CountedRun count(const Run& run) const;
  void count_race(const Run& run, std::vector<Row>& rows) const;

  SweepFolder folder_;
  unsigned jobs_;
  std::mutex mutex_;
  std::map<std::string, Preparation> preparations_;
};

}  // namespace pocketpath

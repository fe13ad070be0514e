// A sweep folder's instances and their ground truth. A file that is missing or damaged reads as
// absent, so the cache may be deleted whenever no sweep is running.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiments/sweep/store/folder.h"

namespace pocketpath {

struct GroundTruth {
  std::string instance_hash;
  std::string status;   ///< As in results.csv. A failure is cached too, so as not to be repeated.
  std::string message;  ///< Why it failed.
  std::vector<double> distances;
};

class InstanceCache {
 public:
  InstanceCache(const SweepFolder& folder, const std::string& key)
      : instance_(folder.cache() / (key + ".instance")),
        truth_(folder.cache() / (key + ".truth")) {}

  /// As Instance::to_bytes() gives them.
  std::optional<std::string> instance_bytes() const;
  void keep_instance(std::string_view bytes) const;

  std::optional<GroundTruth> truth() const;
  void keep_truth(const GroundTruth& truth) const;
  void forget_failed_truth() const;

 private:
  std::filesystem::path instance_;
  std::filesystem::path truth_;
};

}  // namespace pocketpath

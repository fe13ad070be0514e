// The hubs' trees end to end, and each station's list of its nodes in them: its label.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/hubs/hub_trees.h"
#include "oracle/fast/cells/path_node.h"

namespace pocketpath::fast {

/// What labelling the cells needs to know of the trees.
class CornerLabels {
 public:
  struct Entry {
    float weighted;  ///< The path's length times the hub's weight.
    float sweep;  ///< Corner::Onward's, for the path from the hub; kAnySweep if there is no limit.
    std::uint32_t hub;
    std::uint32_t node;
  };
  static constexpr float kAnySweep = 3;

  /// Fills `nodes`.
  CornerLabels(const HubGraph& graph, HubTrees trees, PathNodes& nodes);

  /// The station's entry as a hub comes first.
  std::span<const Entry> of(std::uint32_t station) const { return part(3 * station, 3); }
  /// Those whose paths may go on from the station with any hand.
  std::span<const Entry> unlimited(std::uint32_t station) const { return part(3 * station, 1); }
  /// The others, by falling sweep.
  std::span<const Entry> with_hand(std::uint32_t station, Hand hand) const {
    return part(3 * station + 1 + static_cast<std::uint32_t>(hand), 1);
  }

  double mean_length() const {
    return static_cast<double>(entries_.size()) / std::max<double>(1, stations_.size());
  }
  std::uint32_t station_of(std::uint32_t hub) const { return stations_[hub]; }
  bool is_wide(std::uint32_t hub) const { return hub < wide_hubs_; }
  double length_of(const Entry& entry) const {
    return entry.weighted * inverse_weights_[entry.hub];
  }
  double weight_of(std::uint32_t hub) const { return weights_[hub]; }

 private:
  std::span<const Entry> part(std::uint32_t first, std::uint32_t count) const {
    return {entries_.data() + starts_[first], starts_[first + count] - starts_[first]};
  }

  std::vector<std::uint32_t> starts_;  ///< Three for each station.
  BigVector<Entry> entries_;
  std::vector<std::uint32_t> stations_;
  std::vector<double> weights_;
  std::vector<double> inverse_weights_;
  std::uint32_t wide_hubs_;
};

}  // namespace pocketpath::fast

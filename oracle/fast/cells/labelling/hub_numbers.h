// Gives each hub its bits in the labels' bitmaps: see HubBits. Hubs that one label is likely to
// hold together get near bits, so that its bitmap has few words.
#pragma once

#include <cstdint>
#include <vector>

#include "oracle/fast/cells/label.h"
#include "oracle/fast/cells/path_node.h"

namespace pocketpath::fast {

struct HubNumbers {
  /// The first `handless` trees' hubs get no hands, whatever their corners are like.
  HubNumbers(const Domain& domain, const FreeMesh& mesh, const PathNodes& nodes, const Box& extent,
             std::uint32_t handless);

  /// For a way that starts at the node. Only at a hub does the hand that it arrives with matter.
  std::uint32_t bit_of(std::uint32_t node, Hand hand) const {
    const std::uint32_t bit = of_node_[node];
    return bit < kAtHub ? bit : bits.with_hand(bit - kAtHub, hand);
  }

  HubBits bits;
  double longest = 0;  ///< No way from a point of the extent is longer.
  /// A leaf this near to a hub lists its ways there under both hands.
  double near = 0;

 private:
  static constexpr std::uint32_t kAtHub = 1U << 31;

  std::vector<std::uint32_t> of_node_;
};

}  // namespace pocketpath::fast

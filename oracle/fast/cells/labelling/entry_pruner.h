// Leaves out of a patch's label the entries that no point of the patch needs.
//
// An entry is a window and a node at its station. It is needed at a point only if the path through
// it is taut, is a shortest one to its hub, and is not beaten by way of an earlier hub. It may also
// give way to another entry for its hub and hand that is within that hub's leeway all over its part
// of the patch. docs/fast-oracle.md has the proof.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oracle/fast/cells/labelling/cell_shape.h"
#include "oracle/fast/cells/labelling/hub_numbers.h"
#include "oracle/fast/cells/labelling/hub_paths.h"
#include "oracle/fast/cells/labelling/windows.h"

namespace pocketpath::fast {

struct Candidate {
  CornerLabels::Entry entry;
  std::uint32_t window;  ///< Its place among the cell's.
};

/// One thread's scratch space. What it is made with must outlive it.
class EntryPruner {
 public:
  /// An entry for hub r may be `leeway` times r's weight as long as the one that it replaces.
  EntryPruner(const HubGraph& graph, const CornerLabels& labels, const HubNumbers& numbers,
              double leeway);

  /// Turns to a cell, and gives what of it lies in `extent`, measured from its origin.
  Patch begin(std::span<const std::uint32_t> outline, std::span<const Window> windows,
              const Box& extent);
  const CellShape& shape() const { return shape_; }

  /// The entries that may be taut somewhere in the cell's patch, by rising hub.
  std::vector<Candidate> gather(const Patch& patch);

  /// Those that are needed in the patch, in the same order of hubs. Only in a leaf do entries stand
  /// in for others, since a later pruning would not know that they are needed for that.
  std::vector<Candidate> prune(const Patch& patch, std::span<const Candidate> candidates,
                               bool is_leaf);

  /// Of its hub, for the hand with which its way arrives there.
  std::uint32_t bit_of(const Candidate& candidate) const {
    const bool leaves_left = windows_[candidate.window].kind == Window::kLeftTangent;
    return numbers_.bit_of(candidate.entry.node, leaves_left ? Hand::kRight : Hand::kLeft);
  }

  /// Whether the window's right side, and its left, may hide some of the patch from its station.
  std::pair<bool, bool> shading_sides(std::uint32_t window, const Patch& patch) const {
    return {shades(sights_[window], 0, patch), shades(sights_[window], 1, patch)};
  }

 private:
  /// A window, measured from the origin.
  struct Sight {
    Point eye;
    std::array<HalfPlane, 2> sides;
    std::array<bool, 2> cuts;    ///< Whether the side may cut the cell.
    std::array<bool, 2> shades;  ///< Whether it may hide some of the cell from the station.
    Point wall;                  ///< The unit vector at sweep 0.
    double hand;                 ///< +1 if the sweep grows counterclockwise, else -1.
    double slack;

    // Of the patch that is being pruned:
    std::uint32_t visit = 0;
    std::uint32_t part;  ///< Its place in parts_, or kNone if it misses the patch.
    bool sees_all;
    Point relay;      ///< A point of the cell that the station surely sees.
    double to_relay;  ///< Infinite if none is known.
    double estimate;  ///< Of the way from the patch's middle to the station.
    double nearest;   ///< At most the way to the station from any point of its part,
    double farthest;  ///< and at least that from any point of the patch.
  };
  /// A way from the patch to some hub, with all its lengths multiplied by a weight.
  struct Rival {
    const Sight* sight;
    double length;  ///< From the station on.
    double weight;
    double estimate;
  };
  /// A candidate, where it may be needed.
  struct Claim {
    const Patch* region;
    const Sight* sight;
    Point away;  ///< A unit vector from the station towards the region.
    double length;
    double nearest;  ///< At most the distance from the station to the region.
  };

  Sight sight_of(const Window& window, std::span<const std::uint32_t> outline) const;
  const Sight& look(std::uint32_t window, const Patch& patch);
  static bool shades(const Sight& sight, int side, const Patch& patch);
  static bool covers(const Sight& sight, const Patch& patch);
  bool find_claim(const Candidate& candidate, Claim& claim);
  void find_rivals(std::uint32_t hub);
  bool beats(const Rival& rival, const Claim& claim, double weight, bool may_relay) const;
  void rank(std::span<const Candidate> group, const Patch& patch, double leeway);
  Rival rival_of(const Candidate& candidate) const;
  bool surely_beats(const Rival& rival, const Candidate& candidate, double weight) const;
  bool is_needed(const Candidate& candidate, std::span<const Candidate> others, double leeway);
  void prune_hub(std::span<const Candidate> group, const Patch& patch,
                 std::vector<Candidate>& kept);

  const HubGraph& graph_;
  const CornerLabels& labels_;
  const HubNumbers& numbers_;
  double leeway_;

  std::span<const Window> windows_;
  CellShape shape_;
  std::vector<Sight> sights_;

  std::uint32_t visit_ = 0;
  bool is_leaf_ = false;
  Point middle_;
  std::vector<Patch> parts_;  ///< What windows have of the patch; the first is all of it.
  Patch taut_part_;
  std::vector<float> known_;  ///< By hub: the weighted estimate of the best way to it.
  std::vector<std::uint32_t> place_of_hub_;  ///< In ways_; while gathering, a count.
  std::vector<std::array<Rival, 2>> ways_;   ///< The best two to each hub so far.
  std::vector<Rival> rivals_;
  std::vector<std::pair<double, const Candidate*>> order_;
};

}  // namespace pocketpath::fast

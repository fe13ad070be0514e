// The shortest path between two sites through a hub that their labels share. Unless the sites see
// each other, it is within the index's stretch of the shortest of all.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "oracle/fast/cells/cell_index.h"
#include "oracle/fast/cells/query/hub_matcher.h"

namespace pocketpath::fast {

/// One thread's scratch space. The index must outlive it.
class LabelMeeting {
 public:
  explicit LabelMeeting(const CellIndex& index);

  /// Takes two free sites, and starts their labels on the way from memory.
  void prepare(const Site& s, const Site& t);

  /// The path's length; infinite if no hub is shared. May settle for one that is at most `enough`.
  double meet(double enough = 0);

  /// Appends the vertices of the path that meet() found.
  void append_bends(std::vector<std::uint32_t>& bends) const;

  struct HubWay {
    std::uint32_t hub;
    std::uint32_t node;  ///< The first on the way.
    double length;
  };
  /// Replaces `ways` by the shortest way that a free site's label has to each of its hubs. It ends
  /// the meeting in hand.
  void list_hubs(const Site& site, std::vector<HubWay>& ways);

  /// Whether an end has no label of its own.
  bool borrows() const { return ends_[0].lacks_label || ends_[1].lacks_label; }

  /// Counts, ever: of labels met, of their entries, and of the entries whose hubs were shared.
  struct Counts {
    std::uint64_t labels = 0;
    std::uint64_t entries = 0;
    std::uint64_t shared = 0;
  };
  const Counts& counts() const { return counts_; }

 private:
  struct End {
    Site site;
    std::vector<CellLabels::Link>
        links;         ///< One, but a vertex has those of all the cells round it.
    bool lacks_label;  ///< For one of those cells.
    std::vector<CellLabel> labels;
    std::vector<std::uint32_t> borrowed;
    std::uint32_t node;  ///< The first on the best path.
  };
  struct Offer {
    double length = kInfinity;
    std::uint32_t node = kNone;
  };

  struct Way {
    double length;
    std::uint32_t hub;
    std::uint32_t entry;
  };

  void find_links(End& end, CellLabels::Link leaf);
  /// Makes labels for the very point, from those of the corners that it sees.
  void borrow_labels(End& end);
  void gather_labels(End& end);
  bool is_in_sight(const CellLabel& label, std::uint32_t entry, Point eye, Point p) const;
  void meet_labels(const CellLabel& first, const CellLabel& last);

  const CellIndex& index_;
  int window_bits_;
  HubMatcher matcher_;
  Visibility visibility_;
  std::vector<Offer> offers_;  ///< By hub.
  std::vector<std::uint32_t> hubs_;
  std::vector<Way> ways_;
  std::array<End, 2> ends_{};
  double length_ = 0;
  Counts counts_;
};

}  // namespace pocketpath::fast

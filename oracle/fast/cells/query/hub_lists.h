// A point's shortest way to each of its hubs, in full. That serves matrices, and the ends that
// LabelMeeting cannot take: those with no label, and those where walls touch.
#pragma once

#include <cstdint>
#include <vector>

#include "oracle/fast/cells/query/label_meeting.h"

namespace pocketpath::fast {

/// One thread's scratch space. The index must outlive it.
class HubLists {
 public:
  explicit HubLists(const CellIndex& index);

  struct HubWay {
    std::uint32_t hub;
    Way way;
  };
  /// The place must be free. The list lasts until the next call.
  std::span<const HubWay> of(const FlatMesh::Place& place);

  Meeting meet(const FlatMesh::Place& s, const FlatMesh::Place& t);
  /// Whether an end of the last meeting had no label, and borrowed those of the corners it sees.
  bool has_borrowed() const { return has_borrowed_; }

 private:
  /// These three add to ways_ and hubs_.
  void gather(const FlatMesh::Place& place);
  void read(CellLabels::Link link, Point p);
  void borrow(const Site& site);
  void offer(std::uint32_t hub, Way way);

  const CellIndex& index_;
  Visibility visibility_;
  std::vector<Way> ways_;            ///< By hub.
  std::vector<std::uint32_t> hubs_;  ///< Those that have one.
  std::vector<CellLabels::Link> links_;
  std::vector<HubWay> list_;
  bool has_borrowed_ = false;
};

}  // namespace pocketpath::fast

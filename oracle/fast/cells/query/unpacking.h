// The vertices of the path that a meeting of two labels found.
#pragma once

#include <cstdint>
#include <vector>

#include "oracle/fast/cells/query/label_meeting.h"

namespace pocketpath::fast {

/// One thread's scratch space. The index must outlive it.
class Unpacker {
 public:
  explicit Unpacker(const CellIndex& index)
      : index_(index), halves_(2 * (index.most_bends + std::size_t{1})) {}

  /// Replaces `path` by the points from s to t, none twice in a row. If asked, says whether it
  /// bends only round corners.
  bool unpack(Point s, const Meeting& meeting, Point t, bool asks_if_taut,
              std::vector<Point>& path);

  /// Replaces `bends` by the last path's vertices between its ends.
  void list_bends(std::vector<std::uint32_t>& bends) const;

 private:
  void climb(const Meeting& meeting);
  bool is_taut(const Meeting& meeting, std::span<const Point> path) const;

  const CellIndex& index_;
  /// The vertices from each end to the hub, in turns: first from s, first from t, and so on.
  std::vector<std::uint32_t> halves_;
  std::array<std::size_t, 2> counts_{};
};

}  // namespace pocketpath::fast

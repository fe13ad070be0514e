// Free space as convex cells, and for each cell its windows: the beams from stations that reach it.
//
// A station sees all of the cell that lies in the beam, since the cell is convex.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/sight/visibility.h"
#include "oracle/fast/cells/labelling/hub_paths.h"

namespace pocketpath::fast {

struct Window {
  /// A tangent window looks where paths leave the station with one hand. A wide one looks anywhere,
  /// and is for paths that end at the station, a wide hub.
  enum Kind : std::uint32_t { kLeftTangent, kRightTangent, kWide };

  std::uint32_t station : 29;
  std::uint32_t kind : 2;
  std::uint32_t
      is_home : 1;  ///< Whether the station is a vertex of the cell, and so sees all of it.
  Ray right;
  Ray left;
};

class Windows {
 public:
  /// Runs in parallel; the order depends on the input alone. Throws TooLargeError.
  Windows(const Domain& domain, const HubGraph& graph, const CornerLabels& corners,
          const BuildOptions& options);

  std::uint32_t cell_count() const { return static_cast<std::uint32_t>(outlines_.size()); }
  std::uint32_t cell_of(std::uint32_t triangle) const { return cell_of_[triangle]; }
  /// The mesh's vertices, counterclockwise.
  const std::vector<std::uint32_t>& outline(std::uint32_t cell) const { return outlines_[cell]; }
  /// For each side of the outline, the cell beyond it, or kNone.
  const std::vector<std::uint32_t>& beyond(std::uint32_t cell) const { return beyond_[cell]; }
  std::span<const Window> of(std::uint32_t cell) const {
    return std::span(windows_).subspan(starts_[cell], starts_[cell + 1] - starts_[cell]);
  }

 private:
  void merge_triangles(const FreeMesh& mesh);

  std::vector<std::uint32_t> cell_of_;
  std::vector<std::vector<std::uint32_t>> outlines_;
  std::vector<std::vector<std::uint32_t>> beyond_;
  std::vector<std::size_t> starts_;
  std::vector<Window> windows_;
};

}  // namespace pocketpath::fast

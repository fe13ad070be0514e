// Pulls a path among convex obstacles taut, with the exact search in place of a triangulation of
// all their vertices.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "oracle/fast/hulls/detour_search.h"

namespace pocketpath::fast {

/// One thread's scratch space. The mesh and the search must outlive it.
class Tightener {
 public:
  Tightener(const Mesh& mesh, DetourSearch& search) : mesh_(mesh), search_(search) {}

  /// `bends` are the vertices between the ends of a free path, and are replaced.
  void tighten(const std::array<Site, 2>& ends, std::vector<std::uint32_t>& bends);

 private:
  /// Slides each edge between two obstacles along both, past all their slack bends at once. Pulling
  /// would test sight for each of those.
  void slide(std::vector<std::uint32_t>& bends);
  /// Appends the bends of the shortest way between two vertices, of which kNone is an end.
  void join(std::uint32_t first, std::uint32_t last, std::vector<std::uint32_t>& bends);

  const Mesh& mesh_;
  DetourSearch& search_;
  std::array<Site, 2> ends_{};
  std::vector<std::uint32_t> ahead_;
  std::vector<std::uint32_t> chain_;
};

}  // namespace pocketpath::fast

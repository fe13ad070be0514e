// Finds a free path by heading for the target, and going round each obstacle in the way on its
// shorter side. Among small, sparse obstacles that is nearly straight. It promises nothing else,
// and gives up where a map is not like that.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/sight/free_mesh.h"

namespace pocketpath::fast {

/// One thread's scratch space. The domain and the mesh must outlive it.
class Skirting {
 public:
  Skirting(const Domain& domain, const FreeMesh& mesh) : domain_(&domain), mesh_(&mesh) {}

  /// The length of a path no longer than `longest`, whose bends replace `bends`; or infinity.
  double find(const Site& from, Point to, double longest, std::vector<std::uint32_t>& bends);

 private:
  /// The vertex by which to pass the obstacle that has vertex v, or kNone.
  std::uint32_t way_round(Point from, Point to, std::uint32_t v) const;

  const Domain* domain_;
  const FreeMesh* mesh_;
  std::vector<std::uint32_t> ahead_;  ///< The vertices to go by, the next one last.
};

}  // namespace pocketpath::fast

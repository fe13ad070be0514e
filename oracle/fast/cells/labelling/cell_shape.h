// What of a convex cell lies in a box, in doubles measured from a corner of that part.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/sight/free_mesh.h"
#include "oracle/fast/cells/labelling/patch.h"

namespace pocketpath::fast {

struct CellShape {
  CellShape() = default;
  /// The outline is the mesh's vertices, counterclockwise.
  CellShape(const FreeMesh& mesh, std::span<const std::uint32_t> outline, const Box& extent);

  Point origin;
  double slack = 0;  ///< By which the patch is larger.
  Patch patch;
  std::vector<HalfPlane> sides;
};

}  // namespace pocketpath::fast

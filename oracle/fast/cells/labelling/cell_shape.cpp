#include "oracle/fast/cells/labelling/cell_shape.h"

namespace pocketpath::fast {

CellShape::CellShape(const FreeMesh& mesh, std::span<const std::uint32_t> outline,
                     const Box& extent) {
  Box box;
  for (std::uint32_t v : outline) box.add(nearest_in(extent, mesh.point(v)));
  origin = box.low;
  slack = slack_for(box.high - box.low);
  patch = Patch(Box{{}, box.high - box.low});
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const std::uint32_t from = outline[i];
    const std::uint32_t to = outline[(i + 1) % outline.size()];
    const std::uint32_t near = std::min(from, to);  // The frame's corners have the last numbers.
    if (mesh.is_frame_corner(near)) continue;
    sides.push_back(
        HalfPlane::left_of(mesh.point(near) - origin, mesh.point(to) - mesh.point(from)));
    // A side that runs along the box would only add corners.
    if (!patch.is_within(sides.back(), -slack)) patch.cut(sides.back(), slack);
  }
}

}  // namespace pocketpath::fast

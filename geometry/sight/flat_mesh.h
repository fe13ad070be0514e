// A FreeMesh's free triangles again, each in one cache line with its corners' coordinates, for the
// two walks that every query of an index makes. The answers are the mesh's own: whatever a filter
// in doubles cannot decide is left to exact predicates, or to the mesh.
//
//   const FlatMesh flat(mesh, tags);
//   const FlatMesh::Place s = flat.locate(p);
//   if (mesh.is_free(s.site.cell)) use(s.tag);
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "geometry/filtered_cross.h"
#include "geometry/predicates.h"
#include "geometry/sight/free_mesh.h"
#include "geometry/start_grid.h"
#include "support/big_vector.h"

namespace pocketpath {

/// The mesh must outlive it. Any number of threads may share one.
class FlatMesh {
 public:
  /// `tags` has a value of the caller's for each free triangle.
  FlatMesh(const FreeMesh& mesh, std::span<const std::uint32_t> tags);

  struct Place {
    Site site;
    std::uint32_t tag;  ///< kNone if the site is not free.
    bool is_at_vertex;
  };

  /// Where the walk to p starts. Asking early lets the waits for memory overlap.
  std::uint32_t start_for(Point p) const {
    const std::uint32_t start = grid_.at(p);
    if (mesh_.is_free(start)) __builtin_prefetch(&faces_[start]);
    return start;
  }
  Place locate(Point p, std::uint32_t start) const;
  Place locate(Point p) const { return locate(p, start_for(p)); }

  /// Whether the closed segment between two free sites is a free path.
  bool sees(const Site& s, const Site& t) const;

  std::uint32_t tag_of(std::uint32_t triangle) const { return faces_[triangle].tag; }
  std::size_t bytes() const { return bytes_of(faces_) + grid_.bytes(); }

 private:
  struct alignas(64) Face {
    std::array<Point, 3> corners;
    /// By side: 4 times the triangle beyond it, plus that triangle's far corner; kNone at a wall.
    std::array<std::uint32_t, 3> beyond;
    std::uint32_t tag;
  };
  class Walk;

  Place locate_exactly(Point p, std::uint32_t start) const;

  const FreeMesh& mesh_;
  BigVector<Face> faces_;
  StartGrid grid_;
};

inline FlatMesh::Place FlatMesh::locate(Point p, std::uint32_t start) const {
  // A walk that always prefers the same side can circle, so a long one is left to the mesh.
  constexpr int kMostSteps = 64;
  std::uint32_t t = start;
  for (int step = 0; step < kMostSteps && mesh_.is_free(t); ++step) {
    const Face& face = faces_[t];
    const Point a = face.corners[0] - p;
    const Point b = face.corners[1] - p;
    const Point c = face.corners[2] - p;
    const std::array sides{FilteredCross(a, b), FilteredCross(b, c), FilteredCross(c, a)};
    if (std::min({sides[0].least(), sides[1].least(), sides[2].least()}) > 0)
      return {{p, t}, face.tag, false};
    std::size_t side = sides[1].value < sides[0].value ? 1 : 0;
    const double lowest = std::min(sides[0].value, sides[1].value);
    side = sides[2].value < lowest ? 2 : side;
    if (std::min(lowest, sides[2].value) >= 0 || face.beyond[side] == kNone) break;
    t = face.beyond[side] / 4;
  }
  return locate_exactly(p, t);
}

}  // namespace pocketpath

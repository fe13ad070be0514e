// Tests sight from one site to many points. The answers are FreeMesh::sees's, but the wall that
// stopped the last look in a direction is tried first, and that spares most walks.
#pragma once

#include <array>
#include <cstdint>

#include "geometry/sight/free_mesh.h"

namespace pocketpath {

/// The domain and the mesh must outlive it, and the eye must be free.
class Lookout {
 public:
  Lookout(const Domain& domain, const FreeMesh& mesh, const Site& eye)
      : domain_(domain), mesh_(mesh), eye_(eye) {
    walls_.fill(kNone);
  }

  bool sees(Point p);

 private:
  static constexpr std::size_t kSectors = 128;

  bool crosses(std::uint32_t wall, Point p) const;

  const Domain& domain_;
  const FreeMesh& mesh_;
  Site eye_;
  std::array<std::uint32_t, kSectors + 1> walls_{};  ///< Each by its first vertex.
};

}  // namespace pocketpath

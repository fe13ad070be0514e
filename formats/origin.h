// What answering queries must know of the file that a domain came from. A saved index keeps it.
//
//   if (const std::string caveat = map.origin.caveat(); !caveat.empty()) tell(caveat);
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "geometry/domain/domain.h"
#include "support/archive.h"

namespace pocketpath {

/// In cells; 0 by 0 for a map that is no grid.
struct GridSize {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
};

struct Origin {
  GridSize grid{};
  bool is_mended = false;       ///< Whether invalid polygons were mended.
  bool lost_enclosure = false;  ///< Whether an enclosure was dropped.
  /// The obstacles, in the plane, before a hull repair that changed them; otherwise null.
  std::shared_ptr<const std::vector<Polygon>> before_hulls = nullptr;
  double clearance = 0;   ///< That paths keep from the walls.
  double wall_width = 0;  ///< Of the file's lines; 0 if they were skipped.
  /// With a clearance, the true walls, of which the domain is the margin; otherwise null.
  std::shared_ptr<const Domain> bare = nullptr;

  /// That lengths are those of a changed map, and how they differ; empty if it was not changed.
  std::string caveat() const;

  void save(ArchiveWriter& out) const;
  static Origin load(ArchiveReader& in);
};

}  // namespace pocketpath

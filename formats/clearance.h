// A map's --walls and --clearance, from the user's lengths to the plane's (docs/clearance.md).
//
//   map.domain = with_obstacles(map.domain, barriers_of(lines, map.projection, options, tell));
//   keep_clearance(map, options, tell);
//
// Both throw InputError, which does not name the file.
#pragma once

#include <vector>

#include "formats/domain_file.h"

namespace pocketpath {

/// Each line as a ring that runs there and back. Throws InputError for a coordinate out of range.
std::vector<Ring> there_and_back(std::vector<Polygon> lines);

/// The plane outside the walls that such rings, once projected, stand for.
Domain barriers_of(const std::vector<Ring>& lines, const Projection& projection,
                   const ReadOptions& options, const Notify& tell);

/// Puts the margin round the map's walls, and leaves those in its origin.
void keep_clearance(Map& map, const ReadOptions& options, const Notify& tell);

}  // namespace pocketpath

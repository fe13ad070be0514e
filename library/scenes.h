// Between the public Oracle::Scene and what the readers make.
//
//   const Map map = make_map(parts_of(scene));
#pragma once

#include "formats/domain_file.h"
#include "pocketpath/oracle.h"

namespace pocketpath {

MapParts parts_of(const Oracle::Scene& scene);

/// The polygons of a domain, in the coordinates of its file.
Oracle::Scene scene_of(const Domain& domain, const Projection& projection);

}  // namespace pocketpath

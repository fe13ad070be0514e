// Makes up queries that are like a user's but lie elsewhere, so that they need other parts of an
// index.
//
// Each is a given query, shifted as a whole by up to the spacing that so many queries would have
// on the map. So it keeps its length, its direction and roughly its place. It keeps its status
// too, and whether its ends see each other. A query that has no such room is shifted less.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/domain/path_finder.h"

namespace pocketpath {

/// Number i is like given[i % given.size()]. Runs on all threads, and does not depend on them.
std::vector<Query> similar_queries(const Domain& domain, std::span<const Query> given,
                                   std::size_t count, std::uint64_t seed);

}  // namespace pocketpath

// Our oracle: a free path of length at most (1 + epsilon) * lower_bound for every pair of free
// points that a path joins, on any domain; at epsilon 0, a shortest one. docs/fast-oracle.md
// explains and proves it. It has two forms: hulls/ for large or smooth convex domains, and cells/
// for all else.
//
//   const std::unique_ptr<PathFinder> oracle = build_fast(domain, {.epsilon = 0.1});
//   const Answer answer = oracle->make_query()->distance(s, t);
#pragma once

#include <memory>

#include "geometry/domain/path_finder.h"

namespace pocketpath {

/// The index is the same for any number of threads.
std::unique_ptr<PathFinder> build_fast(const Domain& domain, const BuildOptions& options);

std::unique_ptr<PathFinder> load_fast(ArchiveReader& in);

/// Which of its two forms it takes.
bool uses_hulls(const Domain& domain, double epsilon);

}  // namespace pocketpath

// Many distances at once, in the plane's coordinates, on as many threads as the caller's TBB arena
// allows and the system grants. The results are the same for any number of threads. In arrays of
// lengths, NaN is `inside` and infinity `unreachable`.
//
//   for_each_block(finder, points, points, [&](std::size_t row, std::span<const double> lengths) {
//     write(row, lengths);
//   });
#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "geometry/domain/rows.h"

namespace pocketpath {

/// Hears, on the calling thread and several times a second, what share of a batch is done. What it
/// throws ends the batch. May be empty.
using BatchProgress = std::function<void(double share)>;

/// Calls work(query, first, end) in parallel, for ranges that cover the numbers below `count`.
void for_each_range(const PathFinder& finder, std::size_t count,
                    const std::function<void(PathQuery&, std::size_t, std::size_t)>& work,
                    const BatchProgress& progress = {});

/// Takes whole rows of a matrix, one after another, and the number of the first.
using TakeRows = std::function<void(std::size_t first, std::span<const double> lengths)>;

/// Hands the matrix to `take` a few rows at a time, in order and on the calling thread. A method
/// that is a RowSharer shares work between the pairs.
void for_each_block(const PathFinder& finder, std::span<const Point> sources,
                    std::span<const Point> targets, const TakeRows& take,
                    const BatchProgress& progress = {});

}  // namespace pocketpath

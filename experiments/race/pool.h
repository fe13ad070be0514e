// The queries that a race goes round and round: the given ones, shuffled so that any stretch of
// them is a fair sample; and for a stream, after those, so many more like them that the caches and
// the branch predictor have forgotten each by the time that it comes again.
#pragma once

#include <string>
#include <vector>

#include "experiments/race/race.h"

namespace pocketpath {

inline constexpr std::size_t kStreamQueries = std::size_t{1} << 17;

struct Pool {
  std::vector<Query> queries;
  std::vector<std::size_t> given;  ///< For each of the first queries, its place among the given.
  std::vector<double> truth;       ///< Of those, if there is any.

  /// As in "query 7" or "a made-up query".
  std::string label(std::size_t place) const;
  std::size_t distinct() const;
};

Pool make_pool(const RaceRules& rules, const Course& course);

}  // namespace pocketpath

// Checks what a method was seen to do, and sums it up as a record. Nothing is timed here.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "experiments/measure/result_rows.h"
#include "experiments/measure/timing.h"

namespace pocketpath {

/// What the answers are held to.
struct Standard {
  const Domain& domain;
  std::span<const Query> queries;
  std::span<const double> truth;  ///< Empty if there is none: stretch is then left out.
  double epsilon = 0;             ///< The one in `additive_max`.
};

struct Score {
  Record record;  ///< The status and the measures; the caller adds the cells that name the run.
  std::vector<std::string> first_faults;  ///< Each names its query.
};

inline constexpr std::size_t kFaultsListed = 20;

/// As in "query 7, from 0,0 to 3,4: ...".
std::string describe_fault(const std::string& label, const Query& query, const std::string& fault);

Score score(const Observations& seen, const Standard& standard);

/// A CSV with a row for each query.
std::string per_query_table(const Observations& seen, const Standard& standard);

}  // namespace pocketpath

// A race's times for one call, by heat. In a round all entrants start at the same query, and a slow
// one stops sooner; any two are compared on the queries that both answered, but the quicker on no
// fewer than an eighth of its own.
#pragma once

#include <cstdint>
#include <vector>

#include "experiments/race/statistics.h"

namespace pocketpath {

class Scoreboard {
 public:
  explicit Scoreboard(std::size_t entrants) : entrants_(entrants) {}

  /// `build` numbers the entrants' present indexes.
  void start_heat(std::size_t build);

  /// Takes an entrant's turn in a round in which each entrant had `counts` queries: its seconds to
  /// each of stops_of(entrant, counts).
  void add(std::size_t entrant, const std::vector<std::uint64_t>& counts,
           const std::vector<double>& seconds);

  /// For a query. Both entrants must have had every turn.
  double mean_seconds(std::size_t entrant) const;
  Ratio ratio(std::size_t entrant, std::size_t reference) const;

  std::uint64_t queries(std::size_t entrant) const;

 private:
  struct Tally {
    double seconds = 0;
    std::uint64_t queries = 0;
  };

  /// In that heat, on the queries that are compared with the other's.
  double seconds_each(const std::vector<Tally>& heat, std::size_t entrant, std::size_t other) const;

  std::size_t entrants_;
  std::vector<std::vector<Tally>> heats_;
  std::vector<std::size_t> builds_;  ///< Of each heat.
};

/// Where an entrant reads the clock: a count for each comparison, in rising order.
std::vector<std::uint64_t> stops_of(std::size_t entrant, const std::vector<std::uint64_t>& counts);

}  // namespace pocketpath

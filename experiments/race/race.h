// Times entrants side by side, as docs/racing.md describes.
//
//   const RaceResult result = race({.entrants = {parse_entrant("ehl"), parse_entrant("fast")}},
//                                  {.instance = instance, .truth = truth});
//
// The running program must have the command `race-lane`, which calls serve_lane().
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "experiments/measure/instance.h"
#include "experiments/processes/process.h"
#include "experiments/race/entrant.h"

namespace pocketpath {

/// What the caches hold when a query is timed.
enum class Regime : std::uint8_t {
  kStream,  ///< What other queries have left.
  kRepeat,  ///< What the given queries have left, asked again and again.
};

std::string_view name_of(Regime regime);
/// Throws InputError, listing the valid names, for an unknown one.
Regime find_regime(std::string_view name);

/// These throw InputError for a value that a race cannot have.
void check_entrant_count(std::size_t count);
void check_seconds(double seconds, std::string_view spelling);
void check_precision(double precision, std::string_view spelling);

struct RaceRules {
  std::vector<Entrant> entrants;
  Regime regime = Regime::kStream;
  double seconds = 10;      ///< From when all are built and checked.
  double precision = 0.01;  ///< The half-width of the intervals that ends the race sooner.
};

/// What a race is run on.
struct Course {
  const Instance& instance;
  std::span<const double> truth;  ///< Empty if there is none.
  /// The kind and the seed that the queries were generated with; no kind for a user's.
  std::string query_kind = {};
  std::uint64_t seed = 1;
  unsigned threads = 1;
  Limits limits = {};  ///< On each entrant. The time, which is needed, is apart from the race's.
};

struct RaceResult {
  std::vector<Row> rows;  ///< Of races.csv: one for each call of each entrant.
  /// Why entrants did not pass. Each names its entrant.
  std::vector<std::string> faults;
};

/// An entrant that fails has rows that say so, and the others race on.
RaceResult race(const RaceRules& rules, const Course& course);

/// The rows of a race that has not been run: only what the rules say.
std::vector<Row> blank_rows(const RaceRules& rules);

/// What a race needs at most, whatever its entrants do, if each has those limits.
Limits limits_of_race(const RaceRules& rules, const Limits& each);

}  // namespace pocketpath

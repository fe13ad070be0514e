// Counts for a race's rows. They are taken after the race, an entrant at a time.
#pragma once

#include <functional>

#include "experiments/counts/counts.h"
#include "experiments/race/race.h"

namespace pocketpath {

/// Counts the given queries, with the caches as the race's regime has them.
CountedRun count_entrant(const Entrant& entrant, const RaceRules& rules, const Course& course);

/// Gives the rows of each entrant that finished what `count` gives for its place among them.
void add_counts(std::vector<Row>& rows, const std::function<CountedRun(std::size_t)>& count);

}  // namespace pocketpath

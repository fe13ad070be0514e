#include "experiments/race/race_counts.h"

#include <map>

#include "experiments/race/pool.h"

namespace pocketpath {

CountedRun count_entrant(const Entrant& entrant, const RaceRules& rules, const Course& course) {
  const std::vector<Query> pool = make_pool(rules, course).queries;
  const auto warm_up = rules.regime == Regime::kRepeat
                           ? std::ssize(pool)
                           : std::min(std::ssize(pool), std::ptrdiff_t{kMostWarmUpQueries});
  return count_run({.method = entrant.method,
                    .solver = entrant.solver,
                    .options = build_options(entrant, course.limits.memory_bytes),
                    .warm_up = {pool.end() - warm_up, pool.end()},
                    .queries = {pool.begin(), pool.begin() + std::ssize(course.instance.queries)},
                    .taut = true},
                   *course.instance.domain);
}

void add_counts(std::vector<Row>& rows, const std::function<CountedRun(std::size_t)>& count) {
  std::map<std::size_t, Row> counted;
  for (Row& row : rows) {
    if (cell(row, "us").empty()) continue;
    const std::size_t place = std::stoul(row.at("position")) - 1;
    if (!counted.contains(place)) counted[place] = count(place).cells;
    const Row& cells = counted[place];
    for (const char* column : {kCountsSource, "message", "log"}) {
      if (cells.contains(column)) row.emplace(column, cells.at(column));
    }
    for (const char* name : kCountNames) row[name] = cell(cells, row.at("call") + "_" + name);
  }
}

}  // namespace pocketpath

#include "experiments/race/pool.h"

#include <fmt/format.h>

#include <array>
#include <numeric>

#include "experiments/race/similar_queries.h"
#include "generators/query_kinds.h"
#include "support/random.h"

namespace pocketpath {
namespace {

std::vector<Query> more_queries(const Course& course, std::span<const Query> given) {
  const Domain& domain = *course.instance.domain;
  if (course.query_kind.empty()) {
    return similar_queries(domain, given, kStreamQueries - given.size(), course.seed);
  }
  std::vector<Query> all = generate_queries(domain, course.query_kind, kStreamQueries, course.seed);
  all.erase(all.begin(), all.begin() + std::ssize(given));
  return all;
}

}  // namespace

std::string Pool::label(std::size_t place) const {
  return place < given.size() ? fmt::format("query {}", given[place] + 1) : "a made-up query";
}

std::size_t Pool::distinct() const {
  std::vector<std::array<double, 4>> all;
  for (const Query& query : queries) all.push_back({query.s.x, query.s.y, query.t.x, query.t.y});
  std::ranges::sort(all);
  return static_cast<std::size_t>(std::unique(all.begin(), all.end()) - all.begin());
}

Pool make_pool(const RaceRules& rules, const Course& course) {
  Pool pool;
  pool.given.resize(course.instance.queries.size());
  std::iota(pool.given.begin(), pool.given.end(), std::size_t{0});
  Random(course.seed).shuffle(pool.given);
  for (const std::size_t i : pool.given) {
    pool.queries.push_back(course.instance.queries[i]);
    if (!course.truth.empty()) pool.truth.push_back(course.truth[i]);
  }
  if (rules.regime == Regime::kRepeat || pool.queries.size() >= kStreamQueries) return pool;
  std::vector<Query> more = more_queries(course, pool.queries);
  for (const Entrant& entrant : rules.entrants) {
    if (entrant.solver) fit_queries(*entrant.solver, *course.instance.domain, more);
  }
  pool.queries.insert(pool.queries.end(), more.begin(), more.end());
  return pool;
}

}  // namespace pocketpath

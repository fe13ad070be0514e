#include <tbb/task_arena.h>

#include <catch2/catch.hpp>
#include <cstdlib>
#include <set>

#include "baselines/tangent/tangent.h"
#include "generators/families.h"
#include "generators/query_kinds.h"
#include "oracle/fast/fast_oracle.h"
#include "oracle/fast/hulls/hull_oracle.h"
#include "tests/support/brute_force.h"

namespace {
thread_local std::size_t allocations = 0;
}

// Not inlined, or the compiler takes free() for a mismatch with new.
[[gnu::noinline]] void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  return std::malloc(bytes + 1);
}
[[gnu::noinline]] void* operator new(std::size_t bytes) {
  if (void* memory = operator new(bytes, std::nothrow)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  std::free(memory);
}

namespace pocketpath::testing {

TEST_CASE(
    "among convex obstacles every stage certifies its answers, and a distance query never "
    "allocates") {
  std::set<std::string_view> cases;
  for (const Family& family : families()) {
    if (!family.is_convex) continue;
    const Domain domain = generate_domain({std::string(family.name), 40, 960, 5});
    for (double epsilon : {2.0, 0.1, 0.01, 1e-13}) {
      const auto oracle = fast::build_hull_oracle(domain, {epsilon});
      const std::size_t at_first = allocations;
      const auto query = oracle->make_query();
      REQUIRE(allocations > at_first);
      for (const QueryKind& kind : query_kinds()) {
        for (const auto& [s, t] : generate_queries(domain, kind.name, 60, 1)) {
          const std::size_t before = allocations;
          const Answer answer = query->distance(s, t);
          const std::size_t after = allocations;
          REQUIRE(after == before);
          REQUIRE(answer.length <= (1 + epsilon) * answer.lower_bound);
          cases.insert(query->trace(s, t).query_case);
        }
      }
    }
  }
  CHECK(cases == std::set<std::string_view>{"anchors", "detour", "search", "shortcut", "tangents",
                                            "visible"});
}

TEST_CASE("a wall in an open field, which the loose labels cannot certify, is still got round") {
  const Domain field = generate_domain({"field", 400, 2400, 1, 0.05});
  std::vector<Ring> rings;
  for (Convex obstacle : field.obstacles()) rings.emplace_back(obstacle.begin(), obstacle.end());
  const double x = field.bounds().high.x + 1;
  rings.push_back({{x, 0}, {x + 1, 0}, {x + 1, 60}, {x, 60}});
  const Domain domain(rings);
  const auto oracle = fast::build_hull_oracle(domain, {0.1});
  const auto exact = build_tangent(domain, {});
  const auto query = oracle->make_query();
  const auto truth = exact->make_query();
  std::vector<Point> path;
  for (const Query& pair : generate_queries(field, "uniform", 200, 1)) {
    if (!brute_segment_is_free(domain, pair.s, pair.s)) continue;
    const Answer answer = query->path(pair.s, {x + 2, 30}, path);
    REQUIRE(brute_path_is_free(domain, path));
    REQUIRE(answer.length <= 1.1 * answer.lower_bound);
    REQUIRE(answer.lower_bound <= truth->distance(pair.s, {x + 2, 30}).length * (1 + 1e-12));
  }
}

TEST_CASE("the hull form is the same on any number of threads, and once loaded") {
  const Domain domain = generate_domain({"sticks", 30, 2400, 1});
  REQUIRE(uses_hulls(domain, 0.1));
  const auto saved = [](const PathFinder& finder) {
    ArchiveWriter out;
    finder.save(out);
    return std::move(out.bytes());
  };
  const auto built = build_fast(domain, {0.1});
  const std::string bytes = saved(*built);
  CHECK((tbb::task_arena(1).execute([&] { return saved(*build_fast(domain, {0.1})); }) == bytes));
  ArchiveReader in(bytes);
  const auto loaded = load_fast(in);
  const std::array queries{built->make_query(), loaded->make_query()};
  for (const auto& [s, t] : generate_queries(domain, "boundary", 100, 1))
    REQUIRE(queries[0]->distance(s, t).length == queries[1]->distance(s, t).length);
}

TEST_CASE("fast refuses a bad epsilon, and a build past the memory limit") {
  const Domain domain = generate_domain({"field", 300, 4800, 1});
  for (double epsilon : {-1.0, kInfinity}) {
    CHECK_THROWS_AS(build_fast(domain, {epsilon}), InputError);
  }
  CHECK_THROWS_AS(build_fast(domain, {0.1, 1000}), TooLargeError);
  CHECK_THROWS_WITH(build_fast(domain, {0.1, 2'000'000}), Catch::Contains("labels"));
}

}  // namespace pocketpath::testing

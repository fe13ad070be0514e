// An index gives the same answers however it was built or stored.
#include <catch2/catch.hpp>

#include "generators/families.h"
#include "tests/methods/conformance.h"
#include "tests/threads/transcript.h"

namespace pocketpath::testing {
namespace {

std::string saved(const PathFinder& finder) {
  ArchiveWriter out;
  finder.save(out);
  return std::move(out.bytes());
}

/// The lattice and the rooms are full of ties, which is where an order of work would show.
std::vector<Domain> sameness_domains() {
  return {generate_domain({"lattice", 40, 160, 1}),
          generate_domain({"sticks", 30, 400, 1}),
          generate_domain({"rooms", 8, 120, 1}),
          generate_domain({"city", 30, 150, 1}),
          {}};
}

}  // namespace

TEST_CASE("answers do not depend on the build's thread count") {
  for (const Domain& domain : sameness_domains()) {
    const std::vector<Query> queries = mixed_queries(domain, 30, 1);
    for (const Method& method : methods()) {
      if (method.needs_convex && !domain.is_convex()) continue;
      CAPTURE(method.name, domain.vertex_count());
      const auto serial = build_with_threads(method, domain, 1);
      for (int threads : {2, 5}) {
        const auto parallel = build_with_threads(method, domain, threads);
        CHECK((transcript(*parallel, queries) == transcript(*serial, queries)));
        CHECK(parallel->report().bytes() == serial->report().bytes());
        CHECK(parallel->report().figures == serial->report().figures);
        if (method.load != nullptr) CHECK((saved(*parallel) == saved(*serial)));
      }
    }
  }
}

TEST_CASE("answers depend neither on earlier queries nor on the caller's domain") {
  for (const Domain& domain : sameness_domains()) {
    const std::vector<Query> queries = mixed_queries(domain, 30, 2);
    for (const Method& method : methods()) {
      if (method.needs_convex && !domain.is_convex()) continue;
      CAPTURE(method.name, domain.vertex_count());
      const auto finder = build_with_threads(method, Domain(domain), 1);
      Transcript backwards = transcript(*finder, {queries.rbegin(), queries.rend()});
      std::reverse(backwards.begin(), backwards.end());
      CHECK((backwards == transcript(*finder, queries)));
      CHECK(finder->domain().vertex_count() == domain.vertex_count());
      CHECK(finder->report().bytes() >= domain.bytes());
    }
  }
}

TEST_CASE("a loaded index is the index that was saved") {
  for (const Domain& domain : sameness_domains()) {
    const std::vector<Query> queries = mixed_queries(domain, 30, 3);
    for (const Method& method : methods()) {
      if (method.needs_convex && !domain.is_convex()) continue;
      CAPTURE(method.name, domain.vertex_count());
      const auto built = build_with_threads(method, domain, 1);
      if (method.load == nullptr) {
        CHECK_THROWS_AS(saved(*built), InputError);
        continue;
      }
      const std::string bytes = saved(*built);
      ArchiveReader in(bytes);
      const auto loaded = method.load(in);
      CHECK(in.at_end());
      CHECK((transcript(*loaded, queries) == transcript(*built, queries)));
      CHECK((saved(*loaded) == bytes));
    }
  }
}

}  // namespace pocketpath::testing

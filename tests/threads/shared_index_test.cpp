#include <catch2/catch.hpp>
#include <thread>

#include "generators/families.h"
#include "generators/query_kinds.h"
#include "tests/threads/transcript.h"

namespace pocketpath::testing {

// TBB is not instrumented for ThreadSanitizer, so the builds here use one thread.
TEST_CASE("threads share one index", "[threads]") {
  constexpr std::size_t kThreads = 4;
  const Domain domain = generate_domain({"sticks", 20, 200, 1});
  std::vector<Query> queries;
  for (std::uint64_t seed = 4; const QueryKind& kind : query_kinds()) {
    std::ranges::copy(generate_queries(domain, kind.name, 30, seed++), std::back_inserter(queries));
  }
  for (const Method& method : methods()) {
    CAPTURE(method.name);
    const auto finder = build_with_threads(method, domain, 1);
    std::vector<Transcript> transcripts(kThreads);
    std::vector<std::thread> threads;
    threads.reserve(kThreads);
    for (std::size_t i = 0; i < kThreads; ++i) {
      threads.emplace_back([&, i] { transcripts[i] = transcript(*finder, queries); });
    }
    for (std::thread& thread : threads) thread.join();
    const Transcript alone = transcript(*finder, queries);
    for (const Transcript& shared : transcripts) CHECK((shared == alone));
  }
}

}  // namespace pocketpath::testing

#include <catch2/catch.hpp>

#include "formats/files.h"
#include "formats/index_file.h"
#include "formats/limits.h"
#include "support/random.h"
#include "tests/fuzz/targets.h"

namespace pocketpath::testing {
namespace {

namespace fs = std::filesystem;

/// Lets any exception but a refusal through, to fail the test.
bool accepts(std::string_view target, std::string_view bytes) {
  try {
    find_fuzz_target(target).run(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

TEST_CASE("the fuzzers' seeds are accepted, and their findings accepted or refused") {
  for (const fs::path& file : fs::recursive_directory_iterator("tests/fuzz/corpus")) {
    if (fs::is_directory(file) || file.filename() == ".gitattributes") continue;
    INFO(file);
    const bool accepted =
        accepts(file.parent_path().filename().string(), read_file(file, kMaxTextBytes));
    if (file.filename().string().starts_with("seed")) CHECK(accepted);
  }
}

TEST_CASE("nesting that no mutation would reach is refused") {
  const auto nested = [](const char* before, const char* after) {
    constexpr std::size_t kDepth = 200'000;
    return before + std::string(kDepth, '[') + std::string(kDepth, ']') + after;
  };
  const char* record = R"({"format":1,"structures":[],"cases":[],)";
  CHECK(!accepts("records", record + nested(R"("result":{},"environment":{"a":)", "}}")));
  CHECK(accepts(
      "records",
      record + nested(R"("environment":{},"result":{"instance_hash":"i","n":")", R"("}})")));
  CHECK(!accepts("records", nested(R"({"builds":{},"machines":{},"specs":)", "}")));
  CHECK(!accepts("spec", nested("sweep = ", "")));
  CHECK(!accepts("geojson", nested(R"({"type":"Polygon","coordinates":)", "}")));
}

TEST_CASE("an index altered behind its checksum is refused, or answers") {
  for (const fs::path& file : fs::directory_iterator("tests/data/indexes")) {
    if (file.extension() != ".ppi") continue;
    const std::string whole = read_file(file, kMaxIndexBytes);
    REQUIRE(accepts("index", whole));
    Random random(1);
    int refused = 0;
    for (int trial = 0; trial < 1000; ++trial) {
      INFO(file << ", trial " << trial);
      std::string bytes = whole;
      bytes[random.below(bytes.size())] ^= static_cast<char>(1 << random.below(8));
      refused += !accepts("index", bytes);
    }
    CHECK(refused > 0);
  }
}

}  // namespace
}  // namespace pocketpath::testing

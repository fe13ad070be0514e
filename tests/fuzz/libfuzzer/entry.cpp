// libFuzzer's way in. The environment variable FUZZ_TARGET names the target, and FUZZ_SECONDS ends
// the run after so much CPU time, which libFuzzer cannot count.
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>

#include "pocketpath/error.h"
#include "tests/fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("FUZZ_TARGET");
  static const char* const seconds = std::getenv("FUZZ_SECONDS");
  static const auto& target = pocketpath::testing::find_fuzz_target(name != nullptr ? name : "");
  if (seconds != nullptr && std::clock() / CLOCKS_PER_SEC >= std::atol(seconds)) {
    std::raise(SIGUSR1);  // libFuzzer's request for a graceful exit.
  }
  try {
    target.run({reinterpret_cast<const char*>(data), size});
  } catch (const pocketpath::InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}

#include "experiments/sweep/store/provenance.h"

#include <catch2/catch.hpp>

namespace pocketpath {
namespace {

TEST_CASE("Absolute paths are cut, and other slashes kept") {
  CHECK(without_paths("cannot read /home/ann/maps/a.wkt: gone") == "cannot read .../a.wkt: gone");
  CHECK(without_paths(R"(["/home/ann/my maps/a.wkt", '/home/ann'])") == R"([".../a.wkt", '.../'])");
  CHECK(without_paths("-O2 -I/home/ann/include -ffile-prefix-map=/home/ann/src=.") ==
        "-O2 -I.../include -ffile-prefix-map=.../src=.");
  for (const char* text : {"maps/a.wkt", "../real-maps/a.wkt", "1 / 2", "1/epsilon", "/"}) {
    CHECK(without_paths(text) == text);
  }
}

}  // namespace
}  // namespace pocketpath

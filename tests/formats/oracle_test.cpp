#include "pocketpath/oracle.h"

#include <unistd.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <fstream>
#include <thread>

#include "formats/files.h"
#include "formats/index_file.h"
#include "formats/limits.h"
#include "library/methods.h"
#include "pocketpath/generate.h"
#include "support/checkpoint.h"

namespace pocketpath {
namespace {

TEST_CASE("the public interface builds, answers, saves and loads with every method") {
  const std::vector<std::vector<Point>> box = {{{3, -4}, {5, -4}, {5, 9}, {3, 9}}};
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / ("oracle-test-" + std::to_string(getpid()));
  for (const std::string_view method : Oracle::method_names()) {
    INFO(method);
    Router router(Oracle(box, method, 0.2));  // Outlives its oracle.
    const std::optional<Path> path = router.path({0, 0}, {8, 0});
    REQUIRE(path);
    CHECK(path->length == Approx(12));
    CHECK(path->lower_bound <= 12 + 1e-12);
    CHECK(path->vertices.back() == Point{8, 0});
    CHECK(router.distance({0, 0}, {8, 0}) == path->length);
    CHECK_FALSE(router.path({4, 0}, {8, 0}));
    CHECK_THROWS_AS(router.distance({NAN, 0}, {8, 0}), InputError);

    write_file_atomically(file, "POLYGON ((3 -4, 5 -4, 4 0, 5 9, 3 9))");
    const Oracle repaired = Oracle::from_file(file, method, 0.2, {.repair_hull = true});
    if (find_method(method).load == nullptr) {
      CHECK_THROWS_AS(repaired.save(file), InputError);
      continue;
    }
    repaired.save(file);
    const Oracle loaded = Oracle::load(file);
    CHECK(loaded.method() == method);
    CHECK(loaded.epsilon() == 0.2);
    CHECK(Router(loaded).path({0, 0}, {8, 0})->vertices == path->vertices);
  }
  std::filesystem::remove(file);
  CHECK_THROWS_WITH(Oracle(box, "tangnet"), Catch::Contains("tangent"));
}

TEST_CASE("the public interface takes any polygons, and says why there is no path") {
  const std::vector<Point> square = {{0, 0}, {9, 0}, {9, 9}, {0, 9}};
  const std::vector<Point> yard = {{1, 1}, {8, 1}, {8, 8}, {1, 8}};
  Router block(Oracle::from_scene({.obstacles = {{square, {yard}}}}, "tangent"));
  CHECK(block.status({2, 2}, {5, 6}) == Router::Status::kOk);
  CHECK(block.taut_path({2, 2}, {5, 6})->length == 5);
  CHECK(block.status({2, 2}, {0.5, 6}) == Router::Status::kInside);
  CHECK(block.status({2, 2}, {-1, 6}) == Router::Status::kUnreachable);
  CHECK_FALSE(block.distance({2, 2}, {-1, 6}));
  Router room(Oracle::from_scene({.obstacles = {{yard}}, .walkable = {{square}}}, "tangent"));
  CHECK(room.status({0.5, 6}, {-1, 6}) == Router::Status::kInside);
  CHECK(Router(Oracle({square, yard}, "polyanya")).distance({0, 0}, {9, 9}) == 18);

  const std::vector<Point> bow = {{0, 0}, {4, 4}, {4, 0}, {0, 4}};
  CHECK_THROWS_WITH(Oracle({bow}, "tangent"), Catch::Contains("crosses itself"));
  Router mended(Oracle::from_scene({.obstacles = {{bow}}, .repair_valid = true}, "tangent"));
  CHECK(mended.distance({2, 0}, {2, 4}) == 8);
  CHECK_THROWS_AS(Oracle::from_scene({.cell = -1}), InputError);

  const char* file = "tests/data/polygons/unreachable_platform.walkable.wkt";
  CHECK(
      Router(Oracle::from_file(file, "tangent", 0, {.walkable = true})).status({2, 10}, {23, 7}) ==
      Router::Status::kUnreachable);
  CHECK(Router(Oracle::from_file("tests/data/polygons/shared_edge.wkt", "tangent", 0,
                                 {.within = file}))
            .status({2, 10}, {-1, 7}) == Router::Status::kInside);
}

TEST_CASE("a taut path is no longer than the timed one") {
  const std::vector<std::vector<Point>> box = {{{3, -4}, {5, -4}, {5, 9}, {3, 9}}};
  Router router(Oracle(box, "fast", 0.5));
  const Path taut = router.taut_path({0, 0}, {8, 0}).value();
  CHECK(taut.length <= router.path({0, 0}, {8, 0})->length);
  CHECK(taut.length == Approx(path_length(taut.vertices)));
  CHECK_FALSE(router.taut_path({4, 0}, {8, 0}));
}

TEST_CASE("a build tells its progress to a callback, which can end it") {
  struct Stop {};
  const auto stop = [](std::string_view /*step*/, double /*share*/) { throw Stop(); };
  const char* file = "tests/data/polygons/touching_walls.wkt";
  CHECK_THROWS_AS(Oracle::from_file(file, "ehl", 0, {.cell = 2, .progress = stop}), Stop);
}

TEST_CASE("every method's build passes checkpoints, and can end at any of them") {
  struct Stop {};
  for (const char* family : {"field", "rooms"}) {
    const Oracle::Scene scene = generate_scene({.family = family, .obstacles = 5});
    for (const std::string_view method : Oracle::method_names()) {
      if (find_method(method).needs_convex && !scene.walkable.empty()) continue;
      INFO(method << " on " << family);
      int passed = 0;
      const auto build_until = [&](int last, int threads) {
        Oracle::Scene chosen = scene;
        chosen.threads = threads;
        passed = 0;
        const Watcher watcher(
            [&] {
              if (++passed == last) throw Stop();
            },
            {});
        Oracle::from_scene(chosen, method, 0.5);
      };
      build_until(0, 1);
      const int all = passed;
      REQUIRE(all > 4);
      for (const int last : {1, all / 2, all}) CHECK_THROWS_AS(build_until(last, 1), Stop);
      try {
        build_until(all / 2, 0);
        CHECK(passed < all / 2);  // Other threads took the rest.
      } catch (const Stop&) {
        CHECK(passed == all / 2);
      }
    }
  }
}

TEST_CASE("the public interface reads text, snaps, and keeps an index in memory") {
  const Oracle oracle = Oracle::from_text("POLYGON ((3 -4, 5 -4, 5 9, 3 9))", "fast", 0,
                                          {.within_text = "POLYGON ((-1 -1, 9 -1, 9 10, -1 10))"});
  CHECK(Router(oracle).distance({3, 0}, {5, 0}) == 20);
  CHECK(oracle.scene().walkable.size() == 1);
  CHECK_THROWS_WITH(Oracle::from_text("POLYGON (", "fast", 0, {}, "plan"),
                    Catch::StartsWith("plan: line 1"));

  Router snapping(Oracle::from_bytes(oracle.to_bytes()).with_snap(0.5));
  CHECK(snapping.path({0, 0}, {3.25, 0}).value().vertices.back() == Point{3, 0});
  CHECK(snapping.note({0, 0}, {3.25, 0}) == "snapped t by 0.25");
  CHECK(Router(oracle).status({0, 0}, {3.25, 0}) == Router::Status::kInside);
  CHECK_THROWS_AS(oracle.with_snap(-1), InputError);
  CHECK_THROWS_AS(Oracle::from_bytes("PPI"), InputError);
}

TEST_CASE("a scene may be in degrees, with lines as walls and a clearance") {
  std::vector<std::string> heard;
  Oracle::Scene scene{
      .clearance = 1, .walls = 2, .lines = {{{0, -0.001}, {0, 0.001}}}, .degrees = true};
  scene.notify = [&](const std::string& notice) { heard.push_back(notice); };
  const Oracle oracle = Oracle::from_scene(scene, "tangent");
  Router router(oracle);
  const double round_the_end = 2 * std::hypot(111.32, 110.57);  // Metres in 0.001 degrees.
  CHECK(router.distance({-0.001, 0}, {0.001, 0}).value() ==
        Approx(round_the_end + 3.15).margin(0.1));
  CHECK_THAT(router.note({1.5 / 111'320, 0}, {0.001, 0}), Catch::StartsWith("too near a wall"));
  CHECK(heard == oracle.notes());
  CHECK(oracle.scene().degrees);
  const auto [sources, targets] = oracle.random_pairs("uniform", 8);
  for (std::size_t i = 0; i < 8; ++i) CHECK(router.distance(sources.at(i), targets.at(i)));
}

TEST_CASE("an index that is overwritten while it loads is whole or refused") {
  const std::string whole = read_file("tests/data/indexes/paper.ppi", kMaxIndexBytes);
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / ("overwritten-" + std::to_string(getpid()));
  write_file_atomically(file, whole);
  {
    const std::jthread copier([&](const std::stop_token& stop) {
      while (!stop.stop_requested()) std::ofstream(file, std::ios::binary) << whole;
    });
    for (int trial = 0; trial < 300; ++trial) {
      try {
        const Oracle loaded = Oracle::load(file);
        CHECK(loaded.method() == "paper");
      } catch (const InputError& error) {
        CHECK_THAT(error.what(), Catch::Contains("cut short") || Catch::Contains("damaged"));
      }
    }
  }
  std::filesystem::remove(file);
}

TEST_CASE("the index container notices every cut and every changed bit") {
  const std::string whole = seal_index([](ArchiveWriter& out) { out.write(1.5, 7); });
  REQUIRE(unseal_index(whole).size() == 12);
  for (std::size_t i = 0; i < whole.size(); ++i) {
    REQUIRE_THROWS_WITH(unseal_index(whole.substr(0, i)), Catch::Contains("cut short"));
    for (int bit = 0; bit < 8; ++bit) {
      std::string altered = whole;
      altered[i] = static_cast<char>(altered[i] ^ (1 << bit));
      REQUIRE_THROWS_AS(unseal_index(altered), InputError);
    }
  }
  CHECK_THROWS_AS(unseal_index(whole + 'x'), InputError);
}

}  // namespace
}  // namespace pocketpath

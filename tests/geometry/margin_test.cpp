// Margins, the way out of them and hairline gaps, against distances to every wall.
#include "geometry/domain/margin.h"

#include <catch2/catch.hpp>
#include <numbers>

#include "geometry/domain/gaps.h"
#include "geometry/domain/margin_exit.h"
#include "geometry/domain/snap.h"
#include "tests/support/brute_force.h"
#include "tests/support/general_scenes.h"

namespace pocketpath::testing {
namespace {

using Rings = std::vector<std::span<const Point>>;

long double distance_to_segment(Point p, Point a, Point b) {
  using Long = long double;
  const Long x = Long{b.x} - a.x;
  const Long y = Long{b.y} - a.y;
  const Long px = Long{p.x} - a.x;
  const Long py = Long{p.y} - a.y;
  const Long share = a == b ? 0 : std::clamp<Long>((px * x + py * y) / (x * x + y * y), 0, 1);
  return std::sqrt((px - share * x) * (px - share * x) + (py - share * y) * (py - share * y));
}

/// From the segment ab to the nearest wall, rounded.
double brute_room(const Rings& rings, Point a, Point b) {
  long double least = kInfinity;
  for (const auto ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point c = ring[i];
      const Point d = ring[(i + 1) % ring.size()];
      least = std::min(least, distance_to_segment(a, c, d));
      if (a != b) least = std::min(least, distance_to_segment(c, a, b));
      if (segments_meet(a, b, c, d)) return 0;
    }
  }
  return static_cast<double>(least);
}

Point point_near(Random& random, Point centre, double reach) {
  return centre + reach * Point{random.uniform(-1, 1), random.uniform(-1, 1)};
}

/// Both bounds: along every wall of the result, and at points about the true walls and the new.
void check_margin(const Rings& rings, const Domain& bare, const Domain& grown, double radius,
                  Random& random) {
  const FreeSpace before(bare);
  const FreeSpace after(grown);
  double nearest = kInfinity;
  double farthest = 0;
  for (std::uint32_t v = 0; v < grown.vertex_count(); ++v) {
    const Point p = grown.vertex(v);
    nearest = std::min(nearest, brute_room(rings, p, grown.vertex(grown.next(v))));
    farthest = std::max(farthest, before.contains(p) ? brute_room(rings, p, p) : kInfinity);
  }
  REQUIRE(nearest >= radius);
  REQUIRE(farthest < 1.01 * radius);
  for (int i = 0; i < 150; ++i) {
    const auto ring = rings[random.below(rings.size())];
    const Point p =
        i % 2 == 0 || grown.vertex_count() == 0
            ? point_near(random, ring[random.below(ring.size())], 3 * radius)
            : point_near(random, grown.vertex(random.below(grown.vertex_count())), 0.03 * radius);
    const double room = before.contains(p) ? brute_room(rings, p, p) : 0;
    CAPTURE(p.x, p.y, room);
    if (room < radius || room >= 1.01 * radius) REQUIRE(after.contains(p) == (room > radius));
  }
}

/// Round sizes make margins touch exactly.
double radius_for(const Domain& domain, Random& random) {
  constexpr std::array kShares = {1e-5, 0.1, 0.25, 0.3, 0.5, 0.5, 0.7, 1.0, 1.5, 4.0, 300.0};
  const Box& box = domain.bounds();
  const double unit =
      std::exp2(std::round(std::log2(std::max(box.width(), box.height()) / kPlanSide)));
  return std::max(unit * kShares[random.below(kShares.size())], least_radius(box));
}

Domain domain_of(std::vector<Ring> rings) {
  Plan plan;
  for (Ring& ring : rings) plan.obstacles.polygons.push_back({std::move(ring), {}});
  return make_domain(std::move(plan));
}

Ring circle(Point centre, double radius, int sides) {
  Ring ring;
  for (int i = 0; i < sides; ++i) {
    const double angle = 2 * std::numbers::pi * i / sides;
    ring.push_back(centre + radius * Point{std::cos(angle), std::sin(angle)});
  }
  return ring;
}

TEST_CASE("a margin is between the radius and 1% more, on degenerate domains") {
  const std::uint64_t seed = Catch::rngSeed() + GENERATE(range(0, 120));
  Random random(seed);
  const GeneralScene scene = general_scene(seed, 40);
  if (scene.domain.vertex_count() == 0) return;
  const double radius = radius_for(scene.domain, random);
  const Rings rings = scene.domain.obstacles();
  CAPTURE(seed, scene.name, radius);
  try {
    check_margin(rings, scene.domain, with_margin(scene.domain, {radius}), radius, random);
  } catch (const DomainError& error) {
    REQUIRE_THAT(error.what(), Catch::Contains("no free space"));
    const FreeSpace space(scene.domain);
    for (const Point p : scene.points) {
      REQUIRE((!space.contains(p) || brute_room(rings, p, p) < 1.01 * radius));
    }
  }
}

TEST_CASE("a margin holds round walls that are a few roundings long, or nearly in line") {
  const std::uint64_t seed = Catch::rngSeed() + GENERATE(range(0, 60));
  Random random(seed);
  const Point origin = seed % 2 == 0 ? Point{} : Point{5e5, 5e6};
  const double jitter = std::ldexp(norm(origin) + 10, -53 + static_cast<int>(random.below(30)));
  Plan plan;
  for (int i = 0; i < 3; ++i) {
    const Ring plain = grid_polygon(random, 6, 5, origin + grid_point(random, 6));
    Ring& ring = plan.obstacles.polygons.emplace_back().outline;
    for (std::size_t j = 0; j < plain.size(); ++j) {
      const Point middle = 0.5 * (plain[j] + plain[(j + 1) % plain.size()]);
      for (const Point p : {plain[j], plain[j], plain[j], middle, middle}) {
        ring.push_back(point_near(random, p, jitter));
      }
    }
  }
  const Domain bare = mend_domain(plan).domain;
  if (bare.vertex_count() == 0) return;
  const double radius = radius_for(bare, random);
  CAPTURE(seed, radius, jitter);
  check_margin(bare.obstacles(), bare, with_margin(bare, {radius}), radius, random);
}

TEST_CASE("lines that cross, repeat and turn back get the same margin") {
  const std::uint64_t seed = Catch::rngSeed() + GENERATE(range(0, 60));
  Random random(seed);
  const Point origin = seed % 2 == 0 ? Point{} : Point{5e5, 5e6};
  std::vector<Ring> lines(1 + random.below(4));
  for (Ring& line : lines) {
    line.resize(1 + random.below(5));
    for (Point& p : line) p = origin + (seed % 3 == 0 ? 0.1 : 1) * grid_point(random, 4);
    for (std::size_t i = line.size() - 1; i > 1; --i) line.push_back(line[i - 1]);
  }
  const double radius = std::array{1e-4, 0.05, 0.5, 1.0}[random.below(4)];
  CAPTURE(seed, radius);
  check_margin({lines.begin(), lines.end()}, {}, margin_of_lines(lines, {radius}), radius, random);
}

TEST_CASE("convex obstacles stay convex, in order, until their margins meet") {
  const Domain bare({box_ring(5, 0, 1, 1), circle({0, 0}, 1, 500), {{0, 9}, {4, 9}, {0, 9.1}}});
  const Domain grown = with_margin(bare, {1.9});
  REQUIRE(grown.is_convex());
  CHECK(grown.obstacle(0).size() == 24);
  CHECK(grown.obstacle(1).size() == 500);
  Random random(1);
  check_margin(bare.obstacles(), bare, grown, 1.9, random);
  CHECK(with_margin(bare, {2.1}).obstacle_count() == 2);
  CHECK(margin_of_lines({{{3, 4}}}, {1}).vertex_count() == 23);
}

TEST_CASE("a corridor is open if it is any wider than twice the radius") {
  const Point across = GENERATE(Point{1, 0}, Point{0.6, 0.8});
  const auto at = [&](double x, double y) { return x * across + y * Point{-across.y, across.x}; };
  const Domain bare = domain_of(
      {{at(-5, 0), at(-1, 0), at(-1, 9), at(-5, 9)}, {at(1, 0), at(5, 0), at(5, 9), at(1, 9)}});
  CHECK(FreeSpace(with_margin(bare, {1 - 1e-12})).contains(at(0, 4)));
  CHECK(with_margin(bare, {1}).obstacle_count() == 1);
}

TEST_CASE("a round room shrinks to nothing, and leaves no speck") {
  const Domain room = make_domain({.enclosures = {{{{circle({0, 0}, 1, 400), {}}}}}});
  CHECK(with_margin(room, {0.99}).vertex_count() == 400);
  CHECK_THROWS_WITH(with_margin(room, {0.99999}), Catch::Contains("no free space"));
  const Domain block = make_domain({{{{box_ring(-2, -2, 4, 4), {circle({0, 0}, 1, 400)}}}}});
  CHECK(with_margin(block, {1.5}).is_convex());
}

TEST_CASE("the way out of a margin is the shortest that crosses no wall") {
  const std::uint64_t seed = Catch::rngSeed() + GENERATE(range(0, 64));
  Random random(seed);
  const GeneralScene scene = general_scene(seed, 12);
  if (scene.domain.vertex_count() == 0) return;
  const double radius = radius_for(scene.domain, random);
  Domain grown;
  try {
    grown = with_margin(scene.domain, {radius});
  } catch (const DomainError&) {
    return;
  }
  const FreeSpace bare(scene.domain);
  const FreeSpace roomy(grown);
  const WallTree walls(scene.domain.obstacles());
  const MarginExit exit(bare, walls, roomy);
  for (const Point given : scene.points) {
    const Point p = snap_to_free(bare, given, kInfinity).value_or(given);
    if (!bare.contains(p) || roomy.contains(p)) continue;
    CAPTURE(seed, scene.name, radius, p.x, p.y);
    const std::optional<Point> found = exit.nearest(p, kInfinity);
    const double length = found ? distance(p, *found) : kInfinity;
    if (found) {
      REQUIRE(roomy.contains(*found));
      REQUIRE(brute_segment_is_free(scene.domain, p, *found));
      REQUIRE_FALSE(exit.nearest(p, 0.999 * length));
    }
    constexpr int kSamples = 7;
    for (std::uint32_t v = 0; v < grown.vertex_count(); ++v) {
      for (int i = 0; i < kSamples; ++i) {
        const Point along = grown.vertex(grown.next(v)) - grown.vertex(v);
        const Point q = grown.vertex(v) + ((i + 0.37) / kSamples) * along;
        if (distance(p, q) < length - 1e-3 * radius) REQUIRE_FALSE(bare.sees(p, q));
      }
    }
  }
}

TEST_CASE("each hairline gap counts once") {
  const auto count = [](std::vector<Ring> rings) {
    return find_gaps(domain_of(std::move(rings)), 0.1).size();
  };
  const Ring house = box_ring(0, 0, 10, 10);
  CHECK(count({house, box_ring(10, 0, 10, 10), box_ring(21, 0, 10, 10)}) == 0);
  CHECK(count({house, box_ring(10, 10, 5, 5), box_ring(0, 10.2, 5, 0.01)}) == 0);
  CHECK(count({{{0, 0}, {5, 0}, {5, 0.05}, {5.05, 0.05}, {5.05, 0}, {9, 0}, {9, 9}}}) == 0);
  CHECK(count({circle({0, 0}, 1, 2000)}) == 0);
  CHECK(count({house, box_ring(10.01, 0, 10, 10)}) == 1);
  CHECK(count({house, box_ring(10.01, 4, 10, 10)}) == 1);
  CHECK(count({house, box_ring(std::nextafter(10, 11), 4, 10, 2)}) == 1);
  CHECK(count({house, box_ring(10.01, 10.01, 5, 5)}) == 1);
  CHECK(count({house, {{10.01, 5}, {15, 0}, {15, 10}}}) == 1);
  CHECK(count({house, {{10, 0}, {20, 0}, {20, 10}, {10.01, 10}}}) == 1);
  CHECK(count({house, {{10.01, 0}, {20, 0}, {20, 20}, {0, 20}, {0, 10.01}, {10.01, 10.01}}}) == 1);
  CHECK(count({circle({0, 0}, 5, 200), circle({10.01, 0}, 5, 200)}) == 1);
  CHECK(count({house, box_ring(10.01, 0, 10, 10), box_ring(0, 10.01, 10, 10),
               box_ring(10.01, 10.01, 10, 10)}) == 4);
}

}  // namespace
}  // namespace pocketpath::testing

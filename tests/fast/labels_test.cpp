// The structures that a query of the cell form reads, each against a twin that takes no short cut.
#include <catch2/catch.hpp>

#include "baselines/tangent/tangent.h"
#include "generators/families.h"
#include "generators/query_kinds.h"
#include "oracle/fast/cells/query/hub_lists.h"
#include "oracle/fast/fast_oracle.h"
#include "tests/support/brute_force.h"
#include "tests/support/general_scenes.h"

namespace pocketpath::testing {
namespace {

std::vector<Point> with_vertices(const GeneralScene& scene) {
  std::vector<Point> points = scene.points;
  std::ranges::copy(scene.domain.vertices(), std::back_inserter(points));
  return points;
}

void require_exact(const Domain& domain, const PathFinder& oracle, std::span<const Query> pairs) {
  const auto exact = build_tangent(domain, {});
  const auto truth = exact->make_query();
  const auto query = oracle.make_query();
  for (const auto& [s, t] : pairs) {
    CAPTURE(s.x, s.y, t.x, t.y);
    const Answer answer = query->distance(s, t);
    const Answer expected = truth->distance(s, t);
    REQUIRE(answer.status() == expected.status());
    if (answer.ok) REQUIRE(answer.length == Approx(expected.length).epsilon(1e-12));
  }
}

std::vector<Query> pairs_of_vertices(const Domain& domain, std::size_t count) {
  Random random(Catch::rngSeed());
  std::vector<Query> pairs(count);
  for (Query& pair : pairs) {
    for (Point* end : {&pair.s, &pair.t}) *end = domain.vertex(random.below(domain.vertex_count()));
  }
  return pairs;
}

/// Each vertex of the domain, moved.
template <class Move>
Domain moved(const Domain& domain, const Move& move) {
  Area area{polygons_of(domain)};
  for (Polygon& polygon : area.polygons) {
    std::ranges::transform(polygon.outline, polygon.outline.begin(), move);
    for (Ring& hole : polygon.holes) std::ranges::transform(hole, hole.begin(), move);
  }
  return mend_domain(domain.is_bounded() ? Plan{.enclosures = {area}} : Plan{area}).domain;
}

}  // namespace

TEST_CASE("the flat mesh locates and sees as brute force does") {
  for (std::uint64_t seed = Catch::rngSeed(); seed < Catch::rngSeed() + 7 * kPlanKinds; ++seed) {
    const GeneralScene scene = general_scene(seed, 24);
    const FreeMesh mesh(scene.domain);
    std::vector<std::uint32_t> tags(mesh.free_triangles().size());
    std::iota(tags.begin(), tags.end(), 0);
    const FlatMesh flat(mesh, tags);
    std::vector<Site> sites;
    for (Point p : with_vertices(scene)) {
      CAPTURE(seed, p.x, p.y);
      const FlatMesh::Place place = flat.locate(p);
      REQUIRE(mesh.is_free(place.site.cell) == brute_segment_is_free(scene.domain, p, p));
      if (!mesh.is_free(place.site.cell)) continue;
      const auto [a, b, c] = mesh.triangle(place.tag).vertex;
      for (const auto& [from, to] : {std::pair(a, b), {b, c}, {c, a}})
        REQUIRE(orientation(mesh.point(from), mesh.point(to), p) >= 0);
      REQUIRE(place.is_at_vertex == (std::ranges::count(scene.domain.vertices(), p) > 0));
      sites.push_back(place.site);
    }
    for (std::size_t i = 0; i < std::min<std::size_t>(sites.size(), 12); ++i) {
      for (const Site& t : sites) {
        CAPTURE(seed, sites[i].point.x, sites[i].point.y, t.point.x, t.point.y);
        REQUIRE(flat.sees(sites[i], t) ==
                brute_segment_is_free(scene.domain, sites[i].point, t.point));
      }
    }
  }
}

TEST_CASE("planes lie under every way, so a meeting finds what reading every hub does") {
  std::size_t met = 0;
  std::size_t shared_labels = 0;
  for (std::uint64_t seed = Catch::rngSeed(); seed < Catch::rngSeed() + 7 * kPlanKinds; ++seed) {
    CAPTURE(seed);
    const GeneralScene scene = general_scene(seed, 30);
    const double stretch = seed % 3 == 0 ? 1.3 : 1;
    fast::CellIndex::Steps seconds;
    const fast::CellIndex index(scene.domain, {1}, fast::Tuning{stretch, 2, SIZE_MAX, 0.1},
                                seconds);
    fast::LabelMeeting meeting(index);
    fast::HubLists lists(index);
    std::vector<std::pair<FlatMesh::Place, fast::LabelMeeting::End>> ends;
    for (Point p : with_vertices(scene)) {
      const FlatMesh::Place place = index.flat->locate(p);
      const auto leaf = index.cells.find(index.root_at(place), p);
      if (leaf == kNone) continue;
      ends.push_back({place, {p, leaf}});
      shared_labels += index.cells.at(leaf).head().leaves > 1 ? 1 : 0;
      const fast::LabelReader label(index, leaf, p);
      for (std::uint32_t i = 0; i < index.cells.at(leaf).head().hubs; ++i) {
        REQUIRE(static_cast<double>(label.plane(i)) <=
                index.cells.lattice.units_of(label.way_by(label.run(i)).length));
      }
    }
    for (std::size_t i = 1; i < ends.size(); ++i) {
      const auto& [s, t] = std::pair(ends[i], ends[i * 7 % ends.size()]);
      const double length = meeting.meet({s.second, t.second}).length;
      REQUIRE(length == lists.meet(s.first, t.first).length);
      met += length < kInfinity ? 1 : 0;
    }
  }
  CHECK((met > 500 && shared_labels > 500));
}

TEST_CASE("ways that tie but for rounding never leave two ends with no hub") {
  for (const char* family : {"lattice", "rooms"}) {
    const Domain turned = moved(generate_domain({family, 36, 200, Catch::rngSeed()}), [](Point p) {
      return Point{0.8 * p.x - 0.6 * p.y, 0.6 * p.x + 0.8 * p.y};
    });
    require_exact(turned, *build_fast(turned, {0}), pairs_of_vertices(turned, 4000));
  }
}

TEST_CASE("a sheared map's index is about as large as the upright one's") {
  const Domain rooms = generate_domain({"lattice", 60, 240, 1});
  const Domain upright = moved(rooms, [](Point p) {
    return Point{std::round(p.x), std::round(p.y)};
  });
  const Domain sheared = moved(upright, [](Point p) {
    return Point{1e7 * p.x + p.y, (1e7 + 1) * p.x + p.y};
  });
  const auto oracle = build_fast(sheared, {0});
  CHECK(oracle->report().bytes() < 10 * build_fast(upright, {0})->report().bytes());
  require_exact(sheared, *oracle, pairs_of_vertices(sheared, 500));
}

TEST_CASE("ends on vertices and walls are met by their own labels") {
  const Domain domain = generate_domain({"caves", 10, 400, Catch::rngSeed()});
  const auto oracle = build_fast(domain, {0});
  const auto query = oracle->make_query();
  std::vector<Query> pairs = generate_queries(domain, "boundary", 500, 1);
  std::ranges::copy(pairs_of_vertices(domain, 500), std::back_inserter(pairs));
  require_exact(domain, *oracle, pairs);
  for (const auto& [s, t] : pairs) REQUIRE(query->trace(s, t).query_case != "corners");
}

TEST_CASE("where exact labels are cheap, epsilon buys a smaller index and a tight bound") {
  for (const char* family : {"caves", "sticks"}) {
    const Domain domain = generate_domain({family, 30, 900, 1});
    const auto oracle = build_fast(domain, {0.1});
    CHECK(oracle->report().bytes() < build_fast(domain, {0})->report().bytes());
    const auto query = oracle->make_query();
    for (const auto& [s, t] : generate_queries(domain, "uniform", 200, 1)) {
      const Answer answer = query->distance(s, t);
      REQUIRE(answer.length == answer.lower_bound);
    }
  }
  CHECK(uses_hulls(generate_domain({"sticks", 30, 9000, 1}), 0.1));
}

}  // namespace pocketpath::testing

#include "pocketpath/generate.h"

#include <fmt/format.h>

#include "formats/limits.h"
#include "generators/families.h"
#include "generators/query_kinds.h"
#include "library/oracle_state.h"
#include "library/scenes.h"

namespace pocketpath {
namespace {

DomainSpec checked_spec(const SceneSpec& spec) {
  const std::uint64_t usual = find_family(spec.family).sizes.usual_vertices(spec.obstacles);
  DomainSpec full{spec.family, spec.obstacles, spec.vertices.value_or(usual), spec.seed,
                  spec.density};
  check_domain_spec(full);
  return full;
}

Pairs pairs_in(const Domain& domain, const Projection& projection, std::string_view kind,
               std::size_t count, std::uint64_t seed) {
  if (count > kMaxQueries) {
    throw InputError(fmt::format("{} queries are more than the limit of {}", count, kMaxQueries));
  }
  Pairs pairs;
  for (const Query& query : generate_queries(domain, kind, count, seed)) {
    pairs.sources.push_back(projection.to_file(query.s));
    pairs.targets.push_back(projection.to_file(query.t));
  }
  return pairs;
}

template <class Named>
std::vector<std::string_view> names_in(const std::vector<Named>& all) {
  std::vector<std::string_view> names;
  for (const Named& one : all) names.push_back(one.name);
  return names;
}

}  // namespace

Oracle::Scene generate_scene(const SceneSpec& spec) {
  const DomainSpec full = checked_spec(spec);
  const Family& family = find_family(full.family);
  if (family.pieces == nullptr || full.obstacles == 0) {
    return scene_of(generate_domain(full), Projection());
  }
  Oracle::Scene scene;
  for (Polygon& piece : family.pieces(full)) {
    scene.obstacles.push_back({std::move(piece.outline), std::move(piece.holes)});
  }
  return scene;
}

Pairs generate_pairs(const SceneSpec& spec, std::string_view kind, std::size_t count) {
  return pairs_in(generate_domain(checked_spec(spec)), Projection(), kind, count, spec.seed);
}

Pairs Oracle::random_pairs(std::string_view kind, std::size_t count, std::uint64_t seed) const {
  return pairs_in(state_->index.finder->domain(), state_->index.projection, kind, count, seed);
}

std::vector<std::string_view> family_names() { return names_in(families()); }
std::vector<std::string_view> query_kind_names() { return names_in(query_kinds()); }

}  // namespace pocketpath

#include "library/methods.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "baselines/chen/chen.h"
#include "baselines/clarkson/clarkson.h"
#include "baselines/ehl/ehl.h"
#include "baselines/polyanya/polyanya.h"
#include "baselines/tangent/tangent.h"
#include "baselines/visgraph.h"
#include "oracle/fast/fast_oracle.h"
#include "oracle/paper/paper_oracle.h"

namespace pocketpath {

const std::vector<Method>& methods() {
  static const std::vector<Method> all = {
      {.name = "paper",
       .summary = "Gaur and Inkulu's oracle, repaired",
       .exact = false,
       .build = build_paper,
       .load = load_paper,
       .epsilon_limit = kPaperEpsilonLimit,
       .needs_convex = true,
       .takes_search = true},
      {.name = "paper-literal",
       .summary = "the same with the printed angles",
       .exact = false,
       .build = build_paper_literal,
       .load = load_paper,
       .epsilon_limit = kPaperEpsilonLimit,
       .needs_convex = true,
       .takes_search = true},
      {.name = "fast",
       .summary = "certified (1+epsilon) oracle",
       .exact = false,
       .build = build_fast,
       .load = load_fast,
       .takes_zero = true,
       .pulls_taut = true},
      {"visgraph", "visibility graph and Dijkstra", true, build_visgraph},
      {"tangent", "bitangent graph and A*", true, build_tangent},
      {"clarkson", "cone spanner and a search", false, build_clarkson},
      {"polyanya", "interval search on a mesh", true, build_polyanya},
      {.name = "ehl",
       .summary = "hub labels in the cells of a grid",
       .exact = true,
       .build = build_ehl,
       .takes_cell = true},
      {"chen", "a shortest-path map from each corner", true, build_chen},
  };
  return all;
}

TreeSearch find_search(std::string_view name) {
  if (name == "dijkstra") return TreeSearch::kGraph;
  if (name == "wavefront") return TreeSearch::kWavefront;
  throw InputError(
      fmt::format("unknown search '{}'; the searches are dijkstra and wavefront", name));
}

const Method& find_method(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Method& method : methods()) {
    if (method.name == name) return method;
    names.push_back(method.name);
  }
  throw InputError(
      fmt::format("unknown method '{}'; the methods are {}", name, fmt::join(names, ", ")));
}

void Method::check_epsilon(double epsilon) const {
  if (exact || (epsilon > 0 && epsilon < epsilon_limit) || (epsilon == 0 && takes_zero)) return;
  throw InputError(fmt::format("{} needs epsilon in {}0, {}), not {}", name, takes_zero ? '[' : '(',
                               epsilon_limit, epsilon));
}

}  // namespace pocketpath

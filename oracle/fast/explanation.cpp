#include "oracle/fast/explanation.h"

#include <set>

#include "oracle/fast/cells/query/hub_lists.h"
#include "oracle/fast/fast_oracle.h"
#include "oracle/fast/hulls/anchor_sites.h"
#include "oracle/fast/hulls/tuning.h"

namespace pocketpath::fast {
namespace {

Explanation explain_hulls(const Domain& domain, double epsilon) {
  const InnerHulls hulls(domain, choose_stations(domain, thinning_stretch(epsilon)).vertices);
  Explanation shown;
  for (const auto& hull : hulls.domain().obstacles())
    shown.inner_hulls.emplace_back(hull.begin(), hull.end());
  const AnchorSites anchors(Mesh(domain, hulls), anchor_count(domain));
  for (const Site& site : anchors.sites()) shown.anchors.push_back(site.point);
  return shown;
}

Explanation explain_labels(const CellIndex& index, const Query& query) {
  Explanation shown;
  HubLists lists(index);
  std::set<std::uint32_t> hubs;
  for (const int end : {0, 1}) {
    const FlatMesh::Place place = index.flat->locate(end == 0 ? query.s : query.t);
    const Site& site = place.site;
    if (index.stretch == kInfinity || !index.mesh.is_free(site.cell)) continue;
    for (const auto& [hub, way] : lists.of(place)) {
      std::vector<Point>& path = shown.label_paths[end].emplace_back(1, site.point);
      for (std::uint32_t node = way.node; node != kNone; node = index.nodes[node].parent)
        path.push_back(index.mesh.point(index.nodes[node].vertex));
      if (end == 0) hubs.insert(index.cells.bits.partner(hub));
      if (end == 1 && hubs.contains(hub) && std::ranges::count(shown.shared_hubs, path.back()) == 0)
        shown.shared_hubs.push_back(path.back());
    }
  }
  return shown;
}

}  // namespace

Explanation explain(const Domain& domain, const BuildOptions& options,
                    const std::optional<Query>& query) {
  if (uses_hulls(domain, options.epsilon)) return explain_hulls(domain, options.epsilon);
  if (!query) return {};
  CellIndex::Steps seconds;
  return explain_labels(CellIndex(domain, options, {}, seconds), *query);
}

}  // namespace pocketpath::fast

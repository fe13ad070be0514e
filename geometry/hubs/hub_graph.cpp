#include "geometry/hubs/hub_graph.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

#include "geometry/sight/bitangents.h"
#include "geometry/sight/corner_tangents.h"
#include "support/checkpoint.h"
#include "support/memory.h"

namespace pocketpath {
namespace {

constexpr std::size_t kBytesPerTangent = 48;  // Both ways: head, length, and later its link.

}  // namespace

template <class ForEachEdge>
void HubGraph::join(const ForEachEdge& for_each_edge) {
  starts.assign(vertices.size() + 1, 0);
  for_each_edge([&](std::uint32_t u, std::uint32_t v) { ++starts[u], ++starts[v]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  heads.resize(starts.back());
  lengths.resize(starts.back());
  for_each_edge([&](std::uint32_t u, std::uint32_t v) {
    heads[--starts[u]] = v;
    heads[--starts[v]] = u;
  });
}

HubGraph::HubGraph(const Domain& convex, const BuildOptions& options)
    : vertices(convex.vertex_count()) {
  std::iota(vertices.begin(), vertices.end(), 0);
  const TangentIndex index(convex);
  require_memory(kBytesPerTangent * estimate_free_bitangents(index), options.memory_limit_bytes,
                 "the bitangents of fast");
  const std::vector<Bitangent> bitangents = free_bitangents(index);
  join([&](const auto& visit) {
    for (std::uint32_t v : vertices) visit(v, convex.next(v));
    for (const Bitangent& bitangent : bitangents) visit(bitangent.from, bitangent.to);
  });
  for (std::uint32_t tail : vertices) {
    std::sort(heads.begin() + starts[tail], heads.begin() + starts[tail + 1]);
    for (std::uint32_t edge = starts[tail]; edge < starts[tail + 1]; ++edge) {
      lengths[edge] = distance(convex.vertex(tail), convex.vertex(heads[edge]));
    }
  }
}

HubGraph::HubGraph(const Domain& domain, const FreeMesh& free_mesh, const BuildOptions& options)
    : mesh(&free_mesh), stations(domain.vertex_count(), kNone) {
  for (const Triangle& triangle : mesh->free_triangles()) {
    for (std::uint32_t v : triangle.vertex) {
      if (mesh->is_frame_corner(v) || stations[v] != kNone || !domain.is_corner(v)) continue;
      stations[v] = static_cast<std::uint32_t>(vertices.size());
      vertices.push_back(v);
      corners.emplace_back(domain, v);
    }
  }
  const std::vector<Bitangent> tangents = corner_tangents(domain, *mesh, kBytesPerTangent, options);
  if (tangents.size() > INT32_MAX) throw TooLargeError("the map has more than 2^31 tangents");
  join([&](const auto& visit) {
    for (const Bitangent& tangent : tangents) visit(stations[tangent.from], stations[tangent.to]);
  });
  sort_edges();
}

void HubGraph::sort_edges() {
  right_starts_.resize(size());
  sweeps_.resize(heads.size());
  tbb::parallel_for(0U, size(), [&](std::uint32_t tail) {
    checkpoint();
    const Corner& corner = corners[tail];
    std::vector<std::tuple<Hand, float, std::uint32_t>> edges;
    for (std::uint32_t edge = starts[tail]; edge < starts[tail + 1]; ++edge) {
      const Point end = corners[heads[edge]].at;
      const Hand hand = opposite(*corner.arriving_hand(end));
      edges.emplace_back(hand, static_cast<float>(corner.sweep(hand, end - corner.at)),
                         heads[edge]);
    }
    std::sort(edges.begin(), edges.end());
    std::uint32_t edge = right_starts_[tail] = starts[tail];
    for (const auto& [hand, sweep, head] : edges) {
      heads[edge] = head;
      lengths[edge] = distance(corner.at, corners[head].at);
      sweeps_[edge++] = sweep;
      if (hand == Hand::kLeft) right_starts_[tail] = edge;
    }
  });
}

std::uint32_t HubGraph::edge_between(std::uint32_t tail, std::uint32_t head) const {
  return static_cast<std::uint32_t>(
      std::lower_bound(heads.begin() + starts[tail], heads.begin() + starts[tail + 1], head) -
      heads.begin());
}

std::pair<std::uint32_t, std::uint32_t> HubGraph::onward(std::uint32_t before,
                                                         std::uint32_t station,
                                                         double length) const {
  const std::optional<Corner::Onward> way =
      corners.empty() ? std::nullopt : corners[station].onward(corners[before].at, length);
  if (!way) return {starts[station], starts[station + 1]};
  const bool is_left = way->hand == Hand::kLeft;
  const std::uint32_t first = is_left ? starts[station] : right_starts_[station];
  const std::uint32_t end = is_left ? right_starts_[station] : starts[station + 1];
  std::uint32_t last = first;
  while (last < end && sweeps_[last] <= way->sweep) ++last;
  return {first, last};
}

}  // namespace pocketpath

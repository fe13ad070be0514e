#include "oracle/fast/cells/labelling/hub_numbers.h"

#include <algorithm>

#include "geometry/sight/corner.h"

namespace pocketpath::fast {
namespace {

// A tree may hold a way that is longer than the shortest by a rounding. If that arrived with the
// wrong hand, the path would turn at the hub by at least the obstacle's angle a, and could be cut
// short by about r a^2 / 4, where r is the free radius there. A hub has hands only if that is far
// more than any rounding. These are shares of the longest way, but for the angle.
constexpr double kLeastGain = 1e-11;
constexpr double kLeastAngle = 1e-2;
constexpr double kNear = kLeastGain / (kLeastAngle * kLeastAngle);

/// At most the distance from the origin to the segment.
double nearness(Point a, Point b) {
  if (dot(a, b - a) >= 0) return norm(a);
  if (dot(b, a - b) >= 0) return norm(b);
  return std::abs(cross(a, b)) / distance(a, b);
}

bool can_have_hands(const Domain& domain, const FreeMesh& mesh, std::uint32_t v, double longest) {
  const Corner corner(domain, v);
  const Point back = corner.before - corner.at;
  const Point on = corner.after - corner.at;
  const double angle = dot(back, on) <= 0 ? 1 : cross(on, back) / (norm(back) * norm(on));
  return angle >= kLeastAngle && !mesh.any_around(v, [&](std::uint32_t t, std::uint32_t i) {
    const auto& vertex = mesh.triangle(t).vertex;
    const double radius = nearness(mesh.point(vertex[next_corner(i)]) - corner.at,
                                   mesh.point(vertex[previous_corner(i)]) - corner.at);
    return !(radius * angle * angle >= kLeastGain * longest);
  });
}

struct Hub {
  std::uint32_t root;
  std::uint32_t size;
};

/// In classes by the size of their trees; in a class, as the triangles are, along a Hilbert curve.
void arrange(std::span<Hub> hubs, const FreeMesh& mesh, const PathNodes& nodes) {
  constexpr std::size_t kFirstClass = 64;
  constexpr std::size_t kClassGrowth = 6;
  std::ranges::stable_sort(hubs, std::greater(), &Hub::size);
  for (std::size_t first = 0, end = kFirstClass; first < hubs.size();
       first = std::exchange(end, end * kClassGrowth)) {
    std::ranges::stable_sort(hubs.subspan(first, std::min(end, hubs.size()) - first), {},
                             [&](Hub hub) { return mesh.site_of(nodes[hub.root].vertex).cell; });
  }
}

}  // namespace

HubNumbers::HubNumbers(const Domain& domain, const FreeMesh& mesh, const PathNodes& nodes,
                       const Box& extent, std::uint32_t handless)
    : of_node_(nodes.size()) {
  std::vector<Hub> hubs;
  for (std::uint32_t i = 0; i < nodes.size(); ++i) {
    if (nodes[i].parent == kNone) hubs.push_back({i, 0});
    ++hubs.back().size;
    longest = std::max(longest, nodes[i].length);
  }
  if (!extent.empty()) longest += extent.width() + extent.height();
  near = kNear * longest;

  const auto lacks_hands = [&](Hub hub) {
    return !can_have_hands(domain, mesh, nodes[hub.root].vertex, longest);
  };
  const auto handed = std::stable_partition(
      hubs.begin() + std::min<std::ptrdiff_t>(handless, std::ssize(hubs)), hubs.end(), lacks_hands);
  const auto plain = static_cast<std::uint32_t>(handed - hubs.begin());
  arrange(std::span(hubs).first(plain), mesh, nodes);
  arrange(std::span(hubs).subspan(plain), mesh, nodes);
  bits.plain_words = (plain + 63) / 64;
  bits.words = bits.plain_words + (static_cast<std::uint32_t>(hubs.size()) - plain + 31) / 32;
  for (std::uint32_t i = 0; i < hubs.size(); ++i) {
    const std::uint32_t k = i - plain;
    of_node_[hubs[i].root] = kAtHub + (i < plain ? i : 64 * (bits.plain_words + k / 32) + k % 32);
  }
  for (std::uint32_t i = 0; i < nodes.size(); ++i) {
    const std::uint32_t parent = nodes[i].parent;
    if (parent == kNone) continue;
    const std::optional<Hand> hand =
        of_node_[parent] < kAtHub
            ? std::nullopt
            : arriving_hand(domain, domain.vertex(nodes[i].vertex), nodes[parent].vertex);
    of_node_[i] = bit_of(parent, hand.value_or(Hand::kLeft));
  }
}

}  // namespace pocketpath::fast

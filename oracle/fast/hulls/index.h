// The fast oracle's structures, in the order in which they are built and saved.
#pragma once

#include <memory>
#include <optional>

#include "geometry/domain/rows.h"
#include "oracle/fast/hulls/anchor_labels.h"
#include "oracle/fast/hulls/anchor_sites.h"

namespace pocketpath::fast {

/// Its parts point at each other, so it stays where it is made.
struct Index {
  Index(Domain obstacles, double allowed) : domain(std::move(obstacles)), epsilon(allowed) {}
  Index(const Index&) = delete;
  Index& operator=(const Index&) = delete;

  Domain domain;
  double epsilon;
  BoundaryLengths boundary{domain};
  std::optional<InnerHulls> hulls;
  std::optional<Mesh> mesh;
  HubLabels stations;
  AnchorSites anchor_sites;
  AnchorLabels anchors;
};

std::unique_ptr<PathQuery> make_query(const Index& index);

/// Finds each point's cell and anchor once. Each length is PathQuery::distance's to the last bit.
std::unique_ptr<Rows> share_anchors(const Index& index, std::span<const Point> targets);

}  // namespace pocketpath::fast

// What `fast` stores, as shapes for a picture.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "geometry/domain/path_finder.h"

namespace pocketpath::fast {

struct Explanation {
  /// Of the form that takes any domain: the paths that the labels of s and of t hold, each from the
  /// endpoint to a hub; and the hubs that both have. All are empty on a map that gets no labels.
  std::array<std::vector<std::vector<Point>>, 2> label_paths;
  std::vector<Point> shared_hubs;

  /// Of the form for convex obstacles.
  std::vector<Ring> inner_hulls;
  std::vector<Point> anchors;
};

/// Builds what it shows, as build_fast() does. Labels are shown only for a query's free ends.
Explanation explain(const Domain& domain, const BuildOptions& options,
                    const std::optional<Query>& query);

}  // namespace pocketpath::fast

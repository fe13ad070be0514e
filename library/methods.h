// The registry of methods. A new method is its own files and one line in methods.cpp.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "geometry/domain/path_finder.h"

namespace pocketpath {

struct Method {
  std::string_view name;
  std::string_view summary;
  bool exact;  ///< Exact methods ignore epsilon.
  std::unique_ptr<PathFinder> (*build)(const Domain&, const BuildOptions&);
  /// Reads what PathFinder::save wrote. Null for a method with no saved form.
  std::unique_ptr<PathFinder> (*load)(ArchiveReader&) = nullptr;
  double epsilon_limit = kInfinity;  ///< Epsilon must be above 0 and below this.
  bool needs_convex = false;         ///< Whether `build` refuses a general domain.
  bool takes_zero = false;           ///< Whether epsilon may be 0 too, for exact answers.
  bool pulls_taut = false;           ///< Whether it overrides PathQuery::taut_path.
  bool takes_cell = false;           ///< Whether it reads BuildOptions::cell.
  bool takes_search = false;         ///< Whether it reads BuildOptions::search.

  /// Throws InputError if the method does not take this epsilon.
  void check_epsilon(double epsilon) const;
};

const std::vector<Method>& methods();

/// Throws InputError, listing the valid names, for an unknown one.
const Method& find_method(std::string_view name);

/// "dijkstra" or "wavefront". Throws InputError for another name.
TreeSearch find_search(std::string_view name);

}  // namespace pocketpath

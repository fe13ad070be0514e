// A built method with all that answering in a map's own coordinates needs, and its saved form.
//
//   save_index(build_index(read_map("city.wkt"), find_method("fast"), {}), "city.ppi");
//   const Index index = load_index("city.ppi");
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "formats/placement.h"
#include "library/methods.h"

namespace pocketpath {

struct Index {
  const Method* method = nullptr;
  double epsilon = 0;
  Projection projection;
  Origin origin;
  std::unique_ptr<PathFinder> finder;

  MapView map() const { return {finder->domain(), projection, origin}; }
};

/// Throws InputError, with a place in the map's own coordinates, if the method needs a convex
/// domain and the map is not one.
void require_fit(const Method& method, const MapView& map);

Index build_index(const Map& map, const Method& method, const BuildOptions& options);

/// Throws InputError, listing those that have one, for a method with no saved form.
void require_saved_form(const Method& method);

/// The bytes of its file.
std::string saved_form(const Index& index);

/// Atomic. Returns the size of the file.
std::size_t save_index(const Index& index, const std::filesystem::path& path);

/// Throws InputError with the file and the cause.
Index load_index(const std::filesystem::path& path);

/// From what lies inside the container (see formats/index_file.h). Trusts none of it.
Index parse_index_contents(std::string_view contents);

}  // namespace pocketpath

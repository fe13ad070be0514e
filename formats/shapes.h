// What a domain file holds, before it is projected, repaired or validated, and the parsers that
// give it. Each takes decoded text, and throws InputError with `source`, the place and the cause.
//
//   const Shapes shapes = parse_shapes("POLYGON ((0 0, 4 0, 0 3))", "example");
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/origin.h"
#include "geometry/domain/union.h"

namespace pocketpath {

/// Polygons that play one part.
struct Layer {
  std::vector<Polygon> polygons;
  std::vector<std::size_t> places;  ///< The line or feature of each polygon, from 1.
  Area::Rule rule = Area::Rule::kUnion;

  /// The first ring is the outline, and the rest are holes. No rings add nothing.
  void add(std::vector<Ring> rings, std::size_t place);
};

/// How WKT, CSV and GeoJSON say that a geometry is walkable: as a comment after it, or as a column
/// or property with this key and value.
inline constexpr std::string_view kRoleKey = "pocketpath";
inline constexpr std::string_view kWalkableRole = "walkable";
inline constexpr std::string_view kWalkableComment = "pocketpath: walkable";
/// The member of GeoJSON that holds the centre of the projection.
inline constexpr std::string_view kCentreKey = "pocketpath_centre";

struct Shapes {
  Layer obstacles;  ///< All polygons of which the file says nothing else.
  Layer walkable;
  std::vector<Polygon> paths;  ///< Each line as an open outline of one point or more.
  bool is_enclosed = false;    ///< Whether only `walkable` is free, even if that is empty.
  /// Whether the file lists enclosures and obstacles as bare rings, so that an enclosure inside an
  /// obstacle is an island.
  bool lists_rings = false;
  const char* place_name = "line";  ///< Null if the polygons have no places.

  std::size_t points = 0;  ///< Skipped, as are the next two, unless lines are to be walls.
  std::size_t lines = 0;
  std::size_t blanks = 0;          ///< Features or rows with no geometry, or an empty one.
  std::vector<std::string> notes;  ///< What else the user should hear.
  std::string fault;               ///< Why the file is invalid, if `--repair valid` can mend it.

  std::string crs;  ///< Empty if the file names none.
  bool degrees_by_default = false;
  bool disowns_crs = false;     ///< Whether the file says that it has no reference system.
  std::optional<Point> centre;  ///< Of the projection, if the file asks for one.
  GridSize grid;

  /// Moves the obstacles from the `first` on to the walkable area.
  void make_walkable(std::size_t first);
  /// Encloses what the rings wind round, as boundaries with free space on their left do.
  void enclose(std::vector<Ring> rings);
  /// Counts one more vertex, and says why it cannot be taken, if it cannot.
  std::optional<std::string> admit(Point vertex);
  /// Records the file's reference system. False if it has named another.
  bool set_crs(const std::string& name);

 private:
  std::size_t vertices_ = 0;
};

/// Any number of geometries.
Shapes parse_wkt(std::string_view text, const std::string& source);
/// Empty if the text has no header with a column of geometry.
std::optional<Shapes> parse_wkt_csv(std::string_view text, const std::string& source);
/// One text, or a sequence of them.
Shapes parse_geojson(std::string_view text, const std::string& source);
/// `poly 1` and `polygon 1`, of the Shortest Path Lab's benchmarks.
Shapes parse_poly(std::string_view text, const std::string& source);
/// A MovingAI map.
Shapes parse_grid(std::string_view text, const std::string& source);
/// Polyanya's formats 2 and 3. The frame that format_mesh() adds is a wall only if `keep_frame`.
Shapes parse_mesh(std::string_view text, const std::string& source, bool keep_frame);

/// Whichever of the above the text is. `walkable` is that of ReadOptions.
Shapes parse_shapes(std::string_view text, const std::string& source, bool walkable = false);

bool looks_like_wkt(std::string_view text, const std::string& source);
bool looks_like_poly(std::string_view text, const std::string& source);
bool looks_like_grid(std::string_view text, const std::string& source);
bool looks_like_mesh(std::string_view text, const std::string& source);

}  // namespace pocketpath

// Domains in and out. The reader tells the formats in shapes.h apart by their content.
//
//   const Map map = read_map("city.geojson", {.within = "district.geojson"});
//   write_file_atomically("district.wkt", format_wkt(map.domain));
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/files.h"
#include "formats/origin.h"
#include "formats/projection.h"
#include "geometry/domain/domain.h"

namespace pocketpath {

/// More than a point moves, in metres, if it is written in degrees and read again.
inline constexpr double kRoundTripError = 1e-7;

struct ReadOptions {
  bool repair_hull = false;        ///< --repair hull: take hulls, and merge those that meet.
  bool planar = false;             ///< --planar: never project.
  bool degrees = false;            ///< --degrees: project, though the file does not ask for it.
  bool ignore_enclosure = false;   ///< --ignore-enclosure: drop an outer boundary.
  bool repair_valid = false;       ///< --repair valid: mend invalid polygons.
  bool walkable = false;           ///< --walkable: the polygons are the free space.
  std::filesystem::path within{};  ///< --within: a file whose polygons confine the domain.
  double clearance = 0;  ///< --clearance: what paths keep from every wall; metres for degrees.
  double walls = 0;      ///< --walls: the width of the walls that lines are; 0 skips lines.
  /// If set, stands for the decoded contents of `within`, which is then only a name.
  std::optional<std::string> within_text{};

  /// Takes "none", "hull" or "valid". Throws InputError for any other name.
  void set_repair(std::string_view name);
};

struct Map {
  Domain domain;  ///< In the plane: in metres, if the file is in degrees.
  Projection projection;
  Origin origin{};
};

/// Throws InputError. `notify` hears of skipped geometry, the projection and the repair.
Map read_map(const std::filesystem::path& path, const ReadOptions& options = {},
             const Notify& notify = {});

/// As read_map, from decoded text. Messages begin with `source`.
Map parse_map(std::string_view text, const std::string& source, const ReadOptions& options = {},
              const Notify& notify = {});

/// What a file would hold.
struct MapParts {
  std::vector<Polygon> obstacles{};
  std::vector<Polygon> walkable{};          ///< With none, the whole plane is.
  std::vector<std::vector<Point>> lines{};  ///< They count if ReadOptions::walls is above 0.
};

/// As read_map, from memory. The parts are planar unless `options.degrees`.
Map make_map(MapParts parts, const ReadOptions& options = {}, const Notify& notify = {});

/// What lengths on a map mean: their unit, their distortion, and the repair and the
/// clearance that they follow.
std::vector<std::string> describe_lengths(const Domain& domain, const Projection& projection,
                                          const Origin& origin);

/// With round-trip digits. Obstacles come one POLYGON a line, and none as MULTIPOLYGON EMPTY. A
/// bounded domain is one MULTIPOLYGON of its free space, and a comment that says so.
std::string format_wkt(const Domain& domain);

/// A feature for each obstacle, or for each component of a bounded domain, in the file's own
/// coordinates.
std::string format_geojson(const Map& map);

}  // namespace pocketpath

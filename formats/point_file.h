// The points of a distance matrix: CSV of x, y and perhaps id, with or without a header.
//
//   const PointFile file = read_points("stops.csv");
//   use(file.points[0], file.ids[0]);
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "formats/files.h"
#include "geometry/point.h"

namespace pocketpath {

struct PointFile {
  std::vector<Point> points;     ///< In the file's own coordinates, each in_range().
  std::vector<std::string> ids;  ///< A point with no id has its row's number, from 0.
};

/// Throws InputError.
PointFile read_points(const std::filesystem::path& path, const Notify& notify = {});

/// As read_points, from decoded text. Messages begin with `source`.
PointFile parse_points(std::string_view text, const std::string& source, const Notify& notify = {});

}  // namespace pocketpath

#include "formats/point_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>

#include "formats/csv.h"
#include "formats/limits.h"
#include "formats/summary_watch.h"
#include "formats/text.h"
#include "pocketpath/error.h"

namespace pocketpath {
namespace {

/// In the order of preference.
constexpr auto kAxisNames = std::to_array<std::array<std::string_view, 2>>(
    {{"x", "y"}, {"lon", "lat"}, {"lng", "lat"}, {"long", "lat"}, {"longitude", "latitude"}});

struct Columns {
  std::size_t x = 0;
  std::size_t y = 1;
  std::optional<std::size_t> id = 2;
};

Columns find_columns(const CsvReader& csv) {
  if (csv.header().empty()) return {};
  const auto found = std::ranges::find_if(
      kAxisNames, [&](const auto& names) { return csv.column(names[0]) && csv.column(names[1]); });
  const auto [x, y] = found == kAxisNames.end() ? kAxisNames.front() : *found;
  return {csv.require_column(x), csv.require_column(y), csv.column("id")};
}

/// Without a header, more than two columns of numbers can be read in several ways.
void require_plain_columns(const PointFile& file, std::size_t width, const std::string& source) {
  const auto is_whole_or_text = [](const std::string& id) {
    const double number = parse_number(id).value_or(0);
    return number == std::floor(number) && id.find(',') == std::string::npos;
  };
  const auto has_whole_x = [](Point p) { return p.x == std::floor(p.x); };
  const auto is_number = [](const std::string& id) { return parse_number(id).has_value(); };
  const bool id_may_be_first =
      std::ranges::all_of(file.points, has_whole_x) && std::ranges::all_of(file.ids, is_number);
  if (width == 3 && !id_may_be_first && std::ranges::all_of(file.ids, is_whole_or_text)) return;
  throw InputError(
      fmt::format("{}: {} columns and no header are ambiguous; add a header that names x, y and id",
                  source, width));
}

void warn_of_repeats(const PointFile& file, const std::string& source, const Notify& notify) {
  std::unordered_set<std::string_view> seen;
  for (const std::string& id : file.ids) {
    if (seen.insert(id).second) continue;
    return notify(fmt::format("{}: warning: more than one point is named {}", source, excerpt(id)));
  }
}

}  // namespace

PointFile parse_points(std::string_view text, const std::string& source, const Notify& notify) {
  CsvReader csv(text, source, {"x", "y", "lat", "latitude"});
  const Columns columns = find_columns(csv);
  PointFile file;
  SummaryWatch summary(source, "point", notify);
  std::size_t width = 0;
  while (csv.next()) {
    const Point point{csv.number(columns.x), csv.number(columns.y)};
    if (!in_range(point))
      csv.refuse(fmt::format("a coordinate is not finite or is beyond {:g}", kMaxCoordinate));
    if (file.points.size() == kMaxQueries)
      csv.refuse(fmt::format("more than the limit of {} points", kMaxQueries));
    const std::string_view id = columns.id ? csv.text(*columns.id) : "";
    file.ids.push_back(id.empty() ? fmt::to_string(file.points.size()) : std::string(id));
    file.points.push_back(point);
    summary.note(csv, point);
    width = std::max(width, csv.size());
  }
  if (csv.header().empty() && width == 0)
    throw InputError(source + ": the file is empty; expected x,y");
  if (csv.header().empty() && width > 2) require_plain_columns(file, width, source);
  summary.finish();
  if (notify) warn_of_repeats(file, source, notify);
  return file;
}

PointFile read_points(const std::filesystem::path& path, const Notify& notify) {
  return parse_points(read_text_file(path), path.string(), notify);
}

}  // namespace pocketpath

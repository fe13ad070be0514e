#include "formats/query_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/csv.h"
#include "formats/limits.h"
#include "formats/summary_watch.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

using Ordinates = std::array<double, 4>;

void add_query(std::vector<Query>& queries, const Ordinates& numbers, const std::string& source,
               std::size_t line) {
  const Query query{{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
  if (!in_range(query.s) || !in_range(query.t)) {
    throw InputError(fmt::format("{}: line {}: a coordinate is not finite or is beyond {:g}",
                                 source, line, kMaxCoordinate));
  }
  if (queries.size() == kMaxQueries) {
    throw InputError(fmt::format("{}: more than the limit of {} queries", source, kMaxQueries));
  }
  queries.push_back(query);
}

struct ScenarioRow {
  std::string_view bucket;
  std::string_view map;
  std::string_view cost;
  Point size;
  Ordinates ends;
};

/// A row is a bucket, a map's name, its width and height, sx, sy, tx, ty and a length. The name may
/// hold spaces, so the numbers are counted from the end.
std::optional<ScenarioRow> parse_scenario_row(std::string_view row) {
  const std::string_view bucket = take_word(row);
  const std::string_view rest = row;
  std::array<std::string_view, 7> last;
  std::size_t fields = 0;
  for (std::string_view word; !(word = take_word(row)).empty(); ++fields) {
    std::shift_left(last.begin(), last.end(), 1);
    last.back() = word;
  }
  if (fields <= last.size() || !std::all_of(last.begin(), last.end(), parse_number)) return {};
  const auto number = [&](std::size_t i) { return *parse_number(last[i]); };
  return ScenarioRow{bucket,
                     trim({rest.data(), last[0].data()}),
                     last[6],
                     {number(0), number(1)},
                     {number(2), number(3), number(4), number(5)}};
}

QueryFile parse_scenario_rows(std::string_view text, std::size_t line, const std::string& source,
                              const Notify& notify, bool keep_columns) {
  QueryFile file{.is_scenario = true};
  if (keep_columns) file.other_names = {"bucket", "map", "cost"};
  std::string_view first_map;
  bool warned = !notify;
  for (; !text.empty(); ++line) {
    const std::string_view words = trim(take_line(text));
    if (words.empty() || words.starts_with('#')) continue;
    const std::optional<ScenarioRow> row = parse_scenario_row(words);
    if (!row) {
      throw InputError(fmt::format(
          "{}: line {}: expected bucket, map, width, height, sx, sy, tx, ty and length, not {}",
          source, line, excerpt(words)));
    }
    if (file.queries.empty()) {
      first_map = row->map;
      file.map_size = row->size;
    } else if (!warned && (row->map != first_map || row->size != file.map_size)) {
      warned = true;
      notify(fmt::format(
          "{}: line {}: warning: the rows are for more than one map, {} ({} by {}) and {} ({} by "
          "{}), but all are run on the one that is given",
          source, line, excerpt(first_map), file.map_size.x, file.map_size.y, excerpt(row->map),
          row->size.x, row->size.y));
    }
    add_query(file.queries, row->ends, source, line);
    if (!keep_columns) continue;
    for (const std::string_view cell : {row->bucket, row->map, row->cost})
      file.other_cells.emplace_back(cell);
  }
  return file;
}

/// Empty unless the first line that says anything is `version` and a number.
std::optional<QueryFile> parse_scenario(std::string_view text, const std::string& source,
                                        const Notify& notify, bool keep_columns) {
  for (std::size_t line = 1; !text.empty(); ++line) {
    std::string_view row = trim(take_line(text));
    if (row.empty() || row.starts_with('#')) continue;
    const bool announced = lower_case(take_word(row)) == "version";
    const std::optional<double> version = parse_number(trim(row));
    if (!announced || !version) break;
    if (*version != 1) {
      throw InputError(
          fmt::format("{}: line {}: only version 1 of .scen is supported", source, line));
    }
    return parse_scenario_rows(text, line + 1, source, notify, keep_columns);
  }
  return {};
}

/// Without a header, columns past the fourth may mean that the first four are not the query.
void check_unnamed_columns(const std::vector<Query>& queries, std::size_t width, char separator,
                           const std::string& source, const Notify& notify) {
  const auto is_whole = [](double x) { return x == std::floor(x); };
  const bool all_whole = std::all_of(queries.begin(), queries.end(), [&](const Query& q) {
    return is_whole(q.s.x) && is_whole(q.s.y) && is_whole(q.t.x) && is_whole(q.t.y);
  });
  const auto breaks_count = [](const Query& a, const Query& b) { return b.s.x != a.s.x + 1; };
  const bool counts_rows =
      (queries[0].s.x == 0 || queries[0].s.x == 1) &&
      std::adjacent_find(queries.begin(), queries.end(), breaks_count) == queries.end();
  if (counts_rows || (all_whole && separator == ',' && width > 5)) {
    throw InputError(fmt::format(
        "{}: {} columns and no header are ambiguous: {}; add a header that names sx,sy,tx,ty",
        source, width, counts_rows ? "the first may number the rows" : "commas may mark decimals"));
  }
  if (notify) {
    notify(
        fmt::format("{}: warning: no header, so the first 4 of {} columns are read as "
                    "sx,sy,tx,ty",
                    source, width));
  }
}

QueryFile parse_query_csv(std::string_view text, const std::string& source, const Notify& notify,
                          bool keep_columns) {
  const std::vector<std::string_view> names = {"sx", "sy", "tx", "ty"};
  CsvReader csv(text, source, names);
  const bool has_header = !csv.header().empty();
  std::array<std::size_t, 4> columns = {0, 1, 2, 3};
  for (std::size_t i = 0; has_header && i < names.size(); ++i) {
    columns[i] = csv.require_column(names[i]);
  }
  QueryFile file;
  constexpr std::size_t kShortestRow = 8;
  file.queries.reserve(
      std::min<std::size_t>({1 + static_cast<std::size_t>(std::ranges::count(text, '\n')),
                             text.size() / kShortestRow, kMaxQueries}));
  std::vector<std::size_t> others;
  for (std::size_t i = 0; keep_columns && i < csv.width(); ++i) {
    if (std::ranges::find(columns, i) != columns.end()) continue;
    others.push_back(i);
    file.other_names.push_back(csv.title(i).empty() ? fmt::format("column_{}", i + 1)
                                                    : std::string(csv.title(i)));
  }
  std::size_t width = 0;
  SummaryWatch summary(source, "query", notify);
  while (csv.next()) {
    Ordinates numbers;
    for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = csv.number(columns[i]);
    add_query(file.queries, numbers, source, csv.line());
    for (const std::size_t i : others) file.other_cells.emplace_back(csv.text(i));
    width = std::max(width, csv.size());
    summary.note(csv, file.queries.back().s, file.queries.back().t);
  }
  summary.finish();
  if (has_header) return file;
  if (file.queries.empty()) throw InputError(source + ": the file is empty; expected sx,sy,tx,ty");
  if (width > names.size())
    check_unnamed_columns(file.queries, width, csv.separator(), source, notify);
  return file;
}

}  // namespace

QueryFile parse_queries(std::string_view text, const std::string& source, const Notify& notify,
                        bool keep_columns) {
  std::optional<QueryFile> scenario = parse_scenario(text, source, notify, keep_columns);
  return scenario ? std::move(*scenario) : parse_query_csv(text, source, notify, keep_columns);
}

QueryFile read_queries(const std::filesystem::path& path, const Notify& notify, bool keep_columns) {
  return parse_queries(read_text_file(path), path.string(), notify, keep_columns);
}

std::string format_queries(std::span<const Query> queries) {
  std::string text = "sx,sy,tx,ty\n";
  for (const Query& q : queries) {
    fmt::format_to(std::back_inserter(text), "{},{},{},{}\n", q.s.x, q.s.y, q.t.x, q.t.y);
  }
  return text;
}

}  // namespace pocketpath

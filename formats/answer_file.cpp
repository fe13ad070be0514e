#include "formats/answer_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "formats/csv.h"
#include "formats/geojson_writer.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

struct AnswerRow {
  Query given;
  Answer answer;
  std::vector<Point> path;
  std::string note;
  std::span<const std::string> others;
};

/// The carried columns' names, each changed as far as it must be to stand alone.
std::vector<std::string> distinct_names(std::vector<std::string> names) {
  std::set<std::string> taken = {"sx",     "sy",          "tx",   "ty",  "status",
                                 "length", "lower_bound", "path", "note"};
  for (std::string& name : names) {
    const std::string stem = "input_" + name;
    for (int copy = 1; !taken.insert(lower_case(name)).second; ++copy) {
      name = copy == 1 ? stem : fmt::format("{}_{}", stem, copy);
    }
  }
  return names;
}

std::string as_csv(const AnswerRow& row, bool with_note) {
  const Query& q = row.given;
  std::string text =
      fmt::format("{},{},{},{},{},", q.s.x, q.s.y, q.t.x, q.t.y, name_of(row.answer.status()));
  const auto out = std::back_inserter(text);
  if (row.answer.ok) {
    fmt::format_to(out, "{},{},\"LINESTRING (", row.answer.length, row.answer.lower_bound);
    for (std::size_t i = 0; i < row.path.size(); ++i) {
      fmt::format_to(out, "{}{} {}", i > 0 ? ", " : "", row.path[i].x, row.path[i].y);
    }
  }
  text += row.answer.ok ? ")\"" : ",,";
  if (with_note) text.append(",").append(row.note);
  for (const std::string& cell : row.others) {
    const bool is_number =
        std::isfinite(parse_number(cell).value_or(kInfinity)) && !cell.starts_with('+');
    text.append(",").append(is_number ? cell : csv_text(cell));
  }
  return text + '\n';
}

std::string properties_of(const AnswerRow& row, bool with_note,
                          const std::vector<std::string>& names) {
  const Query& q = row.given;
  const auto number = [&](double x) { return row.answer.ok ? fmt::to_string(x) : "null"; };
  std::string text = fmt::format(
      R"("sx": {}, "sy": {}, "tx": {}, "ty": {}, "status": "{}", "length": {}, "lower_bound": {})",
      q.s.x, q.s.y, q.t.x, q.t.y, name_of(row.answer.status()), number(row.answer.length),
      number(row.answer.lower_bound));
  if (with_note && (row.answer.ok || !row.note.empty()))
    text += fmt::format(R"(, "note": "{}")", row.note);
  for (std::size_t i = 0; i < names.size(); ++i) {
    text += fmt::format(", {}: {}", json_string(names[i]), json_string(row.others[i]));
  }
  return text;
}

}  // namespace

std::size_t write_answers(PathQuery& solver, const QueryBatch& batch, const Projection& projection,
                          AnswerStyle style, const std::function<void(std::string_view)>& write) {
  const std::vector<std::string> names = distinct_names(batch.given.other_names);
  std::vector<std::string> header = {"sx,sy,tx,ty,status,length,lower_bound,path"};
  if (style.with_notes) header.emplace_back("note");
  for (const std::string& name : names) header.push_back(csv_text(name));
  write(style.geojson ? geojson_opening(projection) : csv_row(header));
  std::size_t inside = 0;
  AnswerRow row;
  for (std::size_t i = 0; i < batch.plane.size(); ++i) {
    const auto [s, t] = batch.plane[i];
    row.given = batch.given.queries[i];
    row.answer = style.raw ? solver.path(s, t, row.path) : solver.taut_path(s, t, row.path);
    inside += row.answer.status() == Status::kInside;
    path_to_file(row.path, projection, row.given, batch.moves[i]);
    row.note = note_of(batch.moves[i]);
    row.others = std::span(batch.given.other_cells).subspan(i * names.size(), names.size());
    write(style.geojson
              ? geojson_feature(i == 0, properties_of(row, style.with_notes, names),
                                row.answer.ok ? geojson_line(row.path, projection) : "null")
              : as_csv(row, style.with_notes));
  }
  if (style.geojson) write(kGeoJsonClosing);
  return inside;
}

}  // namespace pocketpath

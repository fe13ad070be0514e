#include "formats/answer_file.h"

#include <fmt/format.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <set>

#include "formats/csv.h"
#include "formats/geojson_writer.h"
#include "formats/number_text.h"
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

void append_csv(std::string& text, const AnswerRow& row, bool with_note) {
  const auto [s, t] = row.given;
  for (const double x : {s.x, s.y, t.x, t.y}) append_number(text, x) += ',';
  text.append(name_of(row.answer.status())) += ',';
  if (row.answer.ok) {
    for (const double x : {row.answer.length, row.answer.lower_bound})
      append_number(text, x) += ',';
    text += "\"LINESTRING (";
    for (std::size_t i = 0; i < row.path.size(); ++i) {
      if (i > 0) text += ", ";
      append_number(text, row.path[i].x) += ' ';
      append_number(text, row.path[i].y);
    }
  }
  text += row.answer.ok ? ")\"" : ",,";
  if (with_note) text.append(",").append(row.note);
  for (const std::string& cell : row.others) text.append(",").append(csv_value(cell));
  text += '\n';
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

/// The answers to some queries that follow each other.
struct Piece {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t inside = 0;
  std::string text{};
};

void fill(Piece& piece, PathQuery& solver, const QueryBatch& batch, const Projection& projection,
          AnswerStyle style, const std::vector<std::string>& names) {
  AnswerRow row;
  for (std::size_t i = piece.first; i < piece.end; ++i) {
    const auto [s, t] = batch.plane[i];
    row.given = batch.given.queries[i];
    row.answer = style.raw ? solver.path(s, t, row.path) : solver.taut_path(s, t, row.path);
    piece.inside += row.answer.status() == Status::kInside;
    path_to_file(row.path, projection, row.given, batch.moves[i]);
    row.note = note_of(batch.moves[i]);
    row.others = std::span(batch.given.other_cells).subspan(i * names.size(), names.size());
    if (style.geojson) {
      piece.text += geojson_feature(i == 0, properties_of(row, style.with_notes, names),
                                    row.answer.ok ? geojson_line(row.path, projection) : "null");
    } else {
      append_csv(piece.text, row, style.with_notes);
    }
  }
}

}  // namespace

std::size_t write_answers(const PathFinder& finder, const QueryBatch& batch,
                          const Projection& projection, AnswerStyle style,
                          const std::function<void(std::string_view)>& write) {
  const std::vector<std::string> names = distinct_names(batch.given.other_names);
  std::vector<std::string> header(1, "sx,sy,tx,ty,status,length,lower_bound,path");
  if (style.with_notes) header.emplace_back("note");
  for (const std::string& name : names) header.push_back(csv_text(name));
  write(style.geojson ? geojson_opening(projection) : csv_row(header));

  constexpr std::size_t kMostInPiece = 128;
  const std::size_t count = batch.plane.size();
  const auto in_flight = 4 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  const std::size_t size = std::clamp<std::size_t>(count / in_flight, 1, kMostInPiece);
  tbb::enumerable_thread_specific<std::unique_ptr<PathQuery>> solvers(
      [&] { return finder.make_query(); });
  std::size_t next = 0;
  std::size_t inside = 0;
  const auto deal = [&](tbb::flow_control& flow) {
    if (next == count) flow.stop();
    const std::size_t first = next;
    return Piece{first, next = std::min(count, first + size)};
  };
  const auto answer = [&](Piece piece) {
    fill(piece, *solvers.local(), batch, projection, style, names);
    return piece;
  };
  const auto hand_on = [&](const Piece& piece) {
    inside += piece.inside;
    write(piece.text);
  };
  using Mode = tbb::filter_mode;
  tbb::parallel_pipeline(in_flight,
                         tbb::make_filter<void, Piece>(Mode::serial_in_order, deal) &
                             tbb::make_filter<Piece, Piece>(Mode::parallel, answer) &
                             tbb::make_filter<Piece, void>(Mode::serial_in_order, hand_on));
  if (style.geojson) write(kGeoJsonClosing);
  return inside;
}

}  // namespace pocketpath

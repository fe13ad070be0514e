#include "experiments/measure/result_rows.h"

#include <algorithm>

#include "formats/csv.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

Columns split(std::string_view names) {
  Columns columns;
  while (!names.empty()) columns.emplace_back(take_word(names));
  return columns;
}

}  // namespace

std::string cell(const Row& row, const std::string& column) {
  const auto found = row.find(column);
  return found == row.end() ? std::string() : found->second;
}

void overlay(Row& row, const Row& more) {
  for (const auto& [column, value] : more) row[column] = value;
}

Row sum_up_race(const std::vector<Row>& rows) {
  const auto failed = std::ranges::find_if(rows, [](const Row& row) {
    return cell(row, "status") != status::kOk || cell(row, "counts_source") == "failed";
  });
  Row summary = failed == rows.end() ? rows.at(0) : *failed;
  if (failed != rows.end())
    summary["message"] = cell(summary, "entrant") + ": " + cell(summary, "message");
  summary["solver_hash"].clear();
  for (const Row& row : rows) summary["solver_hash"] += cell(row, "solver_hash");
  return summary;
}

Columns result_columns() {
  return split(
      "method family n h epsilon seed query_kind queries threads status "
      "build_s index_bytes peak_rss_bytes distance_us_mean distance_us_p50 distance_us_p99 "
      "path_us_mean path_us_p50 path_us_p99 "
      "stretch_mean stretch_p99 stretch_max additive_max violations sketch_vertices ell "
      "run_id sweep instance_hash message candidates_mean hops_mean lookups_mean pocket_share "
      "stretch_max_outside_pockets certified_stretch_max detour_mean "
      "ell_printed_bound diameter_max directions cones intervals intervals_per_vertex_mean "
      "intervals_per_vertex_max admissible_share build_work graph_vertices graph_edges "
      "density ground_truth log solver_hash wall_s jobs build_id machine_id "
      "inside_queries unreachable_queries taut_us_mean taut_us_p50 taut_us_p99 "
      "taut_stretch_mean taut_stretch_p99 taut_stretch_max cell_asked "
      "stretch_p50 taut_stretch_p50 "
      "visible_queries visible_stretch_mean visible_stretch_p50 visible_stretch_p99 "
      "visible_stretch_max visible_stretch_max_outside_pockets visible_additive_max "
      "blocked_queries blocked_stretch_mean blocked_stretch_p50 blocked_stretch_p99 "
      "blocked_stretch_max blocked_stretch_max_outside_pockets blocked_additive_max "
      "blocked_taut_stretch_mean blocked_taut_stretch_p50 blocked_taut_stretch_p99 "
      "blocked_taut_stretch_max");
}

Columns structure_columns() { return split("run_id structure build_s bytes"); }

Columns case_columns() {
  Columns columns = split("run_id query_case");
  for (const char* pairs : {"", "visible_", "blocked_"}) {
    for (const std::string& figure :
         split("queries stretch_mean stretch_min stretch_p25 stretch_p50 stretch_p75 "
               "stretch_p99 stretch_max additive_max")) {
      columns.push_back(pairs + figure);
    }
  }
  return columns;
}

Columns query_columns() {
  return split(
      "sx sy tx ty query_case distance length lower_bound stretch path_vertices distance_us "
      "path_us candidates hops lookups fault taut_length taut_stretch taut_vertices taut_us pair");
}

Columns race_columns() {
  return split(
      "entrant call us ratio ratio_low ratio_high index_bytes build_s status message regime "
      "position method epsilon cell_asked stretch_mean stretch_max violations ground_truth "
      "stopped heats builds rounds timed_queries distinct_queries race_s "
      "family n h seed density query_kind queries threads instance_hash "
      "run_id sweep solver_hash log wall_s jobs build_id machine_id");
}

bool holds_text(std::string_view column) {
  static const Columns texts = split(
      "entrant call regime stopped "
      "method family query_kind status run_id sweep instance_hash message ground_truth log "
      "solver_hash build_id machine_id structure query_case fault pair counts_source");
  return std::find(texts.begin(), texts.end(), column) != texts.end();
}

bool widen(Columns& columns, const Row& row) {
  const std::size_t before = columns.size();
  for (const auto& [column, value] : row) {
    if (std::find(columns.begin(), columns.end(), column) == columns.end()) {
      columns.push_back(column);
    }
  }
  return columns.size() > before;
}

std::string csv_line(const Columns& columns, const Row& row) {
  std::vector<std::string> cells;
  for (const std::string& column : columns) {
    const std::string value = cell(row, column);
    const bool bare = value.empty() || (parse_number(value) && !holds_text(column));
    cells.push_back(bare ? value : csv_text(value));
  }
  return csv_row(cells);
}

std::string csv_table(const Columns& columns, const std::vector<Row>& rows) {
  std::vector<std::string> header;
  for (const std::string& column : columns) header.push_back(csv_text(column));
  std::string table = csv_row(header);
  for (const Row& row : rows) table += csv_line(columns, row);
  return table;
}

}  // namespace pocketpath

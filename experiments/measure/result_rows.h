// What a run leaves behind: a row of results.csv, and rows of structures.csv and cases.csv. A
// race leaves rows of races.csv.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace pocketpath {

/// Cells by column name. A missing value is absent or empty.
using Row = std::map<std::string, std::string>;
using Columns = std::vector<std::string>;

struct Record {
  Row result;
  std::vector<Row> structures;
  std::vector<Row> cases;
  /// Of a race, whose `result` only sums them up, and is in no table.
  std::vector<Row> races = {};
};

/// The values of the `status` column.
namespace status {
inline constexpr const char* kOk = "ok";
inline constexpr const char* kViolation = "violation";
inline constexpr const char* kTimeout = "timeout";
inline constexpr const char* kOutOfMemory = "out_of_memory";
inline constexpr const char* kError = "error";
}  // namespace status

/// Empty if the row has no such cell.
std::string cell(const Row& row, const std::string& column);

/// Sets in `row` every cell of `more`.
void overlay(Row& row, const Row& more);

/// A race as one row: that of the first entrant that did not pass, if any did not.
Row sum_up_race(const std::vector<Row>& rows);

/// Older tables have only the result columns before this one.
inline constexpr std::string_view kFirstAddedColumn = "inside_queries";

Columns result_columns();
Columns structure_columns();
Columns case_columns();
Columns query_columns();
Columns race_columns();

/// Whether a column of these tables holds words rather than numbers.
bool holds_text(std::string_view column);

/// Appends the row's columns that `columns` lacks, and says whether there were any.
bool widen(Columns& columns, const Row& row);

std::string csv_line(const Columns& columns, const Row& row);

/// A header and the rows.
std::string csv_table(const Columns& columns, const std::vector<Row>& rows);

}  // namespace pocketpath

// CSV as spreadsheets save it, and as they can safely open it.
//
//   const std::string text = read_text_file(path);
//   CsvReader csv(text, path.string(), {"run_id"});
//   const std::size_t time = csv.require_column("build_s");
//   while (csv.next()) total += csv.number(time);
//
//   out += csv_row({csv_text(name), fmt::format("{}", seconds)});
//
// Text stays text. A cell of text that begins with = + - @ ', a tab or a carriage return is written
// with one ' before it, so that no spreadsheet takes it for a formula. A reader drops a leading '
// exactly when one of those characters follows it. Numbers are written bare: -3 has no '.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pocketpath {

/// A cell that holds `text`: guarded as above, and quoted if need be.
std::string csv_text(std::string_view text);

/// A user's cell as it came: a number bare, and anything else as csv_text().
std::string csv_value(std::string_view cell);

/// Finished cells, joined by commas and ended by a newline.
std::string csv_row(const std::vector<std::string>& cells);

/// Finds the separator (comma, semicolon, tab, bar or spaces) and the decimal mark. Skips blank
/// rows, lines that begin with #, titles above the header, and repeats of the header. Each
/// InputError names the source and the line.
class CsvReader {
 public:
  /// `text` is decoded (see files.h) and must outlive the reader. The header is the first row near
  /// the top that has one of the lower-case `keys` as a cell. If none has, there is no header, and
  /// the rows start at the first that begins with a number.
  CsvReader(std::string_view text, std::string source, const std::vector<std::string_view>& keys);

  /// The columns' names, in lower case; empty if there is no header.
  const std::vector<std::string>& header() const { return header_; }

  /// A column's name as the header spells it; empty if it has none.
  std::string_view title(std::size_t column) const;
  /// The most cells that a row may have.
  std::size_t width() const { return width_; }

  /// Throws if two columns have this name.
  std::optional<std::size_t> column(std::string_view name) const;
  std::size_t require_column(std::string_view name) const;

  /// Moves to the next row; false at the end. Throws for a row that is wider than the header, and,
  /// at the end, if no number() settled whether the likes of 1,234 are over a thousand.
  bool next();

  /// The row's cells, up to the last that is not empty.
  std::size_t size() const { return cells_.size(); }
  /// A cell without its quotes, padding and guard; empty past the row's end.
  std::string_view text(std::size_t column) const;
  /// Throws if the cell is not a number. It may be infinite or NaN.
  double number(std::size_t column);

  char separator() const { return separator_; }
  /// Where the row starts, from 1.
  std::size_t line() const { return row_line_; }
  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  void start(std::string_view text, char separator);
  bool find_header(const std::vector<std::string_view>& keys, bool in_comment);
  bool find_first_row();
  bool read_row();
  std::string read_cell();
  std::string read_quoted();
  bool is_comment() const;
  bool repeats_header() const;
  void note_decimal_mark(std::string_view number, char mark);

  std::string source_;
  std::string keys_;  ///< For messages.
  std::string_view rest_;
  char separator_ = ',';
  std::size_t width_ = 0;  ///< Of the header, or else of the first row.
  std::vector<std::string> header_;
  std::vector<std::string> titles_;

  std::vector<std::string> cells_;
  std::string_view row_text_;
  std::size_t row_line_ = 1;
  std::size_t next_line_ = 1;
  std::size_t row_width_ = 0;  ///< With the empty cells at the end.
  std::string flaw_;           ///< Why the row is not CSV; empty if it is.

  char decimal_mark_ = 0;
  bool mark_settled_ = false;
  std::string doubt_;  ///< The refusal to give if the mark is never settled.
};

}  // namespace pocketpath

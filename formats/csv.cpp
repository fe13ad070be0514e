#include "formats/csv.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "formats/limits.h"
#include "formats/text.h"
#include "pocketpath/error.h"

namespace pocketpath {
namespace {

constexpr std::string_view kGuardedStarts = "=+-@'\t\r";
/// In the order tried: the later ones also occur inside the cells of the earlier ones.
constexpr std::string_view kSeparators = "\t;,| ";
constexpr std::size_t kMostTitleRows = 200;

bool needs_guard(std::string_view text) {
  return !text.empty() && kGuardedStarts.find(text.front()) != std::string_view::npos;
}

std::string_view unguarded(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell.substr(1)) ? cell.substr(1) : cell;
}

std::optional<double> parse_with_either_mark(std::string_view text) {
  if (text.find(',') == std::string_view::npos) return parse_number(text);
  std::string pointed(text);
  std::replace(pointed.begin(), pointed.end(), ',', '.');
  return parse_number(pointed);
}

/// Whether the mark could as well separate thousands, as in 12,345.
bool may_group_thousands(std::string_view number, char mark) {
  if (number.starts_with('-') || number.starts_with('+')) number.remove_prefix(1);
  const std::size_t place = number.find(mark);
  return place >= 1 && place <= 3 && number.size() == place + 4 && number.front() != '0' &&
         std::all_of(number.begin() + place + 1, number.end(), is_digit);
}

}  // namespace

std::string csv_text(std::string_view text) {
  std::string guarded = fmt::format("{}{}", needs_guard(text) ? "'" : "", text);
  if (text.find_first_of("\",;\t\r\n#") == std::string_view::npos && trim(text) == text) {
    return guarded;
  }
  std::string cell = "\"";
  for (const char c : guarded) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string csv_value(std::string_view cell) {
  const std::optional<double> number = parse_number(cell);
  return number && std::isfinite(*number) && !cell.starts_with('+') ? std::string(cell)
                                                                    : csv_text(cell);
}

std::string csv_row(const std::vector<std::string>& cells) {
  return fmt::format("{}\n", fmt::join(cells, ","));
}

CsvReader::CsvReader(std::string_view text, std::string source,
                     const std::vector<std::string_view>& keys)
    : source_(std::move(source)), keys_(fmt::format("{}", fmt::join(keys, ","))) {
  for (const bool in_comment : {false, true}) {
    for (const char separator : kSeparators) {
      start(text, separator);
      if (find_header(keys, in_comment)) return;
    }
  }
  for (const char separator : kSeparators) {
    start(text, separator);
    if (find_first_row()) return;
  }
  start(text, ',');
}

void CsvReader::start(std::string_view text, char separator) {
  rest_ = text;
  separator_ = separator;
  row_line_ = next_line_ = 1;
}

/// NumPy writes its header as a comment. Lest prose be taken for one, that needs all of the keys.
bool CsvReader::find_header(const std::vector<std::string_view>& keys, bool in_comment) {
  for (std::size_t row = 0; row < kMostTitleRows && read_row(); ++row) {
    if (!flaw_.empty() || row_text_.starts_with('#') != in_comment) continue;
    if (in_comment) cells_[0].erase(0, 1);
    if (in_comment && separator_ == ' ' && cells_[0].empty()) cells_.erase(cells_.begin());
    std::vector<std::string> titles = cells_;
    for (std::string& cell : cells_) cell = lower_case(trim(cell));
    const auto is_named = [&](std::string_view key) {
      return std::find(cells_.begin(), cells_.end(), key) != cells_.end();
    };
    if (in_comment ? std::all_of(keys.begin(), keys.end(), is_named)
                   : std::any_of(keys.begin(), keys.end(), is_named)) {
      header_ = cells_;
      titles_ = std::move(titles);
      width_ = separator_ == ' ' ? cells_.size() : row_width_;
      return true;
    }
  }
  return false;
}

/// Stops before the first row that begins with a number. Fails if a row above it is as wide: that
/// is a header that we do not know, or a mistyped row, and no title.
bool CsvReader::find_first_row() {
  std::size_t widest_title = 0;
  for (std::size_t row = 0; row < kMostTitleRows; ++row) {
    const std::string_view before = rest_;
    const std::size_t line_before = next_line_;
    if (!read_row()) return false;
    if (is_comment()) continue;
    if (size() > 1 && parse_with_either_mark(trim(text(0)))) {
      if (widest_title >= size()) return false;
      rest_ = before;
      next_line_ = line_before;
      width_ = size();
      return true;
    }
    widest_title = std::max(widest_title, size());
  }
  return false;
}

/// Reads the next row that is not blank.
bool CsvReader::read_row() {
  cells_.clear();
  flaw_.clear();
  while (cells_.empty() && !rest_.empty()) {
    row_line_ = next_line_++;
    row_text_ = rest_;
    row_width_ = 0;
    for (bool more = true; more;) {
      if (++row_width_ > kMaxCsvColumns) {
        flaw_ = fmt::format("more than the limit of {} columns", kMaxCsvColumns);
        take_line(rest_);
        return true;
      }
      cells_.push_back(read_cell());
      more = rest_.starts_with(separator_);
      if (!rest_.empty()) rest_.remove_prefix(1);
    }
    row_text_.remove_suffix(rest_.size());
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    if (!flaw_.empty()) return true;
  }
  return !cells_.empty();
}

/// Stops at the separator or the newline that ends the cell.
std::string CsvReader::read_cell() {
  while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  const bool quoted = rest_.starts_with('"');
  std::string cell = quoted ? read_quoted() : "";
  const auto end = std::find_if(rest_.begin(), rest_.end(),
                                [&](char c) { return c == separator_ || c == '\n'; });
  const std::string_view bare = trim({rest_.begin(), end});
  rest_ = {end, rest_.end()};
  if (quoted && !bare.empty()) flaw_ = "text follows a closing quote: " + excerpt(bare);
  return quoted ? std::move(cell) : std::string(bare);
}

/// An unclosed quote spoils its line alone, so that one in a title does not hide the header.
std::string CsvReader::read_quoted() {
  std::string cell;
  std::string_view rest = rest_.substr(1);
  for (std::size_t quote = 0; (quote = rest.find('"')) != std::string_view::npos;) {
    cell += rest.substr(0, quote);
    rest.remove_prefix(quote + 1);
    if (!rest.starts_with('"')) {
      rest_ = rest;
      next_line_ += static_cast<std::size_t>(std::count(cell.begin(), cell.end(), '\n'));
      return cell;
    }
    cell += '"';
    rest.remove_prefix(1);
  }
  flaw_ = "a quote is never closed";
  rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
  return {};
}

/// A row of several cells that begins with #N/A, or with a label such as #12, is data.
bool CsvReader::is_comment() const {
  return row_text_.starts_with('#') && (row_text_.starts_with("# ") || size() == 1);
}

bool CsvReader::repeats_header() const {
  return std::equal(cells_.begin(), cells_.end(), header_.begin(), header_.end(),
                    [](const std::string& cell, const std::string& name) {
                      return cell.size() == name.size() && lower_case(cell) == name;
                    });
}

bool CsvReader::next() {
  while (read_row()) {
    if (is_comment() || repeats_header()) continue;
    if (!flaw_.empty()) refuse(flaw_);
    if (width_ == 0) {
      refuse(fmt::format("expected a header with {}, or a row of numbers, not {}", keys_,
                         excerpt(trim(row_text_))));
    }
    if (size() > width_) {
      refuse(fmt::format("{} cells, but the {} has {}{}", size(),
                         header_.empty() ? "first row" : "header", width_,
                         separator_ == ',' ? "; a cell that holds a comma needs quotes" : ""));
    }
    return true;
  }
  if (!mark_settled_ && !doubt_.empty()) throw InputError(doubt_);
  return false;
}

std::optional<std::size_t> CsvReader::column(std::string_view name) const {
  const auto found = std::find(header_.begin(), header_.end(), name);
  if (found == header_.end()) return {};
  if (std::find(found + 1, header_.end(), name) != header_.end()) {
    refuse(fmt::format("two columns are named {}", name));
  }
  return found - header_.begin();
}

std::size_t CsvReader::require_column(std::string_view name) const {
  const std::optional<std::size_t> found = column(name);
  if (!found) refuse(fmt::format("the header has no column {}", name));
  return *found;
}

std::string_view CsvReader::text(std::size_t column) const {
  return column < cells_.size() ? unguarded(cells_[column]) : "";
}

std::string_view CsvReader::title(std::size_t column) const {
  return column < titles_.size() ? unguarded(titles_[column]) : "";
}

double CsvReader::number(std::size_t column) {
  const std::string_view cell = trim(text(column));
  const std::optional<double> value = parse_with_either_mark(cell);
  if (!value) {
    const std::string name =
        column < header_.size() ? header_[column] : fmt::format("column {}", column + 1);
    refuse(cell.empty()
               ? name + " is missing"
               : fmt::format("{} is {}, which is not a plain number", name, excerpt(cell)));
  }
  if (const std::size_t mark = cell.find_first_of(".,"); mark != std::string_view::npos) {
    note_decimal_mark(cell, cell[mark]);
  }
  return *value;
}

void CsvReader::note_decimal_mark(std::string_view number, char mark) {
  if (decimal_mark_ != 0 && decimal_mark_ != mark) {
    refuse(
        fmt::format("{} has '{}' where earlier numbers have '{}': use one decimal mark, and no "
                    "thousands separators",
                    excerpt(number), mark, decimal_mark_));
  }
  decimal_mark_ = mark;
  const char usual = separator_ == ';' ? ',' : '.';
  if (mark == usual || !may_group_thousands(number, mark)) {
    mark_settled_ = true;
  } else if (doubt_.empty()) {
    doubt_ = fmt::format(
        "{}: line {}: {} is ambiguous: '{}' may mark decimals or thousands; write decimals with "
        "'{}', and no thousands separators",
        source_, row_line_, excerpt(number), mark, usual);
  }
}

void CsvReader::refuse(std::string_view cause) const {
  throw InputError(fmt::format("{}: line {}: {}", source_, row_line_, cause));
}

}  // namespace pocketpath

#include "experiments/sweep/store/table_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cstring>

#include "experiments/measure/instance.h"
#include "experiments/sweep/store/folder.h"
#include "formats/csv.h"
#include "formats/descriptor.h"
#include "formats/files.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

/// Drops a last line that has no newline and fewer commas than the first, or an open quote.
void drop_torn_row(std::string& text) {
  if (text.ends_with('\n')) return;
  std::size_t header_commas = 0;
  std::size_t commas = 0;
  std::size_t row_start = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    if (quoted) continue;
    if (text[i] == ',') ++commas;
    if (text[i] != '\n') continue;
    if (row_start == 0) header_commas = commas;
    commas = 0;
    row_start = i + 1;
  }
  if (row_start > 0 && (quoted || commas < header_commas)) text.resize(row_start);
}

bool is_run_id(const std::string& text) {
  return text.size() == fingerprint('r', {}).size() && text[0] == 'r' &&
         text.find_first_not_of("0123456789abcdef", 1) == std::string::npos;
}

std::string utf8_text(const CsvReader& csv, std::string_view text) {
  namespace utf = boost::locale::utf;
  for (auto at = text.begin(); at != text.end();) {
    if (utf::is_valid_codepoint(utf::utf_traits<char>::decode(at, text.end()))) continue;
    csv.refuse("this text is in a legacy code page; save the file as CSV UTF-8");
  }
  return std::string(text);
}

std::string plain_number(CsvReader& csv, std::size_t column) {
  const double value = csv.number(column);
  const std::string_view text = csv.text(column);
  const bool plain = text.find_first_not_of("0123456789.e+-") == std::string_view::npos;
  return plain ? std::string(text) : fmt::to_string(value);
}

}  // namespace

bool TableFile::is_standard(const std::string& column) const {
  return std::find(standard_.begin(), standard_.end(), column) != standard_.end();
}

std::vector<Row> TableFile::read(const std::function<bool(const std::string&)>& is_only_copy) {
  std::vector<Row> rows;
  if (!fs::exists(path_)) return rows;
  std::string text = read_text_file(path_);
  if (text.empty()) return rows;
  drop_torn_row(text);
  CsvReader csv(text, path_.string(), {"run_id"});
  const std::size_t id_column = csv.require_column("run_id");
  const Columns& header = csv.header();
  // A file from before the later standard columns keeps its order, and gains them as rows need
  // them.
  const auto added = std::ranges::find(standard_, kFirstAddedColumn);
  if (std::ranges::mismatch(standard_, header).in1 >= added)
    columns_.assign(standard_.begin(), added);
  for (const std::string& column : header) {
    if (!column.empty() && csv.column(column)) widen(columns_, {{utf8_text(csv, column), ""}});
  }
  while (csv.next()) {
    const std::string id(csv.text(id_column));
    if (!is_run_id(id))
      csv.refuse(fmt::format("{} is not a run_id that a sweep wrote", excerpt(id)));
    const bool only_copy = is_only_copy(id);
    Row& row = rows.emplace_back(Row{{"run_id", id}});
    for (std::size_t i = 0; i < header.size(); ++i) {
      const bool standard = is_standard(header[i]);
      if (header[i].empty() || csv.text(i).empty() || (standard && !only_copy)) continue;
      const bool number = standard && !holds_text(header[i]);
      row[header[i]] = number ? plain_number(csv, i) : utf8_text(csv, csv.text(i));
    }
  }
  return rows;
}

std::string TableFile::format(const std::vector<Row>& rows) {
  for (const Row& row : rows) widen(columns_, row);
  return csv_table(columns_, rows);
}

void TableFile::replace(const std::string& bytes) {
  if (!fs::exists(path_) || read_file(path_, SIZE_MAX) != bytes) keep_file(path_, bytes);
  size_ = bytes.size();
}

bool TableFile::append(const std::vector<Row>& rows) {
  std::string lines;
  for (const Row& row : rows) {
    if (widen(columns_, row)) return false;
    lines += csv_line(columns_, row);
  }
  if (std::error_code ignored; fs::file_size(path_, ignored) != size_) return false;
  const Descriptor file(path_, O_WRONLY | O_APPEND);
  if (!file.is_open() || !file.write_all(lines)) {
    const std::string cause = std::strerror(errno);
    std::error_code ignored;  // If this fails too, the next sweep drops the torn row.
    fs::resize_file(path_, size_, ignored);
    throw std::runtime_error(fmt::format("cannot write {}: {}", path_.string(), cause));
  }
  size_ += lines.size();
  return true;
}

}  // namespace pocketpath

// One of a sweep's CSV files: read as a crash or a spreadsheet left it, and grown by whole rows.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "experiments/measure/result_rows.h"

namespace pocketpath {

class TableFile {
 public:
  TableFile(std::filesystem::path path, Columns columns)
      : path_(std::move(path)), standard_(std::move(columns)), columns_(standard_) {}

  const std::filesystem::path& path() const { return path_; }

  /// The file's rows, less a last one that was cut short; none if there is no file. Of a run that
  /// `is_only_copy` does not take, only the id and the user's own columns are read. Numbers are
  /// respelled with decimal points. Throws InputError with the line and the cause.
  std::vector<Row> read(const std::function<bool(const std::string&)>& is_only_copy);

  /// The whole file for these rows, with any further columns that they have.
  std::string format(const std::vector<Row>& rows);

  void replace(const std::string& bytes);

  /// Adds all of the rows or, throwing, none. Returns false, having done nothing, if the file must
  /// be replaced instead: it lacks a column, or is not as this object left it.
  bool append(const std::vector<Row>& rows);

 private:
  bool is_standard(const std::string& column) const;

  std::filesystem::path path_;
  Columns standard_;
  Columns columns_;
  std::uintmax_t size_ = 0;
};

}  // namespace pocketpath

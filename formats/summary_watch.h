// Warns, once, of a row that seems to be a spreadsheet's total rather than data.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "formats/csv.h"
#include "formats/files.h"
#include "geometry/point.h"

namespace pocketpath {

class SummaryWatch {
 public:
  /// `noun` is what a row is taken for, such as "query".
  SummaryWatch(std::string source, std::string_view noun, Notify notify)
      : source_(std::move(source)), noun_(noun), notify_(std::move(notify)) {}

  /// Takes the reader's row, and the points in it.
  void note(const CsvReader& csv, Point first, Point second = {});
  /// After the last row.
  void finish();

 private:
  void warn(std::string_view sign);

  std::string source_;
  std::string_view noun_;
  Notify notify_;  ///< Empty once it has warned.
  std::size_t rows_ = 0;
  std::size_t line_ = 0;
  std::array<Point, 2> last_{};
  std::array<Point, 2> sums_{};  ///< Of the rows before the last.
};

}  // namespace pocketpath

// A distance matrix out, as CSV with a line for each pair and round-trip digits.
//
//   MatrixWriter writer(sources.ids, targets.ids, print);
//   writer.add_rows(0, lengths);
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pocketpath {

class MatrixWriter {
 public:
  /// Writes the header.
  MatrixWriter(std::span<const std::string> sources, std::span<const std::string> targets,
               std::function<void(std::string_view)> write);

  /// Whole rows from `first` on, in which NaN is `inside` and infinity `unreachable`.
  void add_rows(std::size_t first, std::span<const double> lengths);

 private:
  std::vector<std::string> sources_;  ///< As cells, each with its comma.
  std::vector<std::string> targets_;
  std::function<void(std::string_view)> write_;
  std::vector<std::string> pieces_;
};

}  // namespace pocketpath

#include "formats/matrix_file.h"

#include <tbb/parallel_for.h>

#include <cmath>

#include "formats/csv.h"
#include "formats/number_text.h"

namespace pocketpath {
namespace {

std::vector<std::string> cells_of(std::span<const std::string> ids) {
  std::vector<std::string> cells;
  for (const std::string& id : ids) cells.push_back(csv_value(id) + ',');
  return cells;
}

}  // namespace

MatrixWriter::MatrixWriter(std::span<const std::string> sources,
                           std::span<const std::string> targets,
                           std::function<void(std::string_view)> write)
    : sources_(cells_of(sources)), targets_(cells_of(targets)), write_(std::move(write)) {
  write_("source,target,status,length\n");
}

void MatrixWriter::add_rows(std::size_t first, std::span<const double> lengths) {
  constexpr std::size_t kLinesInPiece = 4096;
  pieces_.resize((lengths.size() + kLinesInPiece - 1) / kLinesInPiece);
  tbb::parallel_for(std::size_t{0}, pieces_.size(), [&](std::size_t piece) {
    std::string text = std::move(pieces_[piece]);  // Neighbours would share a cache line.
    text.clear();
    const std::size_t end = std::min(lengths.size(), (piece + 1) * kLinesInPiece);
    for (std::size_t i = piece * kLinesInPiece; i < end; ++i) {
      text.append(sources_[first + i / targets_.size()]).append(targets_[i % targets_.size()]);
      if (std::isfinite(lengths[i])) {
        append_number(text.append("ok,"), lengths[i]) += '\n';
      } else {
        text += std::isnan(lengths[i]) ? "inside,\n" : "unreachable,\n";
      }
    }
    pieces_[piece] = std::move(text);
  });
  for (const std::string& text : pieces_) write_(text);
}

}  // namespace pocketpath

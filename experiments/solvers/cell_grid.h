// A domain as the grid that it was drawn on, and the endpoints that the GPPC's rules allow on it.
//
// Cell (x, y) covers [x, x + 1] by [y, y + 1]. An endpoint names a free cell by its least corner.
// Where two walls touch at that corner, a path must leave into the cell; our reader of scenarios
// says so by moving such an endpoint a hair into it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "geometry/domain/path_finder.h"

namespace pocketpath {

class CellGrid {
 public:
  /// Ends at the last free row and column. Throws InputError, saying why, if the domain is no grid.
  explicit CellGrid(const Domain& domain);

  int width() const { return width_; }
  int height() const { return height_; }
  /// Whether each cell is free, row by row.
  const std::vector<bool>& cells() const { return cells_; }

  /// Of the cell that holds p.
  static Point corner_of(Point p) { return {std::floor(p.x), std::floor(p.y)}; }
  /// Whether p is at its cell's least corner, or a hair from it.
  static bool names_cell(Point p) {
    const Point offset = p - corner_of(p);
    return offset.x <= kHair && offset.y <= kHair && (offset.x == 0) == (offset.y == 0);
  }

  /// Of the cell that holds p. All outside the grid is blocked.
  bool is_free(Point p) const {
    return p.x >= 0 && p.y >= 0 && p.x < width_ && p.y < height_ && cells_[index_of(p)];
  }
  /// For a p within the grid.
  std::size_t index_of(Point p) const {
    return static_cast<std::size_t>(p.y) * static_cast<std::size_t>(width_) +
           static_cast<std::size_t>(p.x);
  }

  /// Why the rules do not allow this endpoint. Empty if they do, or if it is not in free space.
  std::string objection(Point p) const;

  /// The endpoint that names the cell of p, or else a free cell that p touches.
  Point endpoint_near(Point p) const;

  /// For each free cell, a number that it shares with just those that a path leads to.
  std::vector<std::uint32_t> pieces() const;

 private:
  /// Allows for the rounding of the reader's move.
  static constexpr double kHair = 2e-9;

  bool walls_touch_at(Point corner) const;
  /// A point of a free cell that p is in or on; p itself if there is none.
  Point free_side(Point p) const;

  int width_ = 0;
  int height_ = 0;
  std::vector<bool> cells_;
};

}  // namespace pocketpath

#include "experiments/solvers/cell_grid.h"

#include <fmt/format.h>

namespace pocketpath {
namespace {

/// Entries number their cells with an int.
constexpr double kMostCells = std::numeric_limits<int>::max();

[[noreturn]] void refuse_map(const std::string& cause) {
  throw InputError("a GPPC entry needs a grid, such as a MovingAI .map, but " + cause);
}

void require_grid(const Domain& domain) {
  if (!domain.is_bounded() || domain.vertex_count() == 0) refuse_map("this map has no enclosure");
  for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
    const Point a = domain.vertex(v);
    const Point b = domain.vertex(domain.next(v));
    if (a == CellGrid::corner_of(a) && a.x >= 0 && a.y >= 0 && (a.x == b.x || a.y == b.y)) continue;
    refuse_map(
        fmt::format("the wall from {},{} to {},{} is not on the lines of one", a.x, a.y, b.x, b.y));
  }
  if (const Point size = domain.bounds().high; size.x * size.y > kMostCells) {
    refuse_map(fmt::format("{} by {} cells are too many", size.x, size.y));
  }
}

}  // namespace

CellGrid::CellGrid(const Domain& domain) {
  require_grid(domain);
  width_ = static_cast<int>(domain.bounds().high.x);
  height_ = static_cast<int>(domain.bounds().high.y);
  cells_.resize(index_of({0, domain.bounds().high.y}));
  // Marks the cells that have a wall on their left. A cell is free after an odd number of those.
  for (std::uint32_t v = 0; v < domain.vertex_count(); ++v) {
    const Point a = domain.vertex(v);
    const Point b = domain.vertex(domain.next(v));
    if (a.x == width_) continue;
    for (Point p = std::min(a, b); p.y < std::max(a.y, b.y); ++p.y) cells_[index_of(p)].flip();
  }
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    if (i % static_cast<std::size_t>(width_) != 0 && cells_[i - 1]) cells_[i].flip();
  }
}

bool CellGrid::walls_touch_at(Point corner) const {
  return is_free(corner - Point{1, 1}) && !is_free(corner - Point{1, 0}) &&
         !is_free(corner - Point{0, 1});
}

Point CellGrid::free_side(Point p) const {
  const Point corner = corner_of(p);
  const Point back{p.x == corner.x ? 1.0 : 0.0, p.y == corner.y ? 1.0 : 0.0};
  for (const Point side : {p, p - Point{back.x, 0}, p - Point{0, back.y}, p - back}) {
    if (is_free(side)) return side;
  }
  return p;
}

std::string CellGrid::objection(Point p) const {
  if (!is_free(free_side(p))) return {};
  if (!is_free(p) || !names_cell(p)) return "is not the least corner of a free cell";
  if (p == corner_of(p) && walls_touch_at(p)) {
    return "is where two walls touch, which the GPPC's paths may leave on one side only";
  }
  return {};
}

Point CellGrid::endpoint_near(Point p) const {
  const Point corner = corner_of(free_side(p));
  if (!is_free(corner)) return p;
  return walls_touch_at(corner) ? corner + Point{kHair / 2, kHair / 2} : corner;
}

std::vector<std::uint32_t> CellGrid::pieces() const {
  std::vector<std::uint32_t> pieces(cells_.size(), kNone);
  std::vector<Point> reached;
  std::uint32_t piece = 0;
  const auto reach = [&](Point p) {
    if (!is_free(p) || pieces[index_of(p)] != kNone) return;
    pieces[index_of(p)] = piece;
    reached.push_back(p);
  };
  for (Point seed; seed.y < height_; ++seed.y) {
    for (seed.x = 0; seed.x < width_; ++seed.x, ++piece) {
      for (reach(seed); !reached.empty();) {
        const Point p = reached.back();
        reached.pop_back();
        for (const Point step : {Point{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) reach(p + step);
      }
    }
  }
  return pieces;
}

}  // namespace pocketpath

// A GPPC entry that aborts unless it is called as the competition would. It walks along the cells'
// edges, from corner to corner of free cells, and gives its path a step at a time.
// $ENTRY_FAULT makes it misbehave.
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace GPPC {
struct xyLoc {
  double x, y;
};
}  // namespace GPPC

namespace {

bool has_preprocessed = false;
const std::vector<bool>* cells;
int columns;
std::string index_file;

void require(bool holds) {
  if (!holds) std::abort();
}

bool has_fault(const std::string& name) {
  const char* fault = std::getenv("ENTRY_FAULT");
  return fault && name == fault;
}

int cell_of(GPPC::xyLoc p) {
  require(p.x == std::floor(p.x) && p.y == std::floor(p.y) && p.x >= 0 && p.x < columns);
  const int cell = static_cast<int>(p.y) * columns + static_cast<int>(p.x);
  require(cells->at(cell));
  return cell;
}

GPPC::xyLoc corner_of(int cell) {
  const int row = cell / columns;
  return {static_cast<double>(cell % columns), static_cast<double>(row)};
}

}  // namespace

std::string GetName() { return "strict"; }

void PreprocessMap(const std::vector<bool>& bits, int width, int, const std::string& file) {
  require(!has_fault("preprocess"));
  has_preprocessed = true;
  const std::string ballast(100 << 20, 'x');
  std::ofstream(file) << "12345";
  std::ofstream("index_data/relative") << ballast.substr(0, 3);
  for (std::size_t i = 0; i < bits.size(); ++i) {
    std::cout << (bits[i] ? '.' : '@') << ((i + 1) % width == 0 ? "\n" : "");
  }
}

void* PrepareForSearch(const std::vector<bool>& bits, int width, int, const std::string& file) {
  require(!has_preprocessed && std::ifstream("index_data/relative").good());
  cells = &bits;
  columns = width;
  index_file = file;
  return new char[1 << 20];
}

bool GetPath(void*, GPPC::xyLoc s, GPPC::xyLoc t, std::vector<GPPC::xyLoc>& path) {
  require(!has_fault("query") && std::ifstream(index_file).good());
  if (has_fault("never-done")) return false;
  const int from = cell_of(s);
  const int to = cell_of(t);
  if (from == to) return true;
  if (has_fault("straight")) return path = {s, t}, true;

  const int count = static_cast<int>(cells->size());
  std::vector<int> next(count, -1);
  std::vector<int> reached{to};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const int u = reached[i];
    const int x = u % columns;
    for (const int v :
         {x > 0 ? u - 1 : -1, x + 1 < columns ? u + 1 : -1, u - columns, u + columns}) {
      if (v < 0 || v >= count || !(*cells)[v] || next[v] >= 0 || v == to) continue;
      next[v] = u;
      reached.push_back(v);
    }
  }
  if (next[from] < 0) return true;
  path.push_back(path.empty() ? s : corner_of(next[cell_of(path.back())]));
  return cell_of(path.back()) == to;
}

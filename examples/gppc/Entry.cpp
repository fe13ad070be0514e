// pocketpath's entry to the any-angle track of the Grid-based Path Planning Competition: `fast`,
// with exact answers. For the competition, put this in place of the startkit's Entry.cpp, and build
// with -std=c++20 and -lpocketpath. For `race`, `measure` or a spec:
//
//   c++ -std=c++20 -O3 -shared -fPIC Entry.cpp -o entry.so -lpocketpath
#include <pocketpath/oracle.h>

#include <string>
#include <vector>

namespace GPPC {
struct xyLoc {
  double x, y;
};
}  // namespace GPPC

namespace {

struct Search {
  std::vector<bool> cells;
  int width;
  pocketpath::Router router;

  bool is_free(int x, int y) const { return x >= 0 && y >= 0 && cells[y * width + x]; }

  /// Where two walls touch at an endpoint, the rules let a path leave only into its own cell.
  pocketpath::Point place(GPPC::xyLoc end) const {
    constexpr double kIntoCell = 1e-9;
    const int x = static_cast<int>(end.x);
    const int y = static_cast<int>(end.y);
    const bool walls_touch = is_free(x - 1, y - 1) && !is_free(x - 1, y) && !is_free(x, y - 1);
    const double move = walls_touch ? kIntoCell : 0;
    return {end.x + move, end.y + move};
  }
};

}  // namespace

std::string GetName() { return "pocketpath-fast"; }

void PreprocessMap(const std::vector<bool>& cells, int width, int height, const std::string& file) {
  std::string map = "type octile\nheight " + std::to_string(height) + "\nwidth " +
                    std::to_string(width) + "\nmap";
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i % width == 0) map += '\n';
    map += cells[i] ? '.' : '@';
  }
  pocketpath::Oracle::from_text(map, "fast", 0).save(file);
}

void* PrepareForSearch(const std::vector<bool>& cells, int width, int /*height*/,
                       const std::string& file) {
  return new Search{cells, width, pocketpath::Router(pocketpath::Oracle::load(file))};
}

/// The path is empty if there is none, or if the ends are equal.
bool GetPath(void* data, GPPC::xyLoc s, GPPC::xyLoc t, std::vector<GPPC::xyLoc>& path) {
  Search& search = *static_cast<Search*>(data);
  path.clear();
  if (s.x == t.x && s.y == t.y) return true;
  if (const auto found = search.router.path(search.place(s), search.place(t))) {
    for (const auto& [x, y] : found->vertices) path.push_back({x, y});
    path.front() = s;
    path.back() = t;
  }
  return true;
}

#include "experiments/solvers/gppc_entry.h"

#include <fmt/format.h>
#include <malloc.h>

#include <cfenv>
#include <numeric>

#include "experiments/processes/scratch_folder.h"
#include "experiments/solvers/cell_grid.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

/// An entry's points are two doubles, and so are passed and stored as ours are.
static_assert(sizeof(Point) == 2 * sizeof(double) && std::is_trivially_copyable_v<Point>);

using Preprocess = void(const std::vector<bool>&, int, int, const std::string&);
using Prepare = void*(const std::vector<bool>&, int, int, const std::string&);
using GetPath = bool(void*, Point, Point, std::vector<Point>&);
using GetName = std::string();

/// As libstdc++ spells them.
constexpr const char* kPreprocess =
    "_Z13PreprocessMapRKSt6vectorIbSaIbEEiiRKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE";
constexpr const char* kPrepare =
    "_Z16PrepareForSearchRKSt6vectorIbSaIbEEiiRKNSt7__cxx1112basic_stringIcSt11char_"
    "traitsIcESaIcEEE";
constexpr const char* kGetPath = "_Z7GetPathPvN4GPPC5xyLocES1_RSt6vectorIS1_SaIS1_EE";
constexpr const char* kGetName = "_Z7GetNameB5cxx11v";

/// Where entries expect to keep their files, from the folder that they run in.
constexpr const char* kIndexFolder = "index_data";

struct Entry {
  explicit Entry(const SharedLibrary& library)
      : preprocess(library.require<Preprocess>(kPreprocess, "the GPPC's PreprocessMap")),
        prepare(library.require<Prepare>(kPrepare, "the GPPC's PrepareForSearch")),
        get_path(library.require<GetPath>(kGetPath, "the GPPC any-angle track's GetPath")),
        get_name(library.require<GetName>(kGetName, "the GPPC's GetName")) {}

  /// Absolute, for an entry that reads it during its queries.
  std::string file_in(const fs::path& folder) const {
    return (folder / kIndexFolder).string() + "/" + get_name() + "-map";
  }

  Preprocess* preprocess;
  Prepare* prepare;
  GetPath* get_path;
  GetName* get_name;
};

class WorkingIn {
 public:
  explicit WorkingIn(const fs::path& folder) { fs::current_path(folder); }
  WorkingIn(const WorkingIn&) = delete;
  WorkingIn& operator=(const WorkingIn&) = delete;
  ~WorkingIn() {
    std::error_code ignored;
    fs::current_path(before_, ignored);
  }

 private:
  fs::path before_ = fs::current_path();
};

std::size_t heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

double file_bytes(const fs::path& folder) {
  std::uintmax_t total = 0;
  for (const fs::directory_entry& file : fs::recursive_directory_iterator(folder)) {
    if (file.is_regular_file()) total += file.file_size();
  }
  return static_cast<double>(total);
}

/// Makes a path that starts at the corner of the cell of `end` start at `end`. One that starts
/// elsewhere is left for the checks to find.
void start_at(Point end, std::vector<Point>& path) {
  const Point corner = CellGrid::corner_of(end);
  if (path.size() < 2 || path[0] != corner) return;
  const Point edge = path[1] - corner;
  if (CellGrid::names_cell(end) && in_range(edge) && edge == CellGrid::corner_of(edge)) {
    // Going back a hair to the corner would cost more than the checks allow on a short path, and
    // going straight on could cut a corner that the edge grazes. So aim for its first grid point.
    const auto steps = static_cast<double>(
        std::gcd(static_cast<std::int64_t>(edge.x), static_cast<std::int64_t>(edge.y)));
    if (steps <= 1) {
      path[0] = end;
      return;
    }
    path[0] = corner + Point{edge.x / steps, edge.y / steps};
  }
  path.insert(path.begin(), end);
}

class GppcFinder final : public PathFinder {
 public:
  GppcFinder(const ExternalSolver& solver, const Domain& domain, double epsilon, unsigned threads)
      : domain_(domain), grid_(domain), pieces_(grid_.pieces()), factor_(solver.factor(epsilon)) {
    fs::create_directory(scratch_.path() / kIndexFolder);
    setenv("OMP_NUM_THREADS", fmt::to_string(threads).c_str(), 1);
    const WorkingIn inside(scratch_.path());
    Stopwatch watch;
    preprocess(solver.library);
    report_.structures.push_back({"preprocessing", watch.lap(), 0});
    report_.figures.emplace_back("preprocessed_bytes", file_bytes(scratch_.path()));

    const Entry entry{SharedLibrary(solver.library)};
    get_path_ = entry.get_path;
    file_ = entry.file_in(scratch_.path());
    const std::size_t before = heap_bytes();
    watch.lap();
    data_ = entry.prepare(grid_.cells(), grid_.width(), grid_.height(), file_);
    const double seconds = watch.lap();
    report_.structures.push_back({"heap", seconds, std::max(before, heap_bytes()) - before});
  }
  GppcFinder(const GppcFinder&) = delete;
  GppcFinder& operator=(const GppcFinder&) = delete;
  ~GppcFinder() override { std::fesetenv(FE_DFL_ENV); }  // The checks' exact predicates need it.

  const Domain& domain() const override { return domain_; }
  IndexReport report() const override { return report_; }
  std::unique_ptr<PathQuery> make_query() const override { return std::make_unique<Asker>(*this); }

 private:
  class Asker final : public PathQuery {
   public:
    explicit Asker(const GppcFinder& finder) : finder_(finder) {}

    Answer distance(Point s, Point t) override { return finder_.path(s, t, unwanted_); }
    Answer path(Point s, Point t, std::vector<Point>& vertices) override {
      return finder_.path(s, t, vertices);
    }
    Trace trace(Point s, Point t) override {
      return {.answer = distance(s, t), .query_case = {}, .factor = finder_.factor_};
    }

   private:
    const GppcFinder& finder_;
    std::vector<Point> unwanted_;
  };

  void preprocess(const std::string& library) const {
    const Forked done = run_forked([&] {
      const Entry entry{SharedLibrary(library)};
      entry.preprocess(grid_.cells(), grid_.width(), grid_.height(),
                       entry.file_in(scratch_.path()));
      return std::string();
    });
    if (done.threw) throw std::runtime_error("the entry's preprocessing failed: " + done.said);
    if (!done.death.empty()) throw std::runtime_error("the entry's preprocessing " + done.death);
  }

  Answer path(Point s, Point t, std::vector<Point>& vertices) const {
    vertices.clear();
    if (!grid_.is_free(s) || !grid_.is_free(t)) return Answer::without_path(Status::kInside);
    // A warm-up's query must not hang or crash an entry that every query of the user's would suit.
    if (!(CellGrid::names_cell(s) && CellGrid::names_cell(t)) &&
        pieces_[grid_.index_of(s)] != pieces_[grid_.index_of(t)]) {
      return Answer::without_path(Status::kUnreachable);
    }
    const Point from = CellGrid::corner_of(s);
    const Point to = CellGrid::corner_of(t);
    // An entry may give its path in parts. It is asked the same again, with the path so far.
    while (!get_path_(data_, from, to, vertices)) continue;

    if (from == to && vertices.size() < 2) {
      vertices = {s, t};
    } else if (vertices.empty()) {
      return Answer::without_path(Status::kUnreachable);
    } else {
      if (s != from) start_at(s, vertices);
      if (t != to) {
        std::ranges::reverse(vertices);
        start_at(t, vertices);
        std::ranges::reverse(vertices);
      }
    }
    return {true, path_length(vertices), 0};
  }

  const Domain& domain_;
  CellGrid grid_;
  std::vector<std::uint32_t> pieces_;
  double factor_;
  ScratchFolder scratch_;
  std::string file_;  ///< The entry may keep a reference to it, as to the cells.
  GetPath* get_path_ = nullptr;
  void* data_ = nullptr;
  IndexReport report_;
};

}  // namespace

bool is_gppc_entry(const SharedLibrary& library) {
  return std::ranges::any_of(std::array{kPreprocess, kPrepare, kGetPath, kGetName},
                             [&](const char* symbol) { return library.find<void()>(symbol); });
}

void check_gppc_entry(const SharedLibrary& library) { static_cast<void>(Entry(library)); }

std::unique_ptr<PathFinder> build_gppc_entry(const ExternalSolver& solver, const Domain& domain,
                                             double epsilon, unsigned threads) {
  return std::make_unique<GppcFinder>(solver, domain, epsilon, threads);
}

}  // namespace pocketpath

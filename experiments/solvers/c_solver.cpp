#include "experiments/solvers/c_solver.h"

#include <fmt/format.h>

#include <cfenv>
#include <cstring>

#include "pocketpath/solver.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

constexpr const char* kVersion = "pocketpath_solver_version";
constexpr const char* kBuild = "pocketpath_solver_build";
constexpr const char* kPath = "pocketpath_solver_path";

/// More is taken for a count that was never set.
constexpr std::size_t kMostPathVertices = std::size_t{1} << 26;

static_assert(sizeof(Point) == sizeof(pocketpath_point) && std::is_trivially_copyable_v<Point>);

struct Functions {
  explicit Functions(const SharedLibrary& library) {
    const std::uint32_t version = library.require<decltype(pocketpath_solver_version)>(kVersion)();
    if (version != POCKETPATH_SOLVER_VERSION) {
      library.refuse(
          fmt::format("it is for version {} of pocketpath/solver.h, but this program "
                      "has version {}",
                      version, POCKETPATH_SOLVER_VERSION));
    }
    build = library.require<decltype(pocketpath_solver_build)>(kBuild);
    path = library.require<decltype(pocketpath_solver_path)>(kPath);
    distance = library.find<decltype(pocketpath_solver_distance)>("pocketpath_solver_distance");
    bytes = library.find<decltype(pocketpath_solver_bytes)>("pocketpath_solver_bytes");
    free = library.find<decltype(pocketpath_solver_free)>("pocketpath_solver_free");
  }

  decltype(&pocketpath_solver_build) build;
  decltype(&pocketpath_solver_path) path;
  decltype(&pocketpath_solver_distance) distance;
  decltype(&pocketpath_solver_bytes) bytes;
  decltype(&pocketpath_solver_free) free;
};

[[gnu::noinline]] Answer without_path(std::int32_t status) {
  if (status == POCKETPATH_INSIDE) return Answer::without_path(Status::kInside);
  if (status == POCKETPATH_UNREACHABLE) return Answer::without_path(Status::kUnreachable);
  throw std::runtime_error(
      fmt::format("the solver returned {} from a query, which is none of POCKETPATH_OK, "
                  "POCKETPATH_INSIDE and POCKETPATH_UNREACHABLE",
                  status));
}

[[noreturn]] void refuse_path(const pocketpath_point* vertices, std::size_t count) {
  throw std::runtime_error(
      vertices ? fmt::format("the solver gave a path of {} vertices; it must have from 2 to {}",
                             count, kMostPathVertices)
               : "the solver returned POCKETPATH_OK, but gave no vertices");
}

class CQuery final : public PathQuery {
 public:
  CQuery(const Functions& functions, void* solver, double factor)
      : call_(functions), solver_(solver), factor_(factor) {}

  Answer distance(Point s, Point t) override {
    double length = kUnset;
    const pocketpath_point* given = nullptr;
    std::size_t count = 0;
    const std::int32_t status =
        call_.distance ? call_.distance(solver_, {s.x, s.y}, {t.x, t.y}, &length)
                       : call_.path(solver_, {s.x, s.y}, {t.x, t.y}, &length, &given, &count);
    return status == POCKETPATH_OK ? Answer{true, length, 0} : without_path(status);
  }

  Answer path(Point s, Point t, std::vector<Point>& vertices) override {
    double length = kUnset;
    const pocketpath_point* given = nullptr;
    std::size_t count = 0;
    const std::int32_t status =
        call_.path(solver_, {s.x, s.y}, {t.x, t.y}, &length, &given, &count);
    if (status != POCKETPATH_OK) {
      vertices.clear();
      return without_path(status);
    }
    if (!given || count < 2 || count > kMostPathVertices) refuse_path(given, count);
    const auto* first = reinterpret_cast<const Point*>(given);
    vertices.assign(first, first + count);
    return {true, length, 0};
  }

  Trace trace(Point s, Point t) override {
    return {.answer = distance(s, t), .query_case = {}, .factor = factor_};
  }

 private:
  /// Fails every check.
  static constexpr double kUnset = std::numeric_limits<double>::quiet_NaN();

  Functions call_;
  void* solver_;
  double factor_;
};

class CFinder final : public PathFinder {
 public:
  CFinder(const ExternalSolver& solver, const Domain& domain, double epsilon, unsigned threads)
      : call_(SharedLibrary(solver.library)),
        domain_(domain),
        factor_(solver.factor(epsilon)),
        argument_(solver.argument) {
    // Copies, so that a solver that writes to them cannot change what it is checked against.
    for (const Point p : domain.vertices()) vertices_.push_back({p.x, p.y});
    for (std::uint32_t i = 0; i < domain.obstacle_count(); ++i) {
      starts_.push_back(domain.first_vertex(i));
      pieces_.push_back(domain.component_of(domain.first_vertex(i)));
    }
    starts_.push_back(domain.vertex_count());
    problem_ = {.ring_count = domain.obstacle_count(),
                .ring_starts = starts_.data(),
                .vertices = vertices_.data(),
                .ring_pieces = pieces_.data(),
                .is_convex = domain.is_convex(),
                .is_enclosed = domain.is_bounded(),
                .epsilon = epsilon,
                .threads = threads,
                .argument = argument_.c_str()};
    const char* error = nullptr;
    Stopwatch watch;
    solver_ = call_.build(&problem_, &error);
    build_s_ = watch.lap();
    if (solver_) return;
    throw std::runtime_error(
        fmt::format("the solver's build failed: {}", error ? error : "it gave no reason"));
  }
  CFinder(const CFinder&) = delete;
  CFinder& operator=(const CFinder&) = delete;

  ~CFinder() override {
    if (call_.free) call_.free(solver_);
    std::fesetenv(FE_DFL_ENV);  // The checks' exact predicates need it.
  }

  const Domain& domain() const override { return domain_; }
  std::unique_ptr<PathQuery> make_query() const override {
    return std::make_unique<CQuery>(call_, solver_, factor_);
  }
  IndexReport report() const override {
    if (!call_.bytes) return {};
    return {.structures = {{"index", build_s_, call_.bytes(solver_)}}, .figures = {}};
  }

 private:
  Functions call_;
  const Domain& domain_;
  double factor_;
  std::string argument_;
  std::vector<pocketpath_point> vertices_;
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> pieces_;
  pocketpath_problem problem_{};
  void* solver_ = nullptr;
  double build_s_ = 0;
};

}  // namespace

bool is_c_solver(const SharedLibrary& library) {
  return library.find<void()>(kVersion) || library.find<void()>(kBuild) ||
         library.find<void()>(kPath);
}

void check_c_solver(const SharedLibrary& library) { static_cast<void>(Functions(library)); }

std::unique_ptr<PathFinder> build_c_solver(const ExternalSolver& solver, const Domain& domain,
                                           double epsilon, unsigned threads) {
  return std::make_unique<CFinder>(solver, domain, epsilon, threads);
}

}  // namespace pocketpath

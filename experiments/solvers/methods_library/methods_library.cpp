// The built-in methods behind pocketpath/solver.h, chosen by the argument. A race of
// methods.so@ehl against ehl shows what the interface costs.
#include <tbb/task_arena.h>

#include "library/methods.h"
#include "pocketpath/solver.h"

namespace pocketpath {
namespace {

struct Solver {
  std::unique_ptr<PathFinder> finder;
  std::unique_ptr<PathQuery> query;
  std::vector<Point> path;
};

Domain domain_of(const pocketpath_problem& problem) {
  Walls walls{{},
              {problem.ring_pieces, problem.ring_pieces + problem.ring_count},
              problem.is_enclosed != 0};
  for (std::size_t i = 0; i < problem.ring_count; ++i) {
    Ring& ring = walls.rings.emplace_back();
    for (std::size_t v = problem.ring_starts[i]; v < problem.ring_starts[i + 1]; ++v) {
      ring.push_back({problem.vertices[v].x, problem.vertices[v].y});
    }
  }
  return problem.is_convex ? Domain(walls.rings) : Domain::within_walls(std::move(walls));
}

std::int32_t give(const Answer& answer, double* length) {
  *length = answer.length;
  if (answer.ok) return POCKETPATH_OK;
  return answer.status() == Status::kInside ? POCKETPATH_INSIDE : POCKETPATH_UNREACHABLE;
}

}  // namespace
}  // namespace pocketpath

using namespace pocketpath;

uint32_t pocketpath_solver_version() { return POCKETPATH_SOLVER_VERSION; }

void* pocketpath_solver_build(const pocketpath_problem* problem, const char** error) try {
  const Method& method = find_method(problem->argument);
  method.check_epsilon(problem->epsilon);
  auto solver = std::make_unique<Solver>();
  solver->finder = tbb::task_arena(static_cast<int>(problem->threads)).execute([&] {
    return method.build(domain_of(*problem), {.epsilon = problem->epsilon});
  });
  solver->query = solver->finder->make_query();
  return solver.release();
} catch (const std::exception& failure) {
  static std::string message;
  message = failure.what();
  *error = message.c_str();
  return nullptr;
}

int32_t pocketpath_solver_distance(void* solver, pocketpath_point s, pocketpath_point t,
                                   double* length) {
  return give(static_cast<Solver*>(solver)->query->distance({s.x, s.y}, {t.x, t.y}), length);
}

int32_t pocketpath_solver_path(void* solver, pocketpath_point s, pocketpath_point t, double* length,
                               const pocketpath_point** vertices, size_t* count) {
  Solver& own = *static_cast<Solver*>(solver);
  const Answer answer = own.query->path({s.x, s.y}, {t.x, t.y}, own.path);
  *vertices = reinterpret_cast<const pocketpath_point*>(own.path.data());
  *count = own.path.size();
  return give(answer, length);
}

size_t pocketpath_solver_bytes(void* solver) {
  return static_cast<Solver*>(solver)->finder->report().bytes();
}

void pocketpath_solver_free(void* solver) { delete static_cast<Solver*>(solver); }

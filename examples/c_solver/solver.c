// Dijkstra's search on the visibility graph of convex obstacles, as a solver for pocketpath.
//
//   cc -std=c11 -O2 -shared -fPIC solver.c -o solver.so -lm
#include <math.h>
#include <pocketpath/solver.h>
#include <stdbool.h>
#include <stdlib.h>

typedef pocketpath_point Point;

typedef struct {
  Point at;
  double distance;  // To t.
  size_t next;
  bool is_settled;
} Node;

typedef struct {
  const pocketpath_problem* map;
  size_t count;  // Of nodes: s, t, and then the vertices.
  Node* nodes;
  Point* path;
} Solver;

// Above 0 if c is left of the line from a to b. Rounding can mislead it if they are nearly in line.
static double turn(Point a, Point b, Point c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

// A segment misses a convex obstacle if its own line, or that of a wall, keeps them apart.
static bool is_free(const pocketpath_problem* map, Point a, Point b) {
  for (size_t ring = 0; ring < map->ring_count; ++ring) {
    const size_t first = map->ring_starts[ring], end = map->ring_starts[ring + 1];
    bool is_apart = false, left = a.x == b.x && a.y == b.y, right = left;
    for (size_t v = first; v < end && !is_apart; ++v) {
      const Point p = map->vertices[v], q = map->vertices[v + 1 < end ? v + 1 : first];
      is_apart = turn(p, q, a) <= 0 && turn(p, q, b) <= 0;
      left |= turn(a, b, p) > 0;
      right |= turn(a, b, p) < 0;
    }
    if (!is_apart && left && right) return false;
  }
  return true;
}

uint32_t pocketpath_solver_version(void) { return POCKETPATH_SOLVER_VERSION; }

void* pocketpath_solver_build(const pocketpath_problem* map, const char** error) {
  *error = "it takes only disjoint convex obstacles";
  if (!map->is_convex) return NULL;
  *error = "out of memory";
  Solver* solver = malloc(sizeof *solver);
  if (!solver) return NULL;
  const size_t count = 2 + map->ring_starts[map->ring_count];
  *solver = (Solver){map, count, calloc(count, sizeof(Node)), calloc(count, sizeof(Point))};
  if (solver->nodes && solver->path) return solver;
  pocketpath_solver_free(solver);
  return NULL;
}

int32_t pocketpath_solver_path(void* self, Point s, Point t, double* length, const Point** vertices,
                               size_t* count) {
  Solver* solver = self;
  const pocketpath_problem* map = solver->map;
  if (!is_free(map, s, s) || !is_free(map, t, t)) return POCKETPATH_INSIDE;
  Node* nodes = solver->nodes;
  nodes[0] = (Node){s, INFINITY, 0, false};
  nodes[1] = (Node){t, 0, 1, false};
  for (size_t v = 2; v < solver->count; ++v) {
    nodes[v] = (Node){map->vertices[v - 2], INFINITY, 0, false};
  }
  for (size_t u = 1, nearest; u != 0; u = nearest) {
    nodes[u].is_settled = true;
    nearest = 0;
    for (size_t v = 0; v < solver->count; ++v) {
      if (nodes[v].is_settled) continue;
      const Point a = nodes[u].at, b = nodes[v].at;
      const double through = nodes[u].distance + hypot(a.x - b.x, a.y - b.y);
      if (through < nodes[v].distance && is_free(map, a, b))
        nodes[v] = (Node){b, through, u, false};
      if (nodes[v].distance < nodes[nearest].distance) nearest = v;
    }
  }
  if (isinf(nodes[0].distance)) return POCKETPATH_UNREACHABLE;
  *count = 0;
  for (size_t v = 0; v != 1; v = nodes[v].next) solver->path[(*count)++] = nodes[v].at;
  solver->path[(*count)++] = t;
  *vertices = solver->path;
  *length = nodes[0].distance;
  return POCKETPATH_OK;
}

void pocketpath_solver_free(void* self) {
  Solver* solver = self;
  free(solver->nodes);
  free(solver->path);
  free(solver);
}

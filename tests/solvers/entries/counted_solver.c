// A solver for the empty plane whose work is known: given `STEPS,BYTES`, so many steps for a
// distance, and twice as many for a path. A step reads the next cache line of a ring of that size,
// and takes one branch on a random bit.
#include <math.h>
#include <pocketpath/solver.h>
#include <stdio.h>

enum { kLine = 64, kMostBytes = 4 << 20 };

static volatile char memory[kMostBytes];
static size_t place;
static long steps, bytes;
static uint64_t state = 1;
static pocketpath_point line[2];

static void work(long count) {
  for (long i = 0; i < count; ++i) {
    place = (place + kLine) % bytes;
    state = state * 6364136223846793005u + 1442695040888963407u;
    if (state >> 63) memory[0] = 0;
    (void)memory[place];
  }
}

uint32_t pocketpath_solver_version(void) { return POCKETPATH_SOLVER_VERSION; }

void* pocketpath_solver_build(const pocketpath_problem* problem, const char** error) {
  (void)error;
  if (sscanf(problem->argument, "%ld,%ld", &steps, &bytes) != 2) return NULL;
  work(100 * steps);
  return line;
}

int32_t pocketpath_solver_distance(void* solver, pocketpath_point s, pocketpath_point t,
                                   double* length) {
  (void)solver;
  work(steps);
  *length = sqrt((s.x - t.x) * (s.x - t.x) + (s.y - t.y) * (s.y - t.y));
  return POCKETPATH_OK;
}

int32_t pocketpath_solver_path(void* solver, pocketpath_point s, pocketpath_point t, double* length,
                               const pocketpath_point** vertices, size_t* count) {
  work(steps);
  line[0] = s;
  line[1] = t;
  *vertices = line;
  *count = 2;
  return pocketpath_solver_distance(solver, s, t, length);
}

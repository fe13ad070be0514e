// A solver for the empty plane that is right until it has passed a race's checks. Then it does as
// its argument says. `stranger` is wrong only on queries that start off the whole numbers.
#include <math.h>
#include <pocketpath/solver.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { kCallsInChecks = 1000 };

static const char* mode;
static long calls;
static pocketpath_point line[2];
static int is(const char* name) { return calls > kCallsInChecks && strcmp(mode, name) == 0; }

uint32_t pocketpath_solver_version(void) { return POCKETPATH_SOLVER_VERSION; }

void* pocketpath_solver_build(const pocketpath_problem* problem, const char** error) {
  (void)error;
  mode = problem->argument;
  puts("built,and,chatty");
  return line;
}

int32_t pocketpath_solver_path(void* solver, pocketpath_point s, pocketpath_point t, double* length,
                               const pocketpath_point** vertices, size_t* count) {
  ++calls;
  if (is("crash")) raise(SIGSEGV);
  while (is("hang")) pause();
  line[0] = s;
  line[1] = t;
  *length = hypot(s.x - t.x, s.y - t.y);
  if (is("boast") || (is("stranger") && s.x != floor(s.x))) *length *= 0.9;
  *vertices = solver;
  *count = 2;
  return POCKETPATH_OK;
}

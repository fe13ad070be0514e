// A solver for the empty plane that misbehaves as its argument, or a macro, says.
#include <math.h>
#include <pocketpath/solver.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef VERSION
#define VERSION POCKETPATH_SOLVER_VERSION
#endif

static const char* mode;
static pocketpath_point line[3];
static int is(const char* name) { return strcmp(mode, name) == 0; }

__attribute__((constructor)) static void on_load(void) {
  puts("loaded,and,chatty");
#ifdef CRASH_ON_LOAD
  raise(SIGSEGV);
#endif
}

uint32_t pocketpath_solver_version(void) { return VERSION; }

void* pocketpath_solver_build(const pocketpath_problem* problem, const char** error) {
  mode = problem->argument;
  printf("epsilon %g, threads %u\n", problem->epsilon, problem->threads);
  if (is("refuse")) *error = "not today";
  return is("refuse") ? NULL : line;
}

#ifndef NO_PATH
int32_t pocketpath_solver_path(void* solver, pocketpath_point s, pocketpath_point t, double* length,
                               const pocketpath_point** vertices, size_t* count) {
  (void)solver;
  if (is("crash")) raise(SIGSEGV);
  if (is("exit")) exit(0);
  while (is("hang")) pause();
  line[0] = line[1] = s;
  line[2] = t;
  if (is("detour")) line[1].x += 1e3;
  if (!is("no-length")) *length = line[1].x - s.x + hypot(line[1].x - t.x, s.y - t.y);
  if (!is("no-vertices")) *vertices = line;
  *count = is("endless") ? (size_t)-1 : 3;
  return is("status") ? 7 : POCKETPATH_OK;
}
#endif

size_t pocketpath_solver_bytes(void* solver) { return solver ? 64 : 0; }

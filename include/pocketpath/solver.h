// The C interface by which a shared library is timed and checked beside the built-in methods.
// Define these functions, in any language, and link to nothing of ours:
//
//   cc -O2 -shared -fPIC solver.c -o solver.so
//   pocketpath race map.wkt trips.csv tangent ./solver.so
//
// Calls come one at a time. What the library prints goes to standard error, or to a run's log.
#ifndef POCKETPATH_SOLVER_H
#define POCKETPATH_SOLVER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define POCKETPATH_SOLVER_VERSION 1

/// What a query returns.
enum {
  POCKETPATH_OK = 0,
  POCKETPATH_INSIDE = 1,      ///< An endpoint is not in free space.
  POCKETPATH_UNREACHABLE = 2  ///< Both are, and no path joins them.
};

typedef struct {
  double x, y;
} pocketpath_point;

/// Free space is given by closed walls, or rings, each with the obstacle on its left. Rings do not
/// cross. A path may touch a wall and follow it, but may not pass where two walls touch.
///
/// This and all that it points to last until the solver is freed.
typedef struct {
  size_t ring_count;
  /// Ring i is the vertices from ring_starts[i] up to ring_starts[i + 1]; its first is not
  /// repeated.
  const size_t* ring_starts;
  const pocketpath_point* vertices;
  const uint32_t* ring_pieces;  ///< The connected piece of free space that each ring bounds.
  int32_t is_convex;            ///< Whether the rings are disjoint convex obstacles.
  int32_t is_enclosed;          ///< Whether free space is bounded.
  double epsilon;               ///< The relative error allowed; 0 for an exact solver.
  uint32_t threads;             ///< For the build.
  const char* argument;         ///< The user's text for this solver; empty if there is none.
} pocketpath_problem;

/// Returns POCKETPATH_SOLVER_VERSION.
uint32_t pocketpath_solver_version(void);

/// Returns the solver, which the other functions are given. On failure returns null, and may point
/// `error` at a message that outlives the call.
void* pocketpath_solver_build(const pocketpath_problem* problem, const char** error);

/// With POCKETPATH_OK, gives a path of two vertices or more, from s to t, and its length. The
/// vertices are the solver's, and must last until its next call.
int32_t pocketpath_solver_path(void* solver, pocketpath_point s, pocketpath_point t, double* length,
                               const pocketpath_point** vertices, size_t* count);

/// Optional: the very length that pocketpath_solver_path gives, which is asked in its absence.
int32_t pocketpath_solver_distance(void* solver, pocketpath_point s, pocketpath_point t,
                                   double* length);

/// Optional: the size of all that a query needs.
size_t pocketpath_solver_bytes(void* solver);

/// Optional.
void pocketpath_solver_free(void* solver);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif

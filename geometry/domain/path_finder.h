// What every method offers: an immutable index, and a query object for each thread.
//
//   std::unique_ptr<PathFinder> finder = build_tangent(domain, {});
//   std::unique_ptr<PathQuery> query = finder->make_query();
//   std::vector<Point> path;
//   if (const Answer answer = query->path(s, t, path); answer.ok) use(answer.length, path);
//
// Endpoints must satisfy in_range(). They may lie on boundaries, or far outside the obstacles' box.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geometry/domain/domain.h"
#include "support/archive.h"

namespace pocketpath {

struct Query {
  Point s;
  Point t;
};

enum class Status : std::uint8_t {
  kOk,
  kInside,       ///< An endpoint is not in free space.
  kUnreachable,  ///< Both are, in different components.
};

/// As answers and traces spell it.
constexpr std::string_view name_of(Status status) {
  return status == Status::kOk ? "ok" : status == Status::kInside ? "inside" : "unreachable";
}

struct Answer {
  bool ok = false;         ///< Whether there is a path.
  double length = 0;       ///< Infinite between endpoints that no path joins.
  double lower_bound = 0;  ///< Proven to be at most the true distance, up to rounding.

  /// The answer for a status other than kOk.
  static Answer without_path(Status status) {
    return status == Status::kUnreachable ? Answer{false, kInfinity, kInfinity} : Answer{};
  }
  Status status() const {
    return ok ? Status::kOk : length == kInfinity ? Status::kUnreachable : Status::kInside;
  }
};

/// How one query was answered. The counters are free of noise; a method leaves at 0 those that it
/// does not have.
struct Trace {
  Answer answer;
  std::string_view query_case;   ///< A string literal, such as "visible".
  std::uint64_t candidates = 0;  ///< Vertices that the two endpoints were joined to.
  std::uint64_t hops = 0;        ///< Edges walked, or search nodes expanded.
  std::uint64_t lookups = 0;     ///< Searches in the index's structures.
  /// The promise for this query: length <= factor * d + additive. An infinite factor promises
  /// nothing.
  double factor = 1;
  double additive = 0;
};

/// Owns the scratch space of one thread's queries. Its PathFinder must outlive it.
class PathQuery {
 public:
  virtual ~PathQuery() = default;

  /// The length of the very path that path() gives, to the last bit.
  virtual Answer distance(Point s, Point t) = 0;

  /// Replaces `vertices` by a free path from s to t: two equal points if s = t, empty if not ok.
  virtual Answer path(Point s, Point t, std::vector<Point>& vertices) = 0;

  /// As path(), but no longer and pulled taut, if the method has such a step: straight if the ends
  /// see each other, and otherwise bending only round corners. Its length is that of this path.
  virtual Answer taut_path(Point s, Point t, std::vector<Point>& vertices) {
    return path(s, t, vertices);
  }

  /// As distance(), with counters. Not for timing.
  virtual Trace trace(Point s, Point t) = 0;
};

struct StructureCost {
  std::string name;
  double build_s = 0;     ///< 0 in a loaded index.
  std::size_t bytes = 0;  ///< 0 for a step that leaves nothing behind.
};

struct IndexReport {
  /// Together, all that a query needs, the domain included.
  std::vector<StructureCost> structures;
  /// Figures of the method's own, named as the results' columns, such as "sketch_vertices".
  std::vector<std::pair<std::string, double>> figures;

  std::size_t bytes() const {
    std::size_t total = 0;
    for (const StructureCost& structure : structures) total += structure.bytes;
    return total;
  }
};

/// Keeps its own copy of the domain. Any number of threads may share one.
class PathFinder {
 public:
  virtual ~PathFinder() = default;

  virtual const Domain& domain() const = 0;
  virtual std::unique_ptr<PathQuery> make_query() const = 0;
  virtual IndexReport report() const = 0;

  /// Writes all that the method's loader needs. Only methods that have a loader override this.
  virtual void save(ArchiveWriter& /*out*/) const {
    throw InputError("this method has no saved form");
  }
};

/// How the paper's oracle finds its shortest-path trees: see oracle/paper/shortest_path_trees.h.
enum class TreeSearch : std::uint8_t { kGraph, kWavefront };

/// A build uses the threads of the TBB arena that it is called in.
struct BuildOptions {
  double epsilon = 0.1;                ///< Exact methods ignore it.
  std::size_t memory_limit_bytes = 0;  ///< 0 stands for the memory that the machine has free.
  double cell = 0;                     ///< The side of ehl's grid cells; 0 lets it choose.
  std::optional<TreeSearch> search = std::nullopt;  ///< The paper's; none lets it choose.
  /// Hears, in a long build, which step it is in and about what share of that step is done. It is
  /// called on the thread that began the build. What it throws ends the build.
  std::function<void(std::string_view step, double share)> progress = nullptr;

  void report(std::string_view step, double share) const {
    if (progress) progress(step, share);
  }
};

}  // namespace pocketpath

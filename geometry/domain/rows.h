// What a method offers if it can share work between the pairs of a distance matrix. A *row* holds
// the lengths from one source to every target. library/batch.h is the way to use it.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <span>

#include "geometry/domain/path_finder.h"

namespace pocketpath {

/// In an array of lengths, NaN stands for `inside` and infinity for `unreachable`.
inline constexpr double kInsideLength = std::numeric_limits<double>::quiet_NaN();

inline double length_for(Status status) {
  return status == Status::kInside ? kInsideLength : kInfinity;
}
inline double length_of(const Answer& answer) {
  return answer.ok ? answer.length : length_for(answer.status());
}

/// One thread's scratch space. Its Rows must outlive it.
class RowQuery {
 public:
  virtual ~RowQuery() = default;

  /// Each length keeps the method's guarantee, and none depends on the rows asked for before.
  virtual void fill(Point source, std::span<double> lengths) = 0;
};

/// What is worked out once for the targets. Threads may share it.
class Rows {
 public:
  virtual ~Rows() = default;
  virtual std::unique_ptr<RowQuery> make_query() const = 0;
};

/// A second base of a PathFinder.
class RowSharer {
 public:
  virtual ~RowSharer() = default;

  /// Null if so few sources are answered sooner pair by pair. The finder and the targets must
  /// outlive the result. Of the options, only `progress` is used.
  virtual std::unique_ptr<Rows> share(std::span<const Point> targets, std::size_t sources,
                                      const BuildOptions& options) const = 0;
};

}  // namespace pocketpath

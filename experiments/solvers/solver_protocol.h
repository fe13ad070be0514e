// Our side of the line protocol of docs/solvers.md, over any link to a solver.
//
//   const Observations seen = time_solver(link, domain, epsilon, threads, queries);
#pragma once

#include <span>
#include <string>

#include "experiments/measure/timing.h"

namespace pocketpath {

/// Its calls throw std::runtime_error if the solver has gone.
class SolverLink {
 public:
  virtual ~SolverLink() = default;

  virtual void send(const std::string& lines) = 0;
  /// Waits for more of the solver's output, and appends it.
  virtual void read_some(std::string& unread) = 0;
  virtual std::size_t peak_rss_bytes() const = 0;
};

/// Throws std::runtime_error if the solver leaves the protocol, or speaks a version of it that
/// cannot describe the domain. Each trace promises 1 + epsilon.
Observations time_solver(SolverLink& link, const Domain& domain, double epsilon, unsigned threads,
                         std::span<const Query> queries);

/// As that, for a caller that asks the queries itself. Each trace promises `factor`.
std::unique_ptr<PathFinder> connect_solver(std::unique_ptr<SolverLink> link, const Domain& domain,
                                           double epsilon, unsigned threads, double factor);

}  // namespace pocketpath

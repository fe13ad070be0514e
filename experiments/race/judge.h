// Holds a race's entrants to their promises.
//
// The given queries are checked in full, as in `measure`. A race times millions of answers, too
// many for that. So each timed length is compared with the true one where that is known, and else
// with the shortest that any entrant gave. A query on which they disagree is then checked in full.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "experiments/race/lane.h"

namespace pocketpath {

/// One entrant's answers.
class Conduct {
 public:
  /// Takes the full check of a query that `label` names.
  void add(const std::string& label, const Query& query, const Verdict& verdict);
  /// Takes a given query's part in the stretch.
  void add_stretch(const Checked& checked, double truth);

  /// Whether the outcome is within the loosest promise that the entrant has made, if `shortest`
  /// is the true one.
  bool may_answer(double outcome, double shortest) const;

  std::size_t violations() const { return violations_; }
  const std::vector<std::string>& first_faults() const { return first_faults_; }
  Row stretch_cells(Call call) const;

 private:
  double factor_ = 1;
  double additive_ = 0;
  std::size_t violations_ = 0;
  std::vector<std::string> first_faults_;
  std::map<Call, std::vector<double>> stretches_;
};

/// What is wrong with a timed outcome, given the full check of its query; empty if nothing is.
std::string timed_fault(double outcome, const Checked& checked, double truth);

/// The timed answers to a pool of queries, which is a ring.
class CrossCheck {
 public:
  struct Doubt {
    std::size_t place;  ///< In the pool.
    /// What each entrant answered when timed, if it did.
    std::map<std::size_t, double> outcomes;
  };

  /// `truth` is of the pool's first queries.
  CrossCheck(std::size_t pool_size, std::span<const double> truth);

  /// Takes a round: each entrant's outcomes from `first` on, of which some have fewer, or none.
  void add(std::size_t first, const std::vector<std::vector<double>>& outcomes,
           std::span<const Conduct> conducts);

  /// The disagreements since the last call. No query is doubted twice.
  std::vector<Doubt> take_doubts() { return std::exchange(doubts_, {}); }

 private:
  std::size_t pool_size_;
  std::vector<double> truth_;
  std::set<std::size_t> doubted_;
  std::vector<Doubt> doubts_;
};

}  // namespace pocketpath

// A race's hold on one entrant, which lives in a process of its own. So each build has its own
// addresses and globals, and a crash or a hang ends nothing but that process.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "experiments/processes/process.h"
#include "experiments/race/entrant.h"
#include "experiments/race/lane_messages.h"

namespace pocketpath {

/// The entrant has crashed, hung, failed or passed a limit. Its process is gone.
struct LaneFailure {
  std::string status;  ///< As in results.csv.
  std::string message;
};

struct Verdict {
  Checked checked;
  std::string fault;  ///< Empty if there is none.
};

struct TurnTimes {
  std::vector<double> seconds;   ///< To each stop.
  std::vector<double> outcomes;  ///< Of each timed query.
};

/// Its calls throw LaneFailure. What the entrant prints is passed on to standard error.
class Lane {
 public:
  /// The time limit is on all calls together, but for those that `allow` pays for.
  Lane(const Entrant& entrant, const Limits& limits) : entrant_(entrant), limits_(limits) {}

  /// Starts a new process in place of any old one. `pool` is as Instance::to_bytes() gives it.
  Built build(std::string_view pool, unsigned threads);

  /// `truth` may be empty.
  std::vector<Verdict> check(std::span<const Query> queries, std::span<const double> truth);

  TurnTimes take_turn(const Turn& turn, const std::vector<std::uint64_t>& stops,
                      double expected_seconds);

  /// Lengthens the time limit.
  void allow(double seconds) { spent_ -= seconds; }

 private:
  /// Waits for the reply, but for no more than `patience` seconds, and reads its values.
  template <class... Values>
  void request(const std::string& bytes, double patience, Values&... reply);
  [[noreturn]] void fail(const char* status, std::string cause);

  const Entrant& entrant_;
  Limits limits_;
  double spent_ = 0;
  std::unique_ptr<Child> child_;
};

}  // namespace pocketpath

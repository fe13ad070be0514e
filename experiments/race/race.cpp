#include "experiments/race/race.h"

#include <fmt/format.h>
#include <sched.h>

#include <array>
#include <csignal>
#include <numeric>
#include <random>

#include "experiments/measure/single_run.h"
#include "experiments/race/judge.h"
#include "experiments/race/pool.h"
#include "experiments/race/scoreboard.h"
#include "support/random.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

constexpr std::array kCalls{Call::kDistance, Call::kPath};

/// A turn's warm-up must win back the caches from the entrant before. That takes longer for a
/// larger index, until it is so large that the caches hold only a part.
constexpr double kWarmUpSecondsPerByte = 1e-9;
constexpr double kShortestWarmUp = 0.002;
constexpr double kLongestWarmUp = 0.016;
constexpr double kTimedSeconds = 0.005;
constexpr double kHeatSeconds = 0.2;
/// A short race has shorter heats, so as to have about this many.
constexpr double kHeatsWanted = 20;
/// A race has these however long they take, since an interval needs them.
constexpr std::size_t kFewestHeats = 4;
/// The share of a race's time that may go on building its entrants again.
constexpr double kBuildShare = 1.0 / 3;
/// Made-up queries whose paths are checked.
constexpr std::size_t kSpotChecks = 200;

std::string figure(double value) { return fmt::format("{:.6g}", value); }

std::uint64_t queries_in(double seconds, double pace) {
  constexpr double kQuickest = 1e-8;  // Bounds the size of a turn.
  return static_cast<std::uint64_t>(std::ceil(seconds / std::max(pace, kQuickest)));
}

struct Runner {
  Lane lane;
  std::optional<LaneFailure> failure = {};
  std::vector<double> build_seconds = {};
  std::int64_t index_bytes = -1;
  std::array<double, kCalls.size()> pace = {};  ///< Seconds for a query.
};

/// One call's part of a round.
struct Leg {
  Call call;
  double warm_up_seconds;
  std::size_t first = 0;                           ///< In the pool.
  std::vector<std::uint64_t> counts = {};          ///< For each entrant.
  std::vector<std::vector<double>> outcomes = {};  ///< Likewise.
};

class Referee {
 public:
  Referee(const RaceRules& rules, const Course& course)
      : rules_(rules),
        course_(course),
        pool_(make_pool(rules, course)),
        pool_bytes_(Instance{course.instance.domain, pool_.queries}.to_bytes()),
        conducts_(rules.entrants.size()),
        cross_check_(pool_.queries.size(), pool_.truth),
        boards_(kCalls.size(), Scoreboard(rules.entrants.size())),
        random_(std::random_device()()),
        next_(pool_.given.size()) {
    for (const Entrant& entrant : rules.entrants) runners_.push_back({{entrant, course.limits}});
  }

  void run() {
    build_all();
    for_each_runner([&](std::size_t e) { check(e); });
    for_each_runner([&](std::size_t e) { find_pace(e); });
    for (Runner& runner : runners_) runner.lane.allow(rules_.seconds);
    set_clock(0);
    for (StoppingRule rule(rules_.precision); !running().empty();) {
      if (is_time_to_rebuild()) rebuilding_ += build_all();
      const double start = elapsed();
      run_heat();
      const double heat_seconds = elapsed() - start;
      settle_doubts();
      is_precise_ = rule.is_met(ratios());
      const bool is_late = elapsed() + heat_seconds > rules_.seconds;
      if (is_precise_ || (heats_ >= kFewestHeats && is_late)) break;
    }
  }

  RaceResult result() const {
    RaceResult result{blank_rows(rules_), {}};
    for (std::size_t e = 0; e < runners_.size(); ++e) {
      std::vector<std::string> faults = conducts_[e].first_faults();
      const std::optional<LaneFailure>& failure = runners_[e].failure;
      if (failure) faults.insert(faults.begin(), failure->message);
      for (const std::string& fault : faults) {
        result.faults.push_back(fmt::format("{}: {}", rules_.entrants[e].name, fault));
      }
      for (const Call call : kCalls) {
        Row& row = result.rows[e * kCalls.size() + index(call)];
        overlay(row, race_cells());
        overlay(row, build_cells(e));
        row["status"] = failure          ? failure->status
                        : faults.empty() ? status::kOk
                                         : status::kViolation;
        if (!faults.empty()) row["message"] = faults.front();
        if (failure) continue;
        row["violations"] = fmt::to_string(conducts_[e].violations());
        overlay(row, conducts_[e].stretch_cells(call));
        overlay(row, time_cells(e, boards_[index(call)]));
      }
    }
    return result;
  }

 private:
  static std::size_t index(Call call) { return static_cast<std::size_t>(call); }

  double elapsed() { return elapsed_ += watch_.lap(); }

  void set_clock(double seconds) {
    watch_.lap();
    elapsed_ = seconds;
  }

  std::vector<std::size_t> running() const {
    std::vector<std::size_t> all;
    for (std::size_t e = 0; e < runners_.size(); ++e) {
      if (!runners_[e].failure) all.push_back(e);
    }
    return all;
  }

  /// In random order. One that fails is out of the race, and the others get back the time it took.
  template <class Work>
  void for_each_runner(const Work& work) {
    std::vector<std::size_t> order = running();
    random_.shuffle(order);
    for (const std::size_t e : order) {
      const double before = elapsed();
      try {
        work(e);
      } catch (const LaneFailure& failure) {
        runners_[e].failure = failure;
        set_clock(before);
      }
    }
  }

  /// Returns the seconds that it took.
  double build_all() {
    build_cost_ = 0;
    for_each_runner([&](std::size_t e) {
      Stopwatch watch;
      const Built built = runners_[e].lane.build(pool_bytes_, course_.threads);
      runners_[e].build_seconds.push_back(built.seconds);
      runners_[e].index_bytes = built.index_bytes;
      build_cost_ += watch.lap();
    });
    ++builds_;
    return build_cost_;
  }

  /// Whether new builds fit in their share of the time so far, and leave time to be raced.
  bool is_time_to_rebuild() {
    const double built_at = elapsed() + build_cost_;
    return heats_ > 0 && rebuilding_ + build_cost_ <= kBuildShare * built_at &&
           built_at + build_cost_ <= rules_.seconds;
  }

  /// The same for all, as a solver's own account of its size must not favour it.
  double warm_up_seconds() const {
    double longest = kShortestWarmUp;
    for (const std::size_t e : running()) {
      const auto bytes = static_cast<double>(runners_[e].index_bytes);
      longest = std::max(longest, bytes < 0 ? kLongestWarmUp : kWarmUpSecondsPerByte * bytes);
    }
    return std::min(longest, kLongestWarmUp);
  }

  void check(std::size_t e) {
    const std::vector<Query>& queries = course_.instance.queries;
    const std::vector<Verdict> verdicts = runners_[e].lane.check(queries, course_.truth);
    for (std::size_t i = 0; i < queries.size(); ++i) {
      conducts_[e].add(fmt::format("query {}", i + 1), queries[i], verdicts[i]);
      if (!course_.truth.empty()) conducts_[e].add_stretch(verdicts[i].checked, course_.truth[i]);
    }
    const auto made_up = std::span(pool_.queries).subspan(queries.size());
    const auto spots = made_up.first(std::min(kSpotChecks, made_up.size()));
    const std::vector<Verdict> more = runners_[e].lane.check(spots, {});
    for (std::size_t i = 0; i < spots.size(); ++i) {
      conducts_[e].add(pool_.label(queries.size() + i), spots[i], more[i]);
    }
  }

  void find_pace(std::size_t e) {
    for (const Call call : kCalls) {
      double& pace = runners_[e].pace[index(call)];
      for (std::uint64_t count = 1;; count *= 4) {
        const auto size = static_cast<double>(count);
        const Turn turn{random_.below(pool_.queries.size()), count, -1, call};
        pace = runners_[e].lane.take_turn(turn, {count}, 2 * size * pace).seconds[0] / size;
        if (count >= queries_in(kTimedSeconds / 4, pace)) break;
      }
    }
  }

  void run_heat() {
    ++heats_;
    for (Scoreboard& board : boards_) board.start_heat(builds_);
    const int cpu = sched_getcpu();
    const double end = elapsed() + std::min(kHeatSeconds, rules_.seconds / kHeatsWanted);
    do {
      run_round(cpu);
    } while (elapsed() < end && !running().empty());
    for (const std::size_t e : running()) {
      for (const Call call : kCalls) {
        runners_[e].pace[index(call)] = boards_[index(call)].mean_seconds(e);
      }
    }
  }

  /// Picks the next queries of the pool, and how many of them each entrant has time for.
  Leg plan_leg(Call call, double warm_up_seconds) {
    Leg leg{call, warm_up_seconds};
    leg.counts.resize(runners_.size());
    leg.outcomes.resize(runners_.size());
    std::uint64_t longest_warm_up = 0;
    for (const std::size_t e : running()) {
      const double pace = runners_[e].pace[index(call)];
      leg.counts[e] = queries_in(kTimedSeconds, pace);
      longest_warm_up = std::max(longest_warm_up, queries_in(warm_up_seconds, pace));
    }
    // A stream goes on where it was. The jitter keeps a slow entrant from meeting the same few
    // queries in each lap of the pool.
    const std::size_t size = pool_.queries.size();
    const std::size_t jitter = rules_.regime == Regime::kStream ? size / 16 : size;
    leg.first = (next_ + longest_warm_up + random_.below(jitter)) % size;
    next_ = leg.first + std::ranges::max(leg.counts);
    return leg;
  }

  void run_leg(std::size_t e, Leg& leg, int cpu) {
    const double pace = runners_[e].pace[index(leg.call)];
    const Turn turn{leg.first, queries_in(leg.warm_up_seconds, pace), cpu, leg.call};
    TurnTimes times = runners_[e].lane.take_turn(
        turn, stops_of(e, leg.counts), pace * static_cast<double>(turn.warm_up + leg.counts[e]));
    boards_[index(leg.call)].add(e, leg.counts, times.seconds);
    if (conducts_[e].violations() == 0) leg.outcomes[e] = std::move(times.outcomes);
  }

  /// The calls take turns to go first. The second finds the caches won back already.
  void run_round(int cpu) {
    ++rounds_;
    const double warm_up = warm_up_seconds();
    std::array legs{plan_leg(kCalls[rounds_ % 2], warm_up),
                    plan_leg(kCalls[1 - rounds_ % 2], kShortestWarmUp)};
    for_each_runner([&](std::size_t e) {
      for (Leg& leg : legs) run_leg(e, leg, cpu);
    });
    for (const Leg& leg : legs) cross_check_.add(leg.first, leg.outcomes, conducts_);
  }

  /// Finds the ground truth of the queries on which timed answers disagreed, and so who was wrong.
  void settle_doubts() {
    const std::vector<CrossCheck::Doubt> doubts = cross_check_.take_doubts();
    if (doubts.empty() || course_.truth.empty()) return;
    std::vector<Query> queries;
    for (const CrossCheck::Doubt& doubt : doubts) queries.push_back(pool_.queries[doubt.place]);
    const std::vector<double> truth =
        try_ground_truth({course_.instance.domain, queries}).distances;
    for_each_runner([&](std::size_t e) {
      if (conducts_[e].violations() > 0) return;
      std::vector<Verdict> verdicts = runners_[e].lane.check(queries, truth);
      for (std::size_t i = 0; i < doubts.size(); ++i) {
        const auto timed = doubts[i].outcomes.find(e);
        if (verdicts[i].fault.empty() && timed != doubts[i].outcomes.end() && !truth.empty()) {
          verdicts[i].fault = timed_fault(timed->second, verdicts[i].checked, truth[i]);
        }
        conducts_[e].add(pool_.label(doubts[i].place), queries[i], verdicts[i]);
      }
    });
  }

  /// Over the first that is still running.
  std::vector<Ratio> ratios() const {
    const std::vector<std::size_t> left = running();
    std::vector<Ratio> all;
    for (std::size_t i = 1; i < left.size(); ++i) {
      for (const Scoreboard& board : boards_) all.push_back(board.ratio(left[i], left[0]));
    }
    return all;
  }

  Row race_cells() const {
    return {{"stopped", is_precise_ ? "precision" : "time"},
            {"heats", fmt::to_string(heats_)},
            {"rounds", fmt::to_string(rounds_)},
            {"distinct_queries", fmt::to_string(pool_.distinct())},
            {"race_s", fmt::format("{:.3f}", elapsed_)}};
  }

  Row build_cells(std::size_t e) const {
    std::vector<double> seconds = runners_[e].build_seconds;
    Row cells{{"builds", fmt::to_string(seconds.size())}};
    if (seconds.empty()) return cells;
    std::ranges::sort(seconds);
    cells["build_s"] = figure(seconds[(seconds.size() - 1) / 2]);
    if (runners_[e].index_bytes >= 0)
      cells["index_bytes"] = fmt::to_string(runners_[e].index_bytes);
    return cells;
  }

  /// A time is the reference's, scaled by the ratio: a slow entrant's own mean is of fewer queries.
  Row time_cells(std::size_t e, const Scoreboard& board) const {
    const std::size_t reference = running().front();
    const Ratio ratio = e == reference ? Ratio{1, 0} : board.ratio(e, reference);
    Row cells{{"us", figure(1e6 * ratio.value * board.mean_seconds(reference))},
              {"timed_queries", fmt::to_string(board.queries(e))}};
    if (reference != 0) return cells;
    overlay(cells, {{"ratio", figure(ratio.value)},
                    {"ratio_low", figure(ratio.low())},
                    {"ratio_high", figure(ratio.high())}});
    return cells;
  }

  const RaceRules& rules_;
  const Course& course_;
  Pool pool_;
  std::string pool_bytes_;
  std::vector<Runner> runners_;
  std::vector<Conduct> conducts_;
  CrossCheck cross_check_;
  std::vector<Scoreboard> boards_;  ///< For each call.
  Random random_;
  std::size_t next_;  ///< The place in the pool that the last round reached.
  Stopwatch watch_;
  double elapsed_ = 0;
  double build_cost_ = 0;  ///< Of all entrants, the last time.
  double rebuilding_ = 0;
  std::size_t builds_ = 0;
  std::size_t heats_ = 0;
  std::size_t rounds_ = 0;
  bool is_precise_ = false;
};

}  // namespace

std::string_view name_of(Regime regime) { return regime == Regime::kStream ? "stream" : "repeat"; }

Regime find_regime(std::string_view name) {
  for (const Regime regime : {Regime::kStream, Regime::kRepeat}) {
    if (name_of(regime) == name) return regime;
  }
  throw InputError(fmt::format("unknown regime '{}'; the regimes are stream, repeat", name));
}

void check_entrant_count(std::size_t count) {
  constexpr std::size_t kMost = 64;
  if (count >= 2 && count <= kMost) return;
  throw InputError(fmt::format("a race needs from 2 to {} entrants, not {}", kMost, count));
}

void check_seconds(double seconds, std::string_view spelling) {
  constexpr double kMost = 1e9;
  if (seconds > 0 && seconds <= kMost) return;
  throw InputError(
      fmt::format("{} must be above 0 and at most {:g}, not {}", spelling, kMost, seconds));
}

void check_precision(double precision, std::string_view spelling) {
  if (precision >= 0 && precision < 1) return;
  throw InputError(fmt::format("{} is a share, such as 0.01 for 1%, from 0 to below 1, not {}",
                               spelling, precision));
}

RaceResult race(const RaceRules& rules, const Course& course) {
  std::signal(SIGPIPE, SIG_IGN);
  count_resumptions();
  Referee referee(rules, course);
  referee.run();
  return referee.result();
}

std::vector<Row> blank_rows(const RaceRules& rules) {
  std::vector<Row> rows;
  for (std::size_t e = 0; e < rules.entrants.size(); ++e) {
    for (const Call call : kCalls) {
      overlay(rows.emplace_back(naming_cells(rules.entrants[e])),
              {{"call", call == Call::kDistance ? "distance" : "path"},
               {"position", fmt::to_string(e + 1)},
               {"regime", std::string(name_of(rules.regime))}});
    }
  }
  return rows;
}

Limits limits_of_race(const RaceRules& rules, const Limits& each) {
  constexpr double kSpareSeconds = 60;
  const std::size_t shares = rules.entrants.size() + 1;  // One is the referee's.
  return {static_cast<double>(shares) * (each.seconds + rules.seconds) + kSpareSeconds,
          shares * each.memory_bytes};
}

}  // namespace pocketpath

#include "experiments/race/lane_worker.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <ctime>

#include "experiments/measure/instance.h"
#include "experiments/measure/thread_failure.h"
#include "experiments/processes/process.h"
#include "experiments/race/entrant.h"
#include "experiments/race/lane_messages.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

/// A wall clock that stands still while another program has this thread's core. If the thread has
/// waited of its own accord, as for a solver's pipe, it is a plain wall clock.
class TurnClock {
 public:
  double lap() {
    const double wall = std::max(0.0, watch_.lap() - cost_);
    const Usage before = std::exchange(usage_, Usage::now());
    const bool waited = usage_.waits != before.waits;
    const double seconds = waited ? wall : std::min(wall, usage_.seconds - before.seconds);
    watch_.lap();
    return seconds;
  }

 private:
  struct Usage {
    static Usage now() {
      timespec time{};
      clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
      rusage usage{};
      getrusage(RUSAGE_THREAD, &usage);
      return {static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec),
              usage.ru_nvcsw};
    }

    double seconds;
    long waits;
  };

  double cost_ = clock_cost_s();
  Usage usage_ = Usage::now();
  Stopwatch watch_;
};

/// Cores differ in speed from moment to moment, so all entrants use one. It is only a wish.
void stay_on(int cpu) {
  if (cpu < 0) return;
  cpu_set_t set;
  CPU_ZERO(&set);
  CPU_SET(static_cast<std::size_t>(cpu), &set);
  sched_setaffinity(0, sizeof set, &set);
}

class LaneWorker {
 public:
  std::string answer(ArchiveReader& in) {
    Message kind{};
    in.read(kind);
    if (kind == Message::kBuild) return build(in);
    if (kind == Message::kCheck) return check(in);
    return take_turn(in);
  }

 private:
  std::string build(ArchiveReader& in) {
    Text entrant;
    Text instance;
    unsigned threads = 0;
    std::size_t memory_limit = 0;
    in.read(entrant, instance, threads, memory_limit);
    entrant_ = decode_entrant(from_text(entrant));
    pool_ = Instance::from_bytes({instance.data(), instance.size()});
    Stopwatch watch;
    finder_ = build_entrant(entrant_, *pool_.domain, threads, memory_limit);
    Built built{watch.lap()};
    const IndexReport report = finder_->report();
    if (!report.structures.empty()) built.index_bytes = static_cast<std::int64_t>(report.bytes());
    method_ = finder_->make_query();
    return message(Message::kBuild, built);
  }

  std::string check(ArchiveReader& in) {
    std::vector<Query> queries;
    std::vector<double> truth;
    in.read(queries, truth);
    if (!checker_) checker_.emplace(*pool_.domain);
    ArchiveWriter out;
    for (std::size_t i = 0; i < queries.size(); ++i) {
      const Reply reply = ask(*method_, queries[i], pulls_taut(entrant_));
      const Answer& path = reply.taut ? reply.taut->answer : reply.answer;
      out.write(Checked{outcome_of(reply.distance), outcome_of(path), reply.trace.factor,
                        reply.trace.additive},
                to_text(checker_->fault(queries[i], reply,
                                        truth.empty() ? std::nullopt : std::optional(truth[i]))));
    }
    return message(Message::kCheck, to_text(out.bytes()));
  }

  std::string take_turn(ArchiveReader& in) {
    Turn turn;
    std::vector<std::uint64_t> stops;
    in.read(turn, stops);
    stay_on(turn.cpu);
    outcomes_.assign(std::max(turn.warm_up, stops.back()), 0);
    const std::size_t size = pool_.queries.size();
    next_ = (turn.first + size - turn.warm_up % size) % size;

    // The warm-up runs through the very code that is timed, the clock's included.
    TurnClock clock;
    std::vector<double> seconds(stops.size());
    run(turn.call, 0, turn.warm_up);
    clock.lap();
    for (std::size_t i = 0; i < stops.size(); ++i) {
      run(turn.call, i == 0 ? 0 : stops[i - 1], stops[i]);
      seconds[i] = clock.lap() + (i == 0 ? 0 : seconds[i - 1]);
    }
    outcomes_.resize(stops.back());
    return message(Message::kTurn, seconds, outcomes_);
  }

  [[gnu::noinline]] void run(Call call, std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      const Query& query = pool_.queries[next_];
      if (++next_ == pool_.queries.size()) next_ = 0;
      outcomes_[i] =
          outcome_of(call == Call::kDistance ? method_->distance(query.s, query.t)
                                             : method_->taut_path(query.s, query.t, path_));
    }
  }

  Entrant entrant_;
  Instance pool_;
  std::unique_ptr<PathFinder> finder_;
  std::unique_ptr<PathQuery> method_;
  std::optional<AnswerChecker> checker_;
  std::size_t next_ = 0;
  std::vector<Point> path_;
  std::vector<double> outcomes_;
};

/// Takes standard input for the requests, so that a solver cannot read them.
Descriptor claim_input() {
  Descriptor input(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0));
  dup2(Descriptor("/dev/null", O_RDONLY).get(), STDIN_FILENO);
  return input;
}

}  // namespace

int serve_lane() {
  become_expendable();
  const Descriptor input = claim_input();
  static const Descriptor output = claim_output();
  static constexpr auto fail = [](Message kind, const char* cause) {
    output.write_all(message(kind, to_text(cause)));
    return 1;
  };
  exit_on_uncaught_exception([](const char* cause) { fail(Message::kFailure, cause); });
  LaneWorker worker;
  try {
    for (std::string bytes; input.read_some(bytes);) {
      std::optional<ArchiveReader> request = open_message(bytes);
      if (!request) continue;
      const std::string reply = worker.answer(*request);
      std::fflush(stdout);
      if (!output.write_all(reply)) return 1;
      std::string().swap(bytes);
    }
    return 0;
  } catch (const TooLargeError& error) {
    return fail(Message::kOutOfMemory, error.what());
  } catch (const std::bad_alloc&) {
    return fail(Message::kOutOfMemory, "an allocation failed");
  } catch (const std::exception& error) {
    return fail(Message::kFailure, cause_of(error));
  }
}

}  // namespace pocketpath

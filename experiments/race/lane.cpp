#include "experiments/race/lane.h"

#include <fmt/format.h>

#include "support/stopwatch.h"

namespace pocketpath {
namespace {

/// Queries that take this much longer than the entrant's earlier ones count as hung, so that a hang
/// does not cost the whole time limit, which is set for builds.
double patience_for(double expected_seconds) {
  constexpr double kLeastSeconds = 60;
  constexpr double kTimesExpected = 100;
  return kLeastSeconds + kTimesExpected * expected_seconds;
}

/// Few enough for a request to fit in a pipe, so that sending never waits.
constexpr std::size_t kMostChecksAtOnce = 1024;

}  // namespace

void Lane::fail(const char* status, std::string cause) {
  child_.reset();
  throw LaneFailure{status, std::move(cause)};
}

template <class... Values>
void Lane::request(const std::string& bytes, double patience, Values&... reply) {
  constexpr double kInstant = 1e-9;  // A limit of 0 would be none.
  const double left = std::max(kInstant, std::min(limits_.seconds, limits_.seconds - spent_));
  const Limits limits{std::min(patience, left), limits_.memory_bytes};
  child_->input.write_all(bytes);  // If that fails, the wait finds out why.
  const Finished heard = wait_for(*child_, limits, [](const Finished& so_far) {
    return open_message(so_far.output).has_value();
  });
  spent_ += heard.seconds;
  std::fwrite(heard.errors.data(), 1, heard.errors.size(), stderr);

  if (heard.cause == Finished::Cause::kTimeLimit) {
    fail(status::kTimeout, patience < left
                               ? fmt::format("gave no answer for {:.0f} s", patience)
                               : fmt::format("passed the time limit of {} s", limits_.seconds));
  }
  if (heard.cause == Finished::Cause::kMemoryLimit) {
    fail(status::kOutOfMemory, describe_memory_limit(limits));
  }
  if (heard.cause == Finished::Cause::kSystemOutOfMemory) {
    fail(status::kOutOfMemory, kKilledForMemory);
  }
  std::optional<ArchiveReader> in = open_message(heard.output);
  if (!in) fail(status::kError, "the entrant " + describe_exit(heard.wait_status));
  try {
    Message kind{};
    in->read(kind);
    if (kind != Message::kFailure && kind != Message::kOutOfMemory) return in->read(reply...);
    Text cause;
    in->read(cause);
    fail(kind == Message::kFailure ? status::kError : status::kOutOfMemory, from_text(cause));
  } catch (const InputError&) {
    fail(status::kError, "the entrant damaged its process's reply");
  }
}

Built Lane::build(std::string_view pool, unsigned threads) {
  child_.reset();
  child_ = std::make_unique<Child>(Launch{.command = {kThisProgram, "race-lane"}});
  Built built;
  request(message(Message::kBuild, to_text(encode_entrant(entrant_)), to_text(pool), threads,
                  limits_.memory_bytes),
          kInfinity, built);
  if (passes_memory_limit(*child_, limits_)) {
    fail(status::kOutOfMemory, describe_memory_limit(limits_));
  }
  return built;
}

std::vector<Verdict> Lane::check(std::span<const Query> queries, std::span<const double> truth) {
  std::vector<Verdict> verdicts;
  Stopwatch watch;
  // No batch is larger than all before it, so they tell how long it should take.
  for (double spent = 0; verdicts.size() < queries.size(); spent += watch.lap()) {
    const std::size_t done = verdicts.size();
    const std::size_t count = std::min({done + 1, kMostChecksAtOnce, queries.size() - done});
    const auto part = [&](auto all) {
      const auto some = all.empty() ? all : all.subspan(done, count);
      return std::vector(some.begin(), some.end());
    };
    const double expected = spent * static_cast<double>(count) / static_cast<double>(done + 1);
    Text reply;
    request(message(Message::kCheck, part(queries), part(truth)), patience_for(expected), reply);
    ArchiveReader in({reply.data(), reply.size()});
    for (std::size_t i = 0; i < count; ++i) {
      Verdict& verdict = verdicts.emplace_back();
      Text fault;
      in.read(verdict.checked, fault);
      verdict.fault = from_text(fault);
    }
  }
  return verdicts;
}

TurnTimes Lane::take_turn(const Turn& turn, const std::vector<std::uint64_t>& stops,
                          double expected_seconds) {
  TurnTimes times;
  request(message(Message::kTurn, turn, stops), patience_for(expected_seconds), times.seconds,
          times.outcomes);
  return times;
}

}  // namespace pocketpath

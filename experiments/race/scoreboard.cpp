#include "experiments/race/scoreboard.h"

#include <algorithm>
#include <set>

namespace pocketpath {
namespace {

/// How many of an entrant's queries are set against another's. The few of a far slower one would
/// take it so short a time that stopping the clock would be much of it.
std::uint64_t compared(std::uint64_t own, std::uint64_t other) {
  constexpr std::uint64_t kLeastPart = 8;
  return std::clamp(other, own / kLeastPart, own);
}

}  // namespace

std::vector<std::uint64_t> stops_of(std::size_t entrant, const std::vector<std::uint64_t>& counts) {
  std::set<std::uint64_t> all;
  for (const std::uint64_t other : counts) {
    if (other > 0) all.insert(compared(counts[entrant], other));
  }
  return {all.begin(), all.end()};
}

void Scoreboard::start_heat(std::size_t build) {
  heats_.emplace_back(entrants_ * entrants_);
  builds_.push_back(build);
}

void Scoreboard::add(std::size_t entrant, const std::vector<std::uint64_t>& counts,
                     const std::vector<double>& seconds) {
  const std::vector<std::uint64_t> stops = stops_of(entrant, counts);
  for (std::size_t other = 0; other < entrants_; ++other) {
    if (counts[other] == 0) continue;
    const std::uint64_t shared = compared(counts[entrant], counts[other]);
    Tally& tally = heats_.back()[entrant * entrants_ + other];
    tally.seconds += seconds.at(std::ranges::find(stops, shared) - stops.begin());
    tally.queries += shared;
  }
}

double Scoreboard::seconds_each(const std::vector<Tally>& heat, std::size_t entrant,
                                std::size_t other) const {
  constexpr double kClockTick = 1e-9;  // A time of 0 would have no ratio.
  const Tally& tally = heat[entrant * entrants_ + other];
  return std::max(kClockTick, tally.seconds) / static_cast<double>(tally.queries);
}

double Scoreboard::mean_seconds(std::size_t entrant) const {
  double sum = 0;
  for (const std::vector<Tally>& heat : heats_) sum += seconds_each(heat, entrant, entrant);
  return sum / static_cast<double>(heats_.size());
}

Ratio Scoreboard::ratio(std::size_t entrant, std::size_t reference) const {
  std::vector<PairedTime> times;
  for (const std::vector<Tally>& heat : heats_) {
    times.push_back({seconds_each(heat, entrant, reference), seconds_each(heat, reference, entrant),
                     builds_[times.size()]});
  }
  return estimate_ratio(times);
}

std::uint64_t Scoreboard::queries(std::size_t entrant) const {
  std::uint64_t sum = 0;
  for (const std::vector<Tally>& heat : heats_) sum += heat[entrant * entrants_ + entrant].queries;
  return sum;
}

}  // namespace pocketpath

#include "experiments/race/judge.h"

#include <fmt/format.h>

#include <numeric>

#include "experiments/measure/scoring.h"

namespace pocketpath {
namespace {

/// In a heat. One is enough to fail an entrant, and each costs a search for its ground truth.
constexpr std::size_t kMostDoubts = 20;

bool is_within(double outcome, double truth, double factor, double additive) {
  if (!std::isfinite(outcome) || !std::isfinite(truth)) {
    return outcome == truth || (std::isnan(outcome) && std::isnan(truth));
  }
  constexpr double kSlack = 1 + kLengthTolerance;
  return truth <= outcome * kSlack &&
         (factor == kInfinity || outcome <= (factor * truth + additive) * kSlack);
}

std::string describe_outcome(double outcome) {
  if (std::isfinite(outcome)) return fmt::to_string(outcome);
  return std::isnan(outcome) ? "`inside`" : "`unreachable`";
}

}  // namespace

void Conduct::add(const std::string& label, const Query& query, const Verdict& verdict) {
  if (std::isfinite(verdict.checked.distance)) {
    factor_ = std::max(factor_, verdict.checked.factor);
    additive_ = std::max(additive_, verdict.checked.additive);
  }
  if (verdict.fault.empty() || ++violations_ > kFaultsListed) return;
  first_faults_.push_back(describe_fault(label, query, verdict.fault));
}

void Conduct::add_stretch(const Checked& checked, double truth) {
  for (const Call call : {Call::kDistance, Call::kPath}) {
    const double length = checked.outcome(call);
    const double stretch = length == 0 && truth == 0 ? 1 : length / truth;
    if (std::isfinite(stretch) && std::isfinite(truth)) stretches_[call].push_back(stretch);
  }
}

bool Conduct::may_answer(double outcome, double shortest) const {
  return is_within(outcome, shortest, factor_, additive_);
}

Row Conduct::stretch_cells(Call call) const {
  if (!stretches_.contains(call)) return {};
  const std::vector<double>& all = stretches_.at(call);
  const double sum = std::accumulate(all.begin(), all.end(), 0.0);
  return {{"stretch_mean", fmt::to_string(sum / static_cast<double>(all.size()))},
          {"stretch_max", fmt::to_string(std::ranges::max(all))}};
}

std::string timed_fault(double outcome, const Checked& checked, double truth) {
  if (is_within(outcome, truth, checked.factor, checked.additive)) return {};
  return fmt::format("when timed, the answer was {}, but the true one is {}",
                     describe_outcome(outcome), describe_outcome(truth));
}

CrossCheck::CrossCheck(std::size_t pool_size, std::span<const double> truth)
    : pool_size_(pool_size), truth_(truth.begin(), truth.end()) {}

void CrossCheck::add(std::size_t first, const std::vector<std::vector<double>>& outcomes,
                     std::span<const Conduct> conducts) {
  std::size_t most = 0;
  for (const std::vector<double>& each : outcomes) most = std::max(most, each.size());
  for (std::size_t i = 0; i < most && doubts_.size() < kMostDoubts; ++i) {
    const std::size_t place = (first + i) % pool_size_;
    double shortest = std::numeric_limits<double>::quiet_NaN();
    for (const std::vector<double>& each : outcomes) {
      if (i < each.size()) shortest = std::fmin(shortest, each[i]);
    }
    if (place < truth_.size()) shortest = truth_[place];
    bool agree = true;
    for (std::size_t e = 0; e < outcomes.size(); ++e) {
      agree &= i >= outcomes[e].size() || conducts[e].may_answer(outcomes[e][i], shortest);
    }
    if (agree || !doubted_.insert(place).second) continue;
    Doubt& doubt = doubts_.emplace_back(Doubt{place, {}});
    for (std::size_t e = 0; e < outcomes.size(); ++e) {
      if (i < outcomes[e].size()) doubt.outcomes.emplace(e, outcomes[e][i]);
    }
  }
}

}  // namespace pocketpath

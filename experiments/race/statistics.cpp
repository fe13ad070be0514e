#include "experiments/race/statistics.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>
#include <vector>

namespace pocketpath {
namespace {

constexpr double kUpperTail = 0.975;
constexpr std::size_t kFewestHeatsToStop = 12;
constexpr std::size_t kNarrowInARow = 4;

}  // namespace

double Ratio::low() const { return value * std::exp(-log_half_width); }
double Ratio::high() const { return value * std::exp(log_half_width); }

Ratio estimate_ratio(std::span<const PairedTime> heats, std::size_t /*builds*/) {
  PairedTime sum;
  for (const PairedTime& heat : heats) sum = {sum.time + heat.time, sum.reference + heat.reference};
  Ratio ratio{sum.time / sum.reference};
  if (heats.size() < 2) return ratio;

  const auto count = static_cast<double>(heats.size());
  std::vector<double> without;
  for (const PairedTime& heat : heats) {
    without.push_back(std::log((sum.time - heat.time) / (sum.reference - heat.reference)));
  }
  const double mean = std::accumulate(without.begin(), without.end(), 0.0) / count;
  double variance = 0;
  for (const double each : without) variance += (each - mean) * (each - mean) * (count - 1) / count;
  const double quantile = boost::math::quantile(boost::math::students_t(count - 1), kUpperTail);
  ratio.log_half_width = quantile * std::sqrt(variance);
  return ratio;
}

bool StoppingRule::is_met(std::span<const Ratio> ratios) {
  const bool narrow = std::ranges::all_of(
      ratios, [&](const Ratio& ratio) { return std::expm1(ratio.log_half_width) <= precision_; });
  narrow_in_a_row_ = narrow ? narrow_in_a_row_ + 1 : 0;
  return ++heats_ >= kFewestHeatsToStop && narrow_in_a_row_ >= kNarrowInARow;
}

}  // namespace pocketpath

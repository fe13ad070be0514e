#include "experiments/race/statistics.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>
#include <vector>

namespace pocketpath {
namespace {

constexpr double kUpperTail = 0.975;
constexpr double kNormalQuantile = 1.96;
/// Two builds alone would give a quantile of 12.7. So few are only a check on kBuildScatter.
constexpr std::size_t kFewestDegrees = 4;
constexpr std::size_t kFewestHeatsToStop = 12;
constexpr std::size_t kNarrowInARow = 4;

double students(std::size_t degrees) {
  return boost::math::quantile(boost::math::students_t(static_cast<double>(degrees)), kUpperTail);
}

PairedTime sum_of(std::span<const PairedTime> parts) {
  PairedTime sum;
  for (const PairedTime& part : parts) sum = {sum.time + part.time, sum.reference + part.reference};
  return sum;
}

/// The standard error of the logarithm of the ratio of the sums, by leaving out each part in turn.
double jackknife_error(std::span<const PairedTime> parts) {
  const PairedTime sum = sum_of(parts);
  const auto count = static_cast<double>(parts.size());
  std::vector<double> without;
  for (const PairedTime& part : parts) {
    without.push_back(std::log((sum.time - part.time) / (sum.reference - part.reference)));
  }
  const double mean = std::accumulate(without.begin(), without.end(), 0.0) / count;
  double squares = 0;
  for (const double each : without) squares += (each - mean) * (each - mean);
  return std::sqrt(squares * (count - 1) / count);
}

}  // namespace

double Ratio::low() const { return value * std::exp(-log_half_width); }
double Ratio::high() const { return value * std::exp(log_half_width); }

Ratio estimate_ratio(std::span<const PairedTime> heats) {
  const PairedTime sum = sum_of(heats);
  Ratio ratio{sum.time / sum.reference};
  if (heats.size() < 2) return ratio;

  std::vector<PairedTime> builds;
  double concentration = 0;  // 1 over the number of builds, if each has as many heats.
  for (std::span<const PairedTime> rest = heats; !rest.empty();) {
    const auto end = std::ranges::find_if(
        rest, [&](const PairedTime& heat) { return heat.build != rest[0].build; });
    builds.push_back(sum_of({rest.begin(), end}));
    concentration += std::pow(builds.back().reference / sum.reference, 2);
    rest = {end, rest.end()};
  }
  ratio.log_half_width = std::hypot(students(heats.size() - 1) * jackknife_error(heats),
                                    kNormalQuantile * kBuildScatter * std::sqrt(concentration));
  if (builds.size() < 2) return ratio;
  const double quantile = students(std::max(builds.size() - 1, kFewestDegrees));
  ratio.log_half_width = std::max(ratio.log_half_width, quantile * jackknife_error(builds));
  return ratio;
}

bool StoppingRule::is_met(std::span<const Ratio> ratios) {
  const bool narrow = std::ranges::all_of(
      ratios, [&](const Ratio& ratio) { return std::expm1(ratio.log_half_width) <= precision_; });
  narrow_in_a_row_ = narrow ? narrow_in_a_row_ + 1 : 0;
  return ++heats_ >= kFewestHeatsToStop && narrow_in_a_row_ >= kNarrowInARow;
}

}  // namespace pocketpath

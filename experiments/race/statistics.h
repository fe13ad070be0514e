// From the times of a race's heats to a ratio with its interval, and when a race may stop. No clock
// is read here. Neighbouring rounds share their disturbances, so the unit is the heat.
#pragma once

#include <cstddef>
#include <span>

#include "geometry/point.h"

namespace pocketpath {

/// What two entrants took in one heat, for each of the same queries.
struct PairedTime {
  double time = 0;
  double reference = 0;
  std::size_t build = 0;  ///< Heats with the same number ran on the same two indexes.
};

struct Ratio {
  double value = 1;
  double log_half_width = kInfinity;  ///< Of the 95% interval, which is symmetric in logarithms.

  double low() const;
  double high() const;
};

/// The standard deviation of the ratio of two builds of one method, which differ in where their
/// code and data lie. More rounds do not lessen it. It is set above the mean of what was measured
/// with up to six builds of `fast` and of `ehl` in a race.
inline constexpr double kBuildScatter = 0.008;

/// The mean time over the mean reference. Its interval is the wider of two, each Student's on the
/// jackknife's variance of the logarithm: that over heats, with kBuildScatter added for what so few
/// builds leave open; and that over builds. Needs a heat; with only one, the interval is unbounded.
Ratio estimate_ratio(std::span<const PairedTime> heats);

/// To stop at the first narrow interval would pick out the races whose scatter was small by luck,
/// and their intervals miss too often. So the intervals must stay narrow over further heats.
class StoppingRule {
 public:
  /// `precision` is the half-width that counts as narrow, as a share of the ratio.
  explicit StoppingRule(double precision) : precision_(precision) {}

  /// Call it after each heat, with all the race's ratios.
  bool is_met(std::span<const Ratio> ratios);

 private:
  double precision_;
  std::size_t heats_ = 0;
  std::size_t narrow_in_a_row_ = 0;
};

}  // namespace pocketpath

// From the times of a race's heats to a ratio with its interval, and when a race may stop. No clock
// is read here. docs/racing.md says why the heat, and not the round, is the unit.
#pragma once

#include <cstddef>
#include <span>

#include "geometry/point.h"

namespace pocketpath {

/// What two entrants took in one heat, for each of the same queries.
struct PairedTime {
  double time = 0;
  double reference = 0;
};

struct Ratio {
  double value = 1;
  double log_half_width = kInfinity;  ///< Of the 95% interval, which is symmetric in logarithms.

  double low() const;
  double high() const;
};

/// The mean time over the mean reference. The interval is Student's, on the jackknife's variance of
/// the logarithm (Miller 1974). Needs a heat; with only one, the interval is unbounded.
Ratio estimate_ratio(std::span<const PairedTime> heats, std::size_t builds);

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

#include "formats/summary_watch.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/text.h"

namespace pocketpath {
namespace {

/// The text of a cell that labels the row as a spreadsheet's summary, or nothing.
std::string_view summary_label(const CsvReader& csv) {
  static constexpr auto kLabels = std::to_array<std::string_view>(
      {"total", "totals", "grand total", "subtotal", "sum", "average", "mean", "summe", "gesamt",
       "somme", "suma", "totale", "totaal"});
  for (std::size_t i = 0; i < csv.size(); ++i) {
    std::string_view cell = trim(csv.text(i));
    if (cell.empty() || is_digit(cell.back())) continue;
    if (cell.ends_with(':')) cell.remove_suffix(1);
    if (std::ranges::find(kLabels, lower_case(cell)) != kLabels.end()) return cell;
  }
  return {};
}

}  // namespace

void SummaryWatch::note(const CsvReader& csv, Point first, Point second) {
  if (!notify_) return;
  ++rows_;
  line_ = csv.line();
  sums_ = {sums_[0] + last_[0], sums_[1] + last_[1]};
  last_ = {first, second};
  if (const std::string_view label = summary_label(csv); !label.empty())
    warn("the row has the label " + excerpt(label));
}

// This sign holds in any language.
void SummaryWatch::finish() {
  constexpr double kRounding = 1e-6;
  if (notify_ && rows_ >= 3 &&
      distance(sums_[0], last_[0]) + distance(sums_[1], last_[1]) <
          kRounding * (norm(sums_[0]) + norm(sums_[1]))) {
    warn("the row holds the sums of those above");
  }
}

void SummaryWatch::warn(std::string_view sign) {
  std::exchange(notify_, nullptr)(
      fmt::format("{}: line {}: warning: {}, as a spreadsheet's total does; it is answered as a {} "
                  "all the same",
                  source_, line_, sign, noun_));
}

}  // namespace pocketpath

#include "oracle/fast/cells/labelling/leaf.h"

#include <algorithm>
#include <numeric>

#include "support/sorted_set.h"

namespace pocketpath::fast {

bool Leaf::settle() {
  std::vector<std::uint32_t> order(views.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {},
                    [&](std::uint32_t i) { return std::pair(views[i].eye, views[i].shades); });
  std::vector<View> distinct;
  std::vector<std::uint32_t> places(views.size());
  for (std::uint32_t i : order) {
    const bool has_eye = !distinct.empty() && distinct.back().eye == views[i].eye;
    // An open view sorts first, and holds the eye's others.
    if (!has_eye || (!distinct.back().is_open() && distinct.back().shades != views[i].shades))
      distinct.push_back({views[i].eye, has_eye ? distinct.back().turn + 1 : 0, views[i].shades});
    places[i] = static_cast<std::uint32_t>(distinct.size() - 1);
  }
  views = std::move(distinct);
  for (Entry& entry : entries) entry.view = places[entry.view];
  make_set(entries);
  return entries.size() <= Label::kMostCount && views.size() < Label::kMostCount;
}

}  // namespace pocketpath::fast

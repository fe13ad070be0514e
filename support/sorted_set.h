// A vector as a set.
#pragma once

#include <algorithm>
#include <vector>

namespace pocketpath {

/// Leaves the values rising, with no repeats.
template <class T>
void make_set(std::vector<T>& values) {
  if (!std::ranges::is_sorted(values)) std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace pocketpath

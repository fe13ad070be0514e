// toml++ recurses once for each part of a dotted key, so a long enough key overflows the stack.
#pragma once

#include <cstddef>
#include <string_view>

namespace pocketpath {

inline constexpr std::size_t kMostKeyParts = 8;

/// The line, from 1, of the first key or table header with more parts than that; 0 if there is
/// none.
std::size_t line_of_deep_key(std::string_view toml);

}  // namespace pocketpath

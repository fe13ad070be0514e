// Round-trip digits, for files that hold millions of numbers.
#pragma once

#include <fmt/compile.h>

#include <array>
#include <string>

namespace pocketpath {

/// Appends what fmt::format("{}", number) gives, and returns `text`.
inline std::string& append_number(std::string& text, double number) {
  std::array<char, 32> digits;
  const char* const end = fmt::format_to(digits.data(), FMT_COMPILE("{}"), number);
  return text.append(digits.data(), end - digits.data());
}

}  // namespace pocketpath

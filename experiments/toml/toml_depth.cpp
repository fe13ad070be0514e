#include "experiments/toml/toml_depth.h"

#include <algorithm>
#include <string>

namespace pocketpath {
namespace {

/// The place after the string that opens at `start`.
std::size_t end_of_string(std::string_view toml, std::size_t start) {
  const char quote = toml[start];
  const std::string triple(3, quote);
  const std::string_view mark(triple.data(), toml.substr(start).starts_with(triple) ? 3 : 1);
  std::size_t at = start + mark.size();
  while (at < toml.size() && !toml.substr(at).starts_with(mark)) {
    at += quote == '"' && toml[at] == '\\' ? 2 : 1;
  }
  // A multi-line string may end with quotes of its own.
  return mark.size() == 1 ? at + 1 : toml.find_first_not_of(quote, at);
}

}  // namespace

std::size_t line_of_deep_key(std::string_view toml) {
  std::size_t parts = 1;
  for (std::size_t at = 0; at < toml.size();) {
    const char c = toml[at];
    if (c == '.' && ++parts > kMostKeyParts)
      return 1 + std::ranges::count(toml.substr(0, at), '\n');
    if (c == '=' || c == ',' || c == '\n') parts = 1;
    at = c == '#' ? toml.find('\n', at) : c == '"' || c == '\'' ? end_of_string(toml, at) : at + 1;
  }
  return 0;
}

}  // namespace pocketpath

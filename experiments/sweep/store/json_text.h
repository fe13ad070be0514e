// Reads the JSON of a sweep's folder, which a user or a failing disk may have changed.
#pragma once

#include <algorithm>
#include <nlohmann/json.hpp>
#include <string>

#include "formats/limits.h"
#include "pocketpath/error.h"

namespace pocketpath {

inline bool is_nested_past(const nlohmann::json& value, std::size_t depth) {
  if (!value.is_structured()) return false;
  return depth == 0 || std::any_of(value.begin(), value.end(), [&](const nlohmann::json& member) {
           return is_nested_past(member, depth - 1);
         });
}

/// Throws nlohmann's exceptions, or InputError for nesting that would overflow the stack when the
/// value is copied or written.
inline nlohmann::json parse_json(const std::string& text) {
  nlohmann::json value = nlohmann::json::parse(text);
  if (is_nested_past(value, kMaxNesting)) throw InputError("damaged: it is nested too deeply");
  return value;
}

}  // namespace pocketpath

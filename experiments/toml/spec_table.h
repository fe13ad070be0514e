// A table of a spec, read with checked types. Each refusal names the file, the line and the cause.
// This header brings in toml++, so only the readers of tables include it.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "pocketpath/error.h"

namespace pocketpath {

/// A value, and the line that it is on.
template <class T>
struct Placed {
  T value;
  std::size_t line = 0;
};

template <class T>
using PlacedList = std::vector<Placed<T>>;

class SpecTable {
 public:
  /// Refuses any key but `keys`.
  SpecTable(const toml::table& table, std::string file, const std::vector<std::string_view>& keys)
      : table_(&table), file_(std::move(file)) {
    for (const auto& [key, node] : table) {
      if (std::find(keys.begin(), keys.end(), key.str()) != keys.end()) continue;
      refuse(key.source().begin.line, fmt::format("unknown key '{}'; the keys here are {}",
                                                  key.str(), fmt::join(keys, ", ")));
    }
  }

  bool has(std::string_view key) const { return table_->contains(key); }

  /// The key's line, or the table's if the key is absent.
  std::size_t line(std::string_view key = {}) const {
    const toml::node* node = table_->get(key);
    return (node ? node : table_)->source().begin.line;
  }

  [[noreturn]] void refuse(std::size_t at, std::string_view cause) const {
    throw InputError(fmt::format("{}, line {}: {}", file_, at, cause));
  }

  void require(std::string_view key) const {
    if (!has(key)) refuse(line(), fmt::format("this table needs '{}'", key));
  }

  /// Runs `work`, and places an InputError from it at a line.
  template <class Work>
  decltype(auto) at(std::size_t place, Work work) const try {
    return work();
  } catch (const InputError& error) {
    refuse(place, error.what());
  }

  /// A lone value counts as a list of one.
  template <class T>
  PlacedList<T> list(std::string_view key, const std::vector<T>& fallback = {}) const {
    PlacedList<T> items;
    const toml::node* node = table_->get(key);
    if (!node) {
      for (const T& value : fallback) items.push_back({value, line()});
    } else if (const toml::array* array = node->as_array()) {
      if (array->empty()) refuse(line(key), fmt::format("'{}' is an empty list", key));
      for (const toml::node& item : *array) items.push_back(convert<T>(key, item));
    } else {
      items.push_back(convert<T>(key, *node));
    }
    return items;
  }

  PlacedList<std::uint64_t> counts(std::string_view key, std::uint64_t least, std::uint64_t most,
                                   const std::vector<std::uint64_t>& fallback = {}) const {
    PlacedList<std::uint64_t> items = list(key, fallback);
    for (const Placed<std::uint64_t>& item : items) {
      if (item.value >= least && item.value <= most) continue;
      refuse(item.line,
             fmt::format("'{}' must be from {} to {}, not {}", key, least, most, item.value));
    }
    return items;
  }

  template <class T>
  T one(std::string_view key, const T& fallback) const {
    const toml::node* node = table_->get(key);
    return node ? convert<T>(key, *node).value : fallback;
  }

  /// The tables written as [[key]].
  std::vector<SpecTable> tables(std::string_view key,
                                const std::vector<std::string_view>& keys) const {
    std::vector<SpecTable> found;
    const toml::node* node = table_->get(key);
    if (!node) return found;
    if (!node->is_array_of_tables()) {
      refuse(line(key), fmt::format("write each {0} as a table headed [[{0}]]", key));
    }
    for (const toml::node& item : *node->as_array()) {
      found.emplace_back(*item.as_table(), file_, keys);
    }
    return found;
  }

 private:
  template <class T>
  Placed<T> convert(std::string_view key, const toml::node& node) const {
    const std::size_t place = node.source().begin.line;
    const char* wanted = nullptr;
    if constexpr (std::is_same_v<T, std::string>) {
      const std::string text = node.value_or(std::string());
      if (!text.empty() && text.find('\0') == std::string::npos) return {text, place};
      wanted = "text in quotes, and not empty";
    } else if constexpr (std::is_same_v<T, bool>) {
      if (node.is_boolean()) return {node.value_or(false), place};
      wanted = "true or false";
    } else if constexpr (std::is_same_v<T, double>) {
      const double number = node.value_or(std::nan(""));
      if (node.is_number() && std::isfinite(number)) return {number, place};
      wanted = "a finite number";
    } else {
      const std::int64_t number = node.value_or(std::int64_t{-1});
      if (node.is_number() && number >= 0) return {static_cast<T>(number), place};
      wanted = "a whole number, 0 or more";
    }
    refuse(place,
           fmt::format("'{}' takes {}{}", key, wanted, node.is_array() ? ", not a list" : ""));
  }

  const toml::table* table_;
  std::string file_;
};

}  // namespace pocketpath

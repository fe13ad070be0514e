// Seeded domains and queries: those of `pocketpath generate`, the same on every machine.
//
//   const pocketpath::SceneSpec spec{.family = "maze", .obstacles = 100};
//   const auto oracle = pocketpath::Oracle::from_scene(pocketpath::generate_scene(spec));
//   const auto [sources, targets] = pocketpath::generate_pairs(spec, "far", 500);
//
// For queries on any other domain, see Oracle::random_pairs. Bad input throws InputError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pocketpath/oracle.h"

namespace pocketpath {

struct SceneSpec {
  std::string family = "field";
  std::uint64_t obstacles = 0;              ///< Rings of walls, or a city's buildings.
  std::optional<std::uint64_t> vertices{};  ///< In all; by default the family's usual number.
  std::uint64_t seed = 1;
  std::optional<double> density{};  ///< The share that is covered, for a family that takes it.
};

/// Obstacles, or for an enclosed family the walkable area.
__attribute__((visibility("default"))) Oracle::Scene generate_scene(const SceneSpec& spec);

/// Free points of that scene, from its seed. A longer list starts with the shorter one.
__attribute__((visibility("default"))) Pairs generate_pairs(const SceneSpec& spec,
                                                            std::string_view kind,
                                                            std::size_t count);

__attribute__((visibility("default"))) std::vector<std::string_view> family_names();
__attribute__((visibility("default"))) std::vector<std::string_view> query_kind_names();

}  // namespace pocketpath

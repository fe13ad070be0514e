// Answers out, as CSV or GeoJSON, in the map's own coordinates and with round-trip digits.
//
//   write_answers(*finder, batch, map.projection, {}, print);
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "formats/placement.h"

namespace pocketpath {

struct AnswerStyle {
  bool geojson = false;
  bool with_notes = false;  ///< Adds `note`, which tells what became of the endpoints.
  bool raw = false;         ///< Gives PathQuery::path rather than taut_path.
};

/// Answers the queries in parallel, and hands the text to `write` in order, a piece at a time. The
/// query file's other columns, if it kept them, come last. Returns how many answers are `inside`.
std::size_t write_answers(const PathFinder& finder, const QueryBatch& batch,
                          const Projection& projection, AnswerStyle style,
                          const std::function<void(std::string_view)>& write);

}  // namespace pocketpath

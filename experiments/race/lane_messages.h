// What a race and an entrant's process say to each other. A message is its length, a kind, and
// then an archive of the values listed beside that kind.
#pragma once

#include <cstdint>
#include <cstring>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "geometry/domain/path_finder.h"

namespace pocketpath {

enum class Call : std::uint8_t { kDistance, kPath };

/// Each is answered in kind, or else by a failure, whose value is a Text with the cause.
enum class Message : std::uint8_t {
  kBuild,  ///< The entrant, the Instance with the pool, threads and a memory limit -> Built.
  kCheck,  ///< Queries, and their true distances if there are any -> Checked, and a fault, of each.
  kTurn,   ///< A Turn and its stops -> the seconds to each stop, and each timed answer's outcome.
  kFailure,
  kOutOfMemory,
};

using Text = std::vector<char>;

inline Text to_text(std::string_view string) { return {string.begin(), string.end()}; }
inline std::string from_text(const Text& text) { return {text.begin(), text.end()}; }

/// An answer as one number, as ground truth has it: NaN if `inside`, infinite if `unreachable`.
inline double outcome_of(const Answer& answer) {
  return answer.status() == Status::kInside ? std::numeric_limits<double>::quiet_NaN()
                                            : answer.length;
}

struct Built {
  double seconds = 0;
  std::int64_t index_bytes = -1;  ///< Negative if a solver does not say.
};

struct Checked {
  double distance = 0;  ///< The outcome of each call.
  double path = 0;
  double factor = 1;  ///< The promise, as in Trace.
  double additive = 0;

  double outcome(Call call) const { return call == Call::kDistance ? distance : path; }
};

/// The entrant answers queries of the pool, which is a ring: `warm_up` of them off the clock, and
/// straight on from `first`, timed. A stop is a count of timed queries; the last ends the turn.
struct Turn {
  std::uint64_t first = 0;
  std::uint64_t warm_up = 0;
  int cpu = -1;
  Call call = Call::kDistance;
};

template <class... Values>
std::string message(Message kind, const Values&... values) {
  ArchiveWriter out;
  out.write(std::uint64_t{0}, kind, values...);
  const std::uint64_t length = out.bytes().size();
  std::memcpy(out.bytes().data(), &length, sizeof length);
  return std::move(out.bytes());
}

/// A reader that stands at the kind, once `bytes` hold a whole message.
inline std::optional<ArchiveReader> open_message(std::string_view bytes) {
  std::uint64_t length = 0;
  if (bytes.size() < sizeof length) return std::nullopt;
  ArchiveReader in(bytes);
  in.read(length);
  return bytes.size() < length ? std::nullopt : std::optional(in);
}

}  // namespace pocketpath

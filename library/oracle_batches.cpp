// The public Oracle's members that answer many queries at once.
#include <fmt/format.h>

#include "library/batch.h"
#include "library/oracle_state.h"
#include "support/rounds.h"

namespace pocketpath {
namespace {

using Points = std::span<const Point>;

void require_pairs(Points sources, Points targets) {
  if (sources.size() == targets.size()) return;
  throw InputError(fmt::format("pairs need as many targets as sources, not {} for {}",
                               targets.size(), sources.size()));
}

void require_room(std::size_t room, std::size_t lengths) {
  if (room == lengths) return;
  throw InputError(
      fmt::format("the batch has {} lengths, but there is room for {}", lengths, room));
}

Placer::Placed place(const Placer& placer, Points points, std::size_t i, const char* kind) try {
  return placer.place(points[i]);
} catch (const InputError& error) {
  throw InputError(fmt::format("{} {}: {}", kind, i, error.what()));
}

std::vector<Point> place_all(const Placer& placer, Points points, const char* kind) {
  std::vector<Point> plane(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) plane[i] = place(placer, points, i, kind).plane;
  return plane;
}

/// Calls answer(query, i, s, t) for each pair, placed, in parallel.
template <class AnswerPair>
void for_each_pair(const PathFinder& finder, const Placer& placer, Points sources, Points targets,
                   const BatchOptions& options, const AnswerPair& answer) {
  const auto work = [&](PathQuery& query, std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      const Placer::Placed s = place(placer, sources, i, "source");
      answer(query, i, s, place(placer, targets, i, "target"));
    }
  };
  try {
    with_threads(options.threads,
                 [&] { for_each_range(finder, sources.size(), work, options.progress); });
  } catch (const InputError&) {
    // Threads meet bad points in any order, so look for the first.
    for (std::size_t i = 0; i < sources.size(); ++i) {
      place(placer, sources, i, "source");
      place(placer, targets, i, "target");
    }
    throw;
  }
}

}  // namespace

void Oracle::distances(Points sources, Points targets, std::span<double> lengths,
                       const BatchOptions& options) const {
  require_pairs(sources, targets);
  require_room(lengths.size(), sources.size());
  const auto answer = [&](PathQuery& query, std::size_t i, const auto& s, const auto& t) {
    std::vector<Point> path;
    lengths[i] = length_of(options.taut ? query.taut_path(s.plane, t.plane, path)
                                        : query.distance(s.plane, t.plane));
  };
  for_each_pair(*state_->index.finder, state_->placer, sources, targets, options, answer);
}

std::vector<std::optional<Path>> Oracle::paths(Points sources, Points targets,
                                               const BatchOptions& options) const {
  require_pairs(sources, targets);
  std::vector<std::optional<Path>> found(sources.size());
  const auto answer = [&](PathQuery& query, std::size_t i, const auto& s, const auto& t) {
    found[i] = state_->find_path(query, options.taut, {sources[i], targets[i]}, s, t);
  };
  for_each_pair(*state_->index.finder, state_->placer, sources, targets, options, answer);
  return found;
}

void Oracle::matrix(Points sources, Points targets, std::span<double> lengths,
                    const BatchOptions& options) const {
  require_room(lengths.size(), sources.size() * targets.size());
  const auto take = [&](std::size_t i, std::span<const double> row) {
    std::ranges::copy(row, lengths.subspan(i * row.size()).begin());
  };
  for_each_row(sources, targets, take, options);
}

void Oracle::for_each_row(Points sources, Points targets,
                          const std::function<void(std::size_t, std::span<const double>)>& take,
                          const BatchOptions& options) const {
  if (options.taut) throw InputError("a matrix has no paths to pull taut");
  const std::vector<Point> from = place_all(state_->placer, sources, "source");
  const std::vector<Point> to = place_all(state_->placer, targets, "target");
  const auto take_block = [&](std::size_t row, std::span<const double> block) {
    for (; !block.empty(); block = block.subspan(to.size())) take(row++, block.first(to.size()));
  };
  with_threads(options.threads, [&] {
    for_each_block(*state_->index.finder, from, to, take_block, options.progress);
  });
}

}  // namespace pocketpath

#include "library/batch.h"

#include <tbb/enumerable_thread_specific.h>

#include "support/own_threads.h"
#include "support/rounds.h"

namespace pocketpath {
namespace {

/// With fewer sources, preparing the targets costs more than it saves.
constexpr std::size_t kLeastSourcesToShare = 4;
constexpr std::size_t kLengthsInBlock = 1 << 18;
/// A batch that ends sooner than this would not pay for starting threads.
constexpr double kSecondsAlone = 3e-4;

template <class Query>
using EachThread = tbb::enumerable_thread_specific<std::unique_ptr<Query>>;

void tell(const BatchProgress& progress, std::size_t done, std::size_t count) {
  if (progress) progress(static_cast<double>(done) / static_cast<double>(count));
}

std::unique_ptr<Rows> shared_rows(const PathFinder& finder, std::size_t sources,
                                  std::span<const Point> targets, const BatchProgress& progress) {
  const auto* sharer = dynamic_cast<const RowSharer*>(&finder);
  if (sharer == nullptr || sources < kLeastSourcesToShare || targets.size() >= kNone) return {};
  BuildOptions options;
  options.progress = [&](std::string_view, double) { tell(progress, 0, 1); };
  return sharer->share(targets, sources, options);
}

void fill_blocks(const PathFinder& finder, std::span<const Point> sources,
                 std::span<const Point> targets, const TakeRows& take,
                 const BatchProgress& progress) {
  const std::size_t width = targets.size();
  const std::unique_ptr<Rows> rows = shared_rows(finder, sources.size(), targets, progress);
  EachThread<RowQuery> row_queries([&] { return rows->make_query(); });
  EachThread<PathQuery> queries([&] { return finder.make_query(); });
  const std::size_t height =
      std::max<std::size_t>(kLengthsInBlock / width, tbb::this_task_arena::max_concurrency());
  std::vector<double> block;
  Rounds rounds;
  for (std::size_t top = 0; top < sources.size(); top += height) {
    const std::span<const Point> some =
        sources.subspan(top, std::min(height, sources.size() - top));
    block.resize(some.size() * width);
    const auto by_rows = [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < end; ++i)
        row_queries.local()->fill(some[i], std::span(block).subspan(i * width, width));
    };
    const auto by_pairs = [&](std::size_t first, std::size_t end) {
      PathQuery& query = *queries.local();
      for (std::size_t i = first; i < end; ++i)
        block[i] = length_of(query.distance(some[i / width], targets[i % width]));
    };
    const auto after = [&](std::size_t done) {
      tell(progress, top * width + (rows ? done * width : done), sources.size() * width);
    };
    if (rows) {
      rounds.run(some.size(), by_rows, after);
    } else {
      rounds.run(block.size(), by_pairs, after);
    }
    take(top, block);
  }
}

}  // namespace

void for_each_range(const PathFinder& finder, std::size_t count,
                    const std::function<void(PathQuery&, std::size_t, std::size_t)>& work,
                    const BatchProgress& progress) {
  EachThread<PathQuery> queries([&] { return finder.make_query(); });
  std::size_t alone = 0;
  Stopwatch watch;
  for (double seconds = 0; alone < count && seconds < kSecondsAlone; seconds += watch.lap()) {
    const std::size_t end = std::min(count, alone + 1 + alone / 4);
    work(*queries.local(), std::exchange(alone, end), end);
  }
  if (alone > 0) tell(progress, alone, count);
  if (alone == count) return;
  const auto rest = [&](std::size_t first, std::size_t end) {
    work(*queries.local(), alone + first, alone + end);
  };
  on_own_threads([&] {
    Rounds().run(count - alone, rest,
                 [&](std::size_t done) { tell(progress, alone + done, count); });
  });
}

void for_each_block(const PathFinder& finder, std::span<const Point> sources,
                    std::span<const Point> targets, const TakeRows& take,
                    const BatchProgress& progress) {
  if (sources.empty() || targets.empty()) return;
  on_own_threads([&] { fill_blocks(finder, sources, targets, take, progress); });
}

}  // namespace pocketpath

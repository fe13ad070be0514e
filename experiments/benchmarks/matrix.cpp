// Times a square distance matrix against the same method pair by pair, on all cores, and writes
// CSV.
//
//   bench_matrix city.wkt uniform 2000 fast 0.1
//
// The points are the endpoints of seeded queries of that kind. The matrix keeps the quickest of
// three passes. The time pair by pair is scaled up from a sample of the pairs, and the stretch
// comes from `polyanya` on a smaller one.
#include <fmt/format.h>

#include <cstdlib>

#include "formats/domain_file.h"
#include "generators/query_kinds.h"
#include "library/batch.h"
#include "library/methods.h"
#include "support/random.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

constexpr int kPasses = 3;
constexpr std::size_t kTimedPairs = 50'000;
constexpr std::size_t kCheckedPairs = 2000;

void run(const std::vector<std::string>& arguments) {
  const Map map = read_map(arguments[0]);
  std::vector<Point> points;
  const std::size_t count = std::strtoul(arguments[2].c_str(), nullptr, 10) / 2;
  for (const auto [s, t] : generate_queries(map.domain, arguments[1], count, 1))
    points.insert(points.end(), {s, t});
  if (points.empty()) throw InputError("a matrix needs 2 points or more");
  BuildOptions options;
  options.epsilon = std::atof(arguments[4].c_str());
  const std::unique_ptr<PathFinder> finder = find_method(arguments[3]).build(map.domain, options);

  const std::size_t width = points.size();
  std::vector<double> lengths(width * width);
  double matrix_s = kInfinity;
  for (int pass = 0; pass < kPasses; ++pass) {
    Stopwatch watch;
    for_each_block(*finder, points, points, [&](std::size_t row, std::span<const double> block) {
      std::ranges::copy(block, &lengths[row * width]);
    });
    matrix_s = std::min(matrix_s, watch.lap());
  }

  Random random(1);
  std::vector<std::size_t> sample(kTimedPairs);
  for (std::size_t& pair : sample) pair = random.below(lengths.size());
  const auto ask = [&](PathQuery& query, std::size_t pair) {
    return query.distance(points[pair / width], points[pair % width]);
  };
  Stopwatch watch;
  for_each_range(*finder, kTimedPairs, [&](PathQuery& query, std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) ask(query, sample[i]);
  });
  const double pairs_s = watch.lap() * static_cast<double>(lengths.size()) / kTimedPairs;

  const std::unique_ptr<PathFinder> exact = find_method("polyanya").build(map.domain, {});
  const std::unique_ptr<PathQuery> search = exact->make_query();
  double sum = 0;
  double most = 0;
  double checked = 0;
  for (const std::size_t pair : std::span(sample).first(kCheckedPairs)) {
    const Answer truth = ask(*search, pair);
    if (!truth.ok || truth.length == 0) continue;
    sum += lengths[pair] / truth.length;
    most = std::max(most, lengths[pair] / truth.length);
    ++checked;
  }
  fmt::print("map,kind,points,method,epsilon,matrix_s,pair_by_pair_s,stretch_mean,stretch_max\n");
  fmt::print("{},{},{},{},{},{},{},{},{}\n", std::filesystem::path(arguments[0]).stem().string(),
             arguments[1], width, arguments[3], options.epsilon, matrix_s, pairs_s, sum / checked,
             most);
}

}  // namespace
}  // namespace pocketpath

int main(int argc, char** argv) {
  try {
    if (argc != 6) throw pocketpath::InputError("usage: DOMAIN KIND POINTS METHOD EPSILON");
    pocketpath::run({argv + 1, argv + argc});
  } catch (const pocketpath::InputError& error) {
    fmt::print(stderr, "bench_matrix: {}\n", error.what());
    return 2;
  }
}

#include <algorithm>
#include <cmath>

#include "cli/answering.h"
#include "cli/build_progress.h"
#include "formats/matrix_file.h"
#include "formats/point_file.h"
#include "library/batch.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  declare_domain(syntax);
  syntax.positional("POINTS");
  syntax.positional("TARGETS");
  declare_snap(syntax);
  declare_answering(syntax);
}

/// With the points taken into the plane.
PointFile load_points(const std::string& path, const Arguments& arguments, const MapView& map) {
  PointFile file = read_points(path, tell);
  file.points = place_points(file, path, map, snap_distance(arguments), tell);
  return file;
}

int write_matrix(const Arguments& arguments) {
  const std::string points_path = arguments.text("POINTS");
  Output output(arguments, {"POINTS", "TARGETS"});
  PointFile sources;
  PointFile targets;
  const Index index = open_or_build(arguments, [&](const MapView& map) {
    sources = load_points(points_path, arguments, map);
    targets =
        arguments.has("TARGETS") ? load_points(arguments.text("TARGETS"), arguments, map) : sources;
  });

  MatrixWriter writer(sources.ids, targets.ids, [&](std::string_view text) { output.write(text); });
  bool is_any_free = sources.points.empty() || targets.points.empty();
  const auto take = [&](std::size_t first, std::span<const double> lengths) {
    is_any_free =
        is_any_free || std::ranges::any_of(lengths, [](double x) { return !std::isnan(x); });
    writer.add_rows(first, lengths);
  };
  {
    BuildProgress progress;
    const BuildOptions shown = output.is_terminal() ? BuildOptions{} : progress.added_to({});
    for_each_block(*index.finder, sources.points, targets.points, take,
                   [&](double share) { shown.report("the matrix", share); });
  }
  output.finish();
  if (!is_any_free) suggest_walkable(index.map());
  return 0;
}

int run(const Arguments& arguments) { return with_chosen_threads(arguments, write_matrix); }

const Command command({
    .name = "matrix",
    .summary = "Find the distances between all pairs of some points",
    .usage = "DOMAIN POINTS [TARGETS] --method M [--epsilon E]\n"
             "       pocketpath matrix INDEX.ppi POINTS [TARGETS]",
    .example = "pocketpath matrix city.wkt homes.csv schools.csv --method fast --output trips.csv",
    .declare = declare,
    .run = run,
});

}  // namespace
}  // namespace pocketpath::cli

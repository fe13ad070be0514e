// The ways to make an Oracle from polygons.
#include "library/oracle_state.h"
#include "library/scenes.h"
#include "support/checkpoint.h"
#include "support/rounds.h"

namespace pocketpath {
namespace {

Oracle::Scene scene_among(const std::vector<std::vector<Point>>& obstacles) {
  Oracle::Scene scene;
  for (const std::vector<Point>& outline : obstacles) scene.obstacles.push_back({outline});
  return scene;
}

ReadOptions reading_of(const FileOptions& options) {
  ReadOptions reading{.repair_hull = options.repair_hull,
                      .planar = options.planar,
                      .degrees = options.degrees,
                      .ignore_enclosure = options.ignore_enclosure,
                      .repair_valid = options.repair_valid,
                      .walkable = options.walkable,
                      .within = options.within,
                      .clearance = options.clearance,
                      .walls = options.walls};
  if (options.within_text) {
    if (reading.within.empty()) reading.within = "within";
    reading.within_text = decode_text(*options.within_text, reading.within.string());
  }
  return reading;
}

/// Between a build's own reports, its checkpoints repeat the last one.
Index build_watched(const std::function<Map()>& read, const Method& method, BuildOptions options) {
  std::optional<Watcher> watcher;
  std::string last_step;
  double last_share = 0;
  const auto progress = std::move(options.progress);
  options.progress = nullptr;
  if (progress) {
    options.progress = [&](std::string_view step, double share) {
      progress(last_step = step, last_share = share);
    };
    watcher.emplace([&] { progress(last_step, last_share); });
  }
  options.report("reading", 0);
  const Map map = read();
  options.report("building", 0);
  return build_index(map, method, options);
}

Index build_as_asked(const std::function<Map()>& read, std::string_view method, double epsilon,
                     const FileOptions& options) {
  const Method& chosen = find_method(method);
  chosen.check_epsilon(epsilon);
  const BuildOptions building{
      .epsilon = epsilon, .cell = options.cell, .progress = options.progress};
  return with_threads(options.threads, [&] { return build_watched(read, chosen, building); });
}

}  // namespace

Oracle::Oracle(const std::vector<std::vector<Point>>& obstacles, std::string_view method,
               double epsilon)
    : state_(from_scene(scene_among(obstacles), method, epsilon).state_) {}

Oracle Oracle::from_scene(const Scene& scene, std::string_view method, double epsilon) {
  const FileOptions options{.repair_hull = scene.repair_hull,
                            .degrees = scene.degrees,
                            .repair_valid = scene.repair_valid,
                            .cell = scene.cell,
                            .progress = scene.progress,
                            .clearance = scene.clearance,
                            .walls = scene.walls,
                            .threads = scene.threads};
  const auto read = [&] { return make_map(parts_of(scene), reading_of(options), scene.notify); };
  return State::oracle_of(build_as_asked(read, method, epsilon, options));
}

Oracle Oracle::from_file(const std::filesystem::path& domain, std::string_view method,
                         double epsilon, const FileOptions& options) {
  const auto read = [&] { return read_map(domain, reading_of(options), options.notify); };
  return State::oracle_of(build_as_asked(read, method, epsilon, options));
}

Oracle Oracle::from_text(std::string_view text, std::string_view method, double epsilon,
                         const FileOptions& options, const std::string& name) {
  const auto read = [&] {
    return parse_map(decode_text(std::string(text), name), name, reading_of(options),
                     options.notify);
  };
  return State::oracle_of(build_as_asked(read, method, epsilon, options));
}

}  // namespace pocketpath

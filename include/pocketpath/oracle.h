// Shortest paths between two points among polygons.
//
//   const pocketpath::Oracle oracle({{{2, -1}, {4, -1}, {4, 3}, {2, 3}}}, "fast", 0.05);
//   pocketpath::Router router(oracle);
//   if (const auto path = router.path({0, 0}, {6, 0})) use(path->length, path->vertices);
//
// Obstacles may have any shape, and may touch, overlap and nest. A path may touch a wall and follow
// it, but never passes where two walls touch. Bad input throws InputError, which names the cause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pocketpath/error.h"
#include "pocketpath/point.h"

namespace pocketpath {

/// How to read a domain file and build on it. The flags are those of the program.
struct FileOptions {
  bool repair_hull = false;       ///< Take hulls, and merge those that meet.
  bool planar = false;            ///< Never project.
  bool degrees = false;           ///< Project, though the file does not ask for it.
  bool ignore_enclosure = false;  ///< Drop an outer boundary.
  /// Hears of skipped geometry, the projection and the repair.
  std::function<void(const std::string&)> notify = nullptr;
  bool repair_valid = false;       ///< Mend polygons that cross themselves or have holes outside.
  bool walkable = false;           ///< The polygons are the free space.
  std::filesystem::path within{};  ///< A file whose polygons confine the domain.
  double cell = 0;                 ///< As in Oracle::Scene, and so are the next four.
  std::function<void(std::string_view step, double share)> progress = nullptr;
  double clearance = 0;
  double walls = 0;
  int threads = 0;
  /// Stands for the contents of the file `within`, which then need not exist or be named.
  std::optional<std::string> within_text{};
};

struct Path {
  std::vector<Point> vertices;  ///< From s to t; two equal points if s = t.
  double length = 0;
  double lower_bound = 0;  ///< No path is shorter than this.
};

/// Queries, each from a source to the target at the same place.
struct Pairs {
  std::vector<Point> sources;
  std::vector<Point> targets;
};

struct BatchOptions {
  int threads = 0;    ///< 0 stands for one on each core. The results do not depend on it.
  bool taut = false;  ///< For pairs: as Router::taut_path, rather than Router::path.
  /// Hears, on the calling thread and several times a second, what share of the batch is done. What
  /// it throws ends the batch.
  std::function<void(double share)> progress = nullptr;
};

/// An immutable index. Copies share it, and so may any number of threads.
class __attribute__((visibility("default"))) Oracle {
 public:
  /// Each ring is its vertices in order, either way round.
  struct Polygon {
    std::vector<Point> outline{};
    std::vector<std::vector<Point>> holes{};
  };

  /// Polygons of the plane, and how to build on them.
  struct Scene {
    std::vector<Polygon> obstacles{};
    std::vector<Polygon> walkable{};  ///< If there are any, paths stay within their union.
    bool repair_valid = false;  ///< Mend polygons that cross themselves or have holes outside.
    double cell = 0;            ///< The side of the grid cells of "ehl"; 0 lets it choose.
    /// Hears, in a long build, which step it is in and about what share of that step is done. It
    /// is called on the thread that began the build. What it throws ends the build.
    std::function<void(std::string_view step, double share)> progress = nullptr;
    double clearance = 0;  ///< Paths keep at least this far from every wall.
    double walls = 0;      ///< Lines are barriers of this width. With 0 they are skipped.
    int threads = 0;       ///< The most that may build; 0 stands for one on each core.
    std::vector<std::vector<Point>> lines{};
    bool degrees = false;      ///< Points are (longitude, latitude), and all lengths are metres.
    bool repair_hull = false;  ///< Take hulls, and merge those that meet.
    /// Hears of skipped lines, the projection and the repair.
    std::function<void(const std::string&)> notify = nullptr;
  };

  /// An obstacle is its vertices in order, either way round. With "fast", a path is at most
  /// 1 + epsilon times as long as the shortest. Exact methods ignore epsilon.
  explicit Oracle(const std::vector<std::vector<Point>>& obstacles,
                  std::string_view method = "fast", double epsilon = 0.1);

  static Oracle from_scene(const Scene& scene, std::string_view method = "fast",
                           double epsilon = 0.1);

  /// From any file that the program reads. For a map in degrees, points are (longitude, latitude)
  /// and lengths are metres.
  [[gnu::abi_tag("options2")]] static Oracle from_file(const std::filesystem::path& domain,
                                                       std::string_view method = "fast",
                                                       double epsilon = 0.1,
                                                       const FileOptions& options = {});

  /// As from_file(), from a file's contents, such as WKT or GeoJSON. Messages begin with `name`.
  static Oracle from_text(std::string_view text, std::string_view method = "fast",
                          double epsilon = 0.1, const FileOptions& options = {},
                          const std::string& name = "text");

  /// From a file that save() or `pocketpath index` wrote.
  static Oracle load(const std::filesystem::path& index);
  /// Atomic. Throws InputError for a method with no saved form.
  void save(const std::filesystem::path& index) const;
  /// Whether a file is one for load(), by its suffix or its first bytes.
  static bool is_saved(const std::filesystem::path& file);
  /// As load() and save(), with the file in memory.
  static Oracle from_bytes(std::string_view saved);
  std::string to_bytes() const;

  /// Shares this index, but moves an endpoint that is not free up to `reach`, to a free point. That
  /// is where the path then ends. The reach is not saved.
  Oracle with_snap(double reach) const;

  /// From each source to the target at the same place, into `lengths`. All three have one size. NaN
  /// stands for an endpoint that is not free, and infinity for a pair that no path joins.
  void distances(std::span<const Point> sources, std::span<const Point> targets,
                 std::span<double> lengths, const BatchOptions& options = {}) const;
  std::vector<std::optional<Path>> paths(std::span<const Point> sources,
                                         std::span<const Point> targets,
                                         const BatchOptions& options = {}) const;

  /// From each source to every target, row by row, with work shared between the pairs. Each length
  /// keeps the method's guarantee.
  void matrix(std::span<const Point> sources, std::span<const Point> targets,
              std::span<double> lengths, const BatchOptions& options = {}) const;
  /// As matrix(), but in little memory: `take` gets each row in turn, on the calling thread.
  void for_each_row(std::span<const Point> sources, std::span<const Point> targets,
                    const std::function<void(std::size_t row, std::span<const double>)>& take,
                    const BatchOptions& options = {}) const;

  std::string_view method() const;
  double epsilon() const;
  bool is_exact() const;
  double snap() const;
  double clearance() const;
  bool in_degrees() const;
  /// The name of the map's reference system, such as "EPSG:2154"; "OGC:CRS84" for any in degrees,
  /// and empty if it has none.
  std::string crs() const;
  bool is_enclosed() const;
  std::size_t vertex_count() const;
  std::size_t bytes() const;
  /// What lengths mean: their unit, their distortion, and any repair or clearance.
  std::vector<std::string> notes() const;

  /// What paths go round, in the map's coordinates: the obstacles, or an enclosed map's walkable
  /// area, after the union, any repair and the clearance. Outlines run counterclockwise.
  Scene scene() const;

  /// Seeded queries in free space. generate.h lists the kinds.
  Pairs random_pairs(std::string_view kind, std::size_t count, std::uint64_t seed = 1) const;

  static std::vector<std::string_view> method_names();

 private:
  friend class Router;
  struct State;

  Oracle() = default;

  std::shared_ptr<const State> state_;
};

/// Answers one thread's queries, and keeps its oracle alive. An answer is empty if there is no
/// path, and status() says why.
class __attribute__((visibility("default"))) Router {
 public:
  enum class Status {
    kOk,
    kInside,       ///< An endpoint is not in free space.
    kUnreachable,  ///< Both are, with no path between them.
  };

  explicit Router(const Oracle& oracle);
  Router(Router&&) noexcept;
  Router& operator=(Router&&) noexcept;
  ~Router();

  /// The length of the very path that path() gives.
  std::optional<double> distance(Point s, Point t);
  std::optional<Path> path(Point s, Point t);

  /// As path(), but "fast" pulls it taut: straight if the ends see each other, and otherwise
  /// bending only round corners. It takes longer, and may be shorter than distance() says.
  std::optional<Path> taut_path(Point s, Point t);

  /// Takes no search.
  Status status(Point s, Point t);

  /// The program's `note`: how far an end was snapped, or that it is kInside only through the
  /// clearance or the hull repair. Empty if there is nothing to tell.
  std::string note(Point s, Point t);

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace pocketpath

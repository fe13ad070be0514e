// Takes endpoints from a file's own coordinates to the points that a method is asked about.
//
//   const QueryBatch batch = place_queries(read_queries("trips.csv"), map);
//   for (const Query& query : batch.plane) answer(query.s, query.t);
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/domain_file.h"
#include "formats/point_file.h"
#include "formats/query_file.h"
#include "geometry/domain/free_space.h"

namespace pocketpath {

/// A map whose parts are kept elsewhere.
struct MapView {
  MapView(const Domain& its_domain, const Projection& its_projection, const Origin& its_origin)
      : domain(its_domain), projection(its_projection), origin(its_origin) {}
  MapView(const Map& map) : MapView(map.domain, map.projection, map.origin) {}

  const Domain& domain;
  const Projection& projection;
  const Origin& origin;
};

/// What became of an endpoint.
struct Move {
  enum class Kind : std::uint8_t {
    kStayed,
    kSnapped,   ///< It was moved out of an obstacle.
    kIntoCell,  ///< It was where walls of a grid touch, and was moved into its own cell.
    kCovered,   ///< It is free in the file, but not after the hull repair. It was not moved.
    kTooNear,   ///< It is in no obstacle, but lacks the clearance. It was not moved.
  };

  Kind kind = Kind::kStayed;
  double distance = 0;  ///< In the plane's units; along each axis for kIntoCell.
  double room = 0;      ///< For kTooNear, how far it is from the nearest wall.
};

/// Queries made ready for a method. The vectors run in step.
struct QueryBatch {
  struct Moves {
    Move s{};
    Move t{};
  };

  QueryFile given;           ///< In the file's own coordinates.
  std::vector<Query> plane;  ///< What to ask a method.
  std::vector<Moves> moves;
  bool names_cells = false;  ///< Whether it is a scenario on a grid map.
  bool has_notes = false;    ///< Whether answers need a column of notes, even with no snapping.
};

/// Takes endpoints into the plane. One that is not free, and is within `snap` of a wall, moves to a
/// free point there. With a clearance it moves to the nearest free point that it sees past the true
/// walls; from within an obstacle, that the nearest point of a true wall sees. One that does not
/// move and is not free is kTooNear, kCovered, or else within an obstacle. The map must outlive it;
/// threads may share it.
class Placer {
 public:
  struct Placed {
    Point plane;
    Move move;
  };

  explicit Placer(const MapView& map, double snap = 0);
  Placer(const Placer&) = delete;
  Placer& operator=(const Placer&) = delete;
  ~Placer();

  /// Throws InputError for a point that the projection does not cover.
  Placed place(Point given) const;

 private:
  struct Margin;

  Placed place_off_margin(Point plane) const;
  bool is_covered(Point p) const;
  bool was_free(Point p) const;

  MapView map_;
  double snap_;
  double tolerance_;
  std::optional<FreeSpace> space_;
  BoxTree before_hulls_;
  Domain hulls_;  ///< Without the enclosure, if the map has one.
  std::optional<FreeSpace> among_hulls_;
  std::unique_ptr<const Margin> margin_;  ///< Null with no clearance.
};

/// Places every endpoint. `notify` hears how many were moved or covered, and of signs that the
/// queries are not meant for this map.
QueryBatch place_queries(QueryFile given, const MapView& map, double snap = 0,
                         const Notify& notify = {});

/// The same for the points of a matrix. Messages begin with `source`.
std::vector<Point> place_points(const PointFile& given, const std::string& source,
                                const MapView& map, double snap = 0, const Notify& notify = {});

/// What became of a query's endpoints, as in "snapped s by 0.5"; empty if nothing did. It has no
/// comma or quote.
std::string note_of(const QueryBatch::Moves& moves);

/// Takes a path of the plane back. Unless they were moved, its ends are the given ones exactly.
void path_to_file(std::vector<Point>& path, const Projection& projection, const Query& given,
                  QueryBatch::Moves moves = {});

}  // namespace pocketpath

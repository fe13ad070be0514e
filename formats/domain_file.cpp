#include "formats/domain_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "formats/clearance.h"
#include "formats/coordinates.h"
#include "formats/enclosures.h"
#include "formats/flattening.h"
#include "formats/foreign.h"
#include "formats/hulling.h"
#include "formats/limits.h"
#include "formats/reference_system.h"
#include "formats/rings.h"
#include "formats/shapes.h"
#include "formats/text.h"
#include "geometry/domain/margin.h"

namespace pocketpath {
namespace {

Shapes read_shapes(const std::filesystem::path& path, bool walkable) {
  constexpr std::size_t kTellingBytes = 4096;
  const std::string source = path.string();
  std::string bytes = read_file(path, kMaxTextBytes);
  const std::string start = bytes.substr(0, kTellingBytes);
  try {
    return parse_shapes(decode_text(std::move(bytes), source), source, walkable);
  } catch (const InputError&) {
    const std::optional<std::string> foreign = describe_foreign(start, source);
    if (!foreign) throw;
    throw InputError(fmt::format("{}: this is {}", source, *foreign));
  }
}

/// Parts in memory have no source.
std::string from(const std::string& source, const std::string& message) {
  return source.empty() ? message : source + ": " + message;
}

/// Runs a step whose refusals do not name the file.
template <class Step>
auto naming(const std::string& source, const Step& step) {
  try {
    return step();
  } catch (const TooLargeError& error) {
    throw TooLargeError(from(source, error.what()));
  } catch (const InputError& error) {
    throw InputError(from(source, error.what()));
  }
}

/// `file` follows each place in messages.
Area area_of(Layer layer, const char* place_name, const std::string& file) {
  if (place_name == nullptr) return {std::move(layer.polygons), layer.rule};
  return {std::move(layer.polygons), layer.rule,
          [places = std::move(layer.places), place_name, file](std::size_t i) {
            return fmt::format("{} {}{}", place_name, places[i], file);
          }};
}

/// Takes a file's shapes through the enclosures, the projection, the repair and the clearance to a
/// domain.
class MapBuilder {
 public:
  MapBuilder(const std::string& source, const ReadOptions& options, const Notify& notify)
      : source_(source), options_(options), notify_(notify) {}

  Map build(Shapes shapes) {
    const Notify told = [&](const std::string& message) { tell(message); };
    bool in_degrees = false;
    naming(source_, [&] {
      take_lines(shapes);
      hear(shapes, source_, "; --walls WIDTH makes lines into walls");
      in_degrees = is_in_degrees(shapes, options_, told);
      take(shapes);
    });
    const std::optional<Point> centre =
        in_degrees ? std::optional(shapes.centre.value_or(centre_of_plan())) : std::nullopt;
    const bool is_blank =
        plan_.obstacles.polygons.empty() && plan_.enclosures.empty() && lines_.empty();
    if (!options_.within.empty()) confine(shapes.crs, in_degrees);
    if (in_degrees && is_blank && options_.within.empty() && !shapes.centre) {
      tell("warning: with no obstacles, the projection is centred on 0, 0");
    }
    Map map = naming(source_, [&]() -> Map {
      if (centre) return from_degrees(is_blank && !shapes.centre ? centre_of_plan() : *centre);
      const Projection planar(shapes.crs);
      return {options_.repair_hull ? hulls(planar) : fenced(domain_of(std::move(plan_)), planar),
              planar};
    });
    map.origin = origin_;
    warn_of_swallowing(map.domain);
    naming(source_, [&] { keep_clearance(map, options_, told); });
    if (notify_)
      std::ranges::for_each(describe_lengths(map.domain, map.projection, map.origin), told);
    return map;
  }

 private:
  void tell(const std::string& message) const {
    if (notify_) notify_(from(source_, message));
  }

  void take_lines(Shapes& shapes) {
    origin_.wall_width = options_.walls;
    if (options_.walls == 0) {
      shapes.paths.clear();
      return;
    }
    if (shapes.paths.empty()) tell("warning: --walls does nothing, as there are no lines");
    shapes.lines = 0;
    lines_ = there_and_back(shapes.paths);
  }

  /// Passes on what a parser has to say.
  void hear(const Shapes& shapes, const std::string& file, std::string_view on_lines = "") {
    std::vector<std::string> notes = shapes.notes;
    std::vector<std::string> kinds;
    if (shapes.points > 0) kinds.push_back(counted(shapes.points, "point"));
    if (shapes.lines > 0) kinds.push_back(counted(shapes.lines, "line"));
    if (shapes.blanks > 0) kinds.push_back(counted(shapes.blanks, "record") + " with no geometry");
    if (!kinds.empty()) {
      notes.push_back(fmt::format("warning: skipped {}: only polygons are obstacles{}",
                                  fmt::join(kinds, " and "), shapes.lines > 0 ? on_lines : ""));
    }
    if (!shapes.fault.empty()) {
      if (!options_.repair_valid) {
        throw InputError(shapes.fault +
                         "\n--repair valid takes all that some face covers as free.");
      }
      origin_.is_mended = true;
      notes.push_back("mended the mesh, where " + shapes.fault);
    }
    for (const std::string& note : notes) {
      if (notify_) notify_(from(file, note));
    }
  }

  static Plan plan_of(Shapes& shapes, const std::string& file, bool with_islands) {
    if (shapes.lists_rings && with_islands) {
      cut_out_islands(shapes.walkable.polygons, shapes.obstacles.polygons);
    }
    Plan plan{area_of(std::move(shapes.obstacles), shapes.place_name, file)};
    if (shapes.is_enclosed) {
      plan.enclosures.push_back(area_of(std::move(shapes.walkable), shapes.place_name, file));
    }
    return plan;
  }

  void take(Shapes& shapes) {
    origin_.grid = shapes.grid;
    if (options_.ignore_enclosure && !shapes.is_enclosed) drop_surrounding(shapes);
    plan_ = plan_of(shapes, "", !options_.ignore_enclosure);
    if (shapes.is_enclosed && !shapes.lists_rings &&
        (options_.ignore_enclosure || options_.repair_hull)) {
      plan_ = part_enclosure(domain_of(std::move(plan_)));
    }
    if (shapes.is_enclosed && options_.ignore_enclosure) {
      tell(fmt::format("warning: ignored {}, so paths may leave it",
                       counted(plan_.enclosures[0].polygons.size(), "enclosure")));
      plan_.enclosures.clear();
      origin_.lost_enclosure = true;
    }
    if (!plan_.enclosures.empty()) return;
    if (const std::optional<std::size_t> outer = find_surrounding(plan_.obstacles.polygons);
        outer && plan_.obstacles.name) {
      const Polygon& polygon = plan_.obstacles.polygons[*outer];
      if (options_.repair_hull || polygon.holes.empty()) {
        surrounding_ = {plan_.obstacles.name(*outer), polygon.outline.size()};
      }
    }
  }

  void drop_surrounding(Shapes& shapes) {
    Layer& all = shapes.obstacles;
    const std::optional<std::size_t> outer = find_surrounding(all.polygons);
    if (!outer) return;
    const std::size_t place = all.places[*outer];
    tell(fmt::format("warning: ignored the enclosure at {} {}, so paths may leave it",
                     shapes.place_name == nullptr ? "polygon" : shapes.place_name, place));
    origin_.lost_enclosure = true;
    std::vector<Ring> holes = std::move(all.polygons[*outer].holes);
    for (Ring& hole : holes) all.add({std::move(hole)}, place);
    all.polygons.erase(all.polygons.begin() + static_cast<std::ptrdiff_t>(*outer));
    all.places.erase(all.places.begin() + static_cast<std::ptrdiff_t>(*outer));
  }

  /// An outline that was meant as an enclosure is otherwise one large obstacle, in silence.
  void warn_of_swallowing(const Domain& domain) const {
    if (!surrounding_ || domain.obstacle_count() != 1 ||
        domain.vertex_count() > surrounding_->second) {
      return;
    }
    tell(
        fmt::format("warning: the polygon at {} covers all else; if it is an enclosure, make the "
                    "rest its holes "
                    "and pass --walkable, or put it in a file of its own for --within",
                    surrounding_->first));
  }

  void confine(const std::string& crs, bool in_degrees) {
    const std::string file = options_.within.string();
    Shapes shapes = options_.within_text ? parse_shapes(*options_.within_text, file, true)
                                         : read_shapes(options_.within, true);
    shapes.paths.clear();
    naming(file, [&] {
      hear(shapes, file);
      require_same_coordinates(shapes, crs, in_degrees, options_);
      if (shapes.walkable.polygons.empty()) throw InputError("it has no polygon to stay within");
      Plan plan = plan_of(shapes, " of " + file, true);
      plan_.enclosures.push_back(plan.obstacles.polygons.empty()
                                     ? std::move(plan.enclosures[0])
                                     : Area{polygons_of(domain_of(std::move(plan)))});
    });
  }

  Point centre_of_plan() const {
    Area lines;
    for (const Ring& line : lines_) lines.polygons.push_back({line, {}});
    std::vector<const Area*> areas = {&plan_.obstacles, &lines};
    for (const Area& enclosure : plan_.enclosures) areas.push_back(&enclosure);
    return centre_in_degrees(areas);
  }

  Map from_degrees(Point centre) {
    Flattener flattener(centre, std::move(lines_));
    const auto projecting = [](const auto& step) {
      try {
        return step();
      } catch (const OffProjectionError& error) {
        throw InputError(
            fmt::format("the map is too wide to measure in one plane: {}. Cut it smaller, or, if "
                        "it is not in degrees, pass --planar",
                        error.what()));
      }
    };
    Domain domain;
    if (options_.repair_hull) {
      projecting([&] { flattener.project(plan_); });
      lines_ = flattener.lines();
      domain = hulls(flattener.projection());
    } else {
      MendedDomain mended = projecting([&] { return flattener.mend(plan_); });
      if (mended.invalid > 0 && !options_.repair_valid) domain_of(unwrapped(plan_));  // It throws.
      lines_ = flattener.lines();
      domain = fenced(accept(std::move(mended)), flattener.projection());
    }
    Projection projection = flattener.projection_for(domain);
    return {std::move(domain), std::move(projection)};
  }

  Domain domain_of(Plan plan) {
    if (options_.repair_valid || options_.repair_hull) return accept(mend_domain(std::move(plan)));
    try {
      return make_domain(std::move(plan));
    } catch (const DomainError& error) {
      const std::string_view cause =
          error.what();  // Only a fault that names a polygon can be mended.
      if (cause.find("polygon ") == std::string_view::npos &&
          cause.find("obstacle ") == std::string_view::npos)
        throw;
      throw InputError(fmt::format("{}\n--repair valid mends such polygons.", cause));
    }
  }

  Domain accept(MendedDomain mended) {
    if (mended.invalid > 0) {
      origin_.is_mended = true;
      tell(fmt::format("mended {}{}: {}", counted(mended.invalid, "invalid polygon"),
                       mended.invalid > 1 ? ", the first" : "", mended.first_fault));
    }
    return std::move(mended.domain);
  }

  Domain barriers(const Projection& projection) const {
    return barriers_of(lines_, projection, options_,
                       [&](const std::string& message) { tell(message); });
  }

  Domain fenced(Domain domain, const Projection& projection) const {
    if (lines_.empty()) return domain;
    return with_obstacles(domain, barriers(projection));
  }

  Domain hulls(const Projection& projection) {
    if (!lines_.empty()) {
      std::ranges::move(polygons_of(barriers(projection)),
                        std::back_inserter(plan_.obstacles.polygons));
    }
    const std::string_view area_unit = projection.in_degrees() ? " square metres" : "";
    Domain domain = repair_by_hulls(std::move(plan_.obstacles.polygons), area_unit, origin_,
                                    [&](const std::string& message) { tell(message); });
    if (plan_.enclosures.empty()) return domain;
    plan_.obstacles = {polygons_of(domain)};
    return domain_of(std::move(plan_));
  }

  const std::string& source_;
  const ReadOptions& options_;
  const Notify& notify_;
  Plan plan_;
  std::vector<Ring> lines_;  ///< Each there and back; none unless they are to be walls.
  Origin origin_;
  /// The place and the size of an outline round all else.
  std::optional<std::pair<std::string, std::size_t>> surrounding_;
};

void check_options(const ReadOptions& options) {
  if (options.planar && options.degrees) throw InputError("choose --planar or --degrees, not both");
  for (const auto& [flag, length] :
       {std::pair("--clearance", options.clearance), std::pair("--walls", options.walls)}) {
    if (length >= 0 && length < kInfinity) continue;
    throw InputError(fmt::format("{} must be finite and not negative, not {}", flag, length));
  }
}

}  // namespace

void ReadOptions::set_repair(std::string_view name) {
  repair_hull = name == "hull";
  repair_valid = name == "valid";
  if (repair_hull || repair_valid || name == "none") return;
  throw InputError(
      fmt::format("unknown repair {}; the repairs are valid, hull, none", excerpt(name)));
}

Map parse_map(std::string_view text, const std::string& source, const ReadOptions& options,
              const Notify& notify) {
  check_options(options);
  return MapBuilder(source, options, notify).build(parse_shapes(text, source, options.walkable));
}

Map read_map(const std::filesystem::path& path, const ReadOptions& options, const Notify& notify) {
  check_options(options);
  const std::string source = path.string();
  try {
    return MapBuilder(source, options, notify).build(read_shapes(path, options.walkable));
  } catch (const std::bad_alloc&) {
    throw TooLargeError(source + ": too large for the memory that is free");
  }
}

Map make_map(MapParts parts, const ReadOptions& options, const Notify& notify) {
  check_options(options);
  Shapes shapes;
  shapes.place_name = nullptr;
  const auto fill = [](Layer& layer, std::vector<Polygon> polygons) {
    layer.polygons = std::move(polygons);
    layer.places.resize(layer.polygons.size());
    std::iota(layer.places.begin(), layer.places.end(), 1);
  };
  fill(shapes.obstacles, std::move(parts.obstacles));
  fill(shapes.walkable, std::move(parts.walkable));
  shapes.is_enclosed = !shapes.walkable.polygons.empty();
  if (options.walkable && !shapes.is_enclosed) shapes.make_walkable(0);
  for (Ring& line : parts.lines) {
    if (!line.empty()) shapes.paths.push_back({std::move(line), {}});
  }
  shapes.lines = shapes.paths.size();
  const std::string no_source;
  return MapBuilder(no_source, options, notify).build(std::move(shapes));
}

std::vector<std::string> describe_lengths(const Domain& domain, const Projection& projection,
                                          const Origin& origin) {
  std::vector<std::string> notes = describe_units(projection.crs(), domain.bounds());
  if (projection.in_degrees()) {
    notes.push_back(
        fmt::format("projected from degrees to metres ({}); distortion of lengths within the map "
                    "is at most {:.2g}%",
                    projection.definition(), projection.distortion_percent(domain.vertices())));
  }
  if (origin.clearance > 0) {
    notes.push_back(fmt::format("paths keep {}{} from every wall, and up to 1% more round corners",
                                origin.clearance, projection.in_degrees() ? " m" : ""));
  }
  if (std::string caveat = origin.caveat(); !caveat.empty()) notes.push_back(std::move(caveat));
  return notes;
}

}  // namespace pocketpath

#include "cli/inputs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdio>

#include "cli/build_progress.h"
#include "formats/text.h"

namespace pocketpath::cli {
namespace {

QueryBatch place(QueryFile given, const Arguments& arguments, const MapView& map) {
  return place_queries(std::move(given), map, snap_distance(arguments), tell);
}

bool has_endpoints(const Arguments& arguments) {
  return arguments.has("from") || arguments.has("to");
}

QueryFile endpoints(const Arguments& arguments) {
  if (!has_endpoints(arguments)) return {};
  return {.queries = {Query{arguments.point("from"), arguments.point("to")}}};
}

}  // namespace

void tell(const std::string& message) { fmt::print(stderr, "pocketpath: {}\n", message); }

void declare_domain(Syntax& syntax) {
  syntax.positional("DOMAIN");
  const std::size_t first = syntax.options.size();
  syntax.flag("walkable", "the polygons are the free space, not obstacles");
  syntax.option("within", "FILE", "keep paths within the polygons of a second file");
  syntax.option("repair", "valid|hull",
                "valid mends polygons that cross themselves; hull makes a different, convex map of "
                "their merged hulls");
  syntax.flag("planar", "take the coordinates as planar, even in GeoJSON");
  syntax.flag("degrees", "take the coordinates as longitude and latitude, even in WKT");
  syntax.flag("ignore-enclosure", "drop an outer boundary, and keep the obstacles inside it");
  syntax.option("clearance", "R",
                "keep paths at least this far from every wall (in metres, for a map in degrees)");
  syntax.option("walls", "WIDTH", "make the file's lines into walls of this width");
  for (Syntax::Option& option : std::span(syntax.options).subspan(first))
    option.is_about_domain = true;
}

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions options{.planar = arguments.has("planar"),
                      .degrees = arguments.has("degrees"),
                      .ignore_enclosure = arguments.has("ignore-enclosure"),
                      .walkable = arguments.has("walkable")};
  if (arguments.has("repair")) options.set_repair(arguments.text("repair"));
  if (arguments.has("within")) {
    options.within = arguments.text("within");
    if (options.within.empty()) throw InputError("--within takes a file");
  }
  if (arguments.has("clearance")) {
    options.clearance = arguments.number("clearance");
    if (options.clearance < 0) throw InputError("--clearance takes a distance, 0 or more");
  }
  if (arguments.has("walls")) {
    options.walls = arguments.number("walls");
    if (options.walls <= 0) throw InputError("--walls takes a width above 0, however small");
  }
  return options;
}

Map load_map(const Arguments& arguments) {
  return read_map(arguments.text("DOMAIN"), read_options(arguments), tell);
}

Index open_index(const Arguments& arguments) {
  const std::string path = arguments.text("DOMAIN");
  const ReadOptions options = read_options(arguments);
  Index index = load_index(path);
  if ((arguments.has("method") && &find_method(arguments.text("method")) != index.method) ||
      (arguments.has("epsilon") && arguments.number("epsilon") != index.epsilon) ||
      (index.projection.in_degrees() ? options.planar : options.degrees) ||
      ((options.walkable || !options.within.empty()) && !index.finder->domain().is_bounded())) {
    throw InputError(fmt::format(
        "{} is an index of {} at epsilon {}, {}, with {} enclosure; drop the flags that ask for "
        "another, or build it again",
        path, index.method->name, index.epsilon,
        index.projection.in_degrees() ? "in degrees" : "planar",
        index.finder->domain().is_bounded() ? "an" : "no"));
  }
  for (const auto& [flag, built] : {std::pair("clearance", index.origin.clearance),
                                    std::pair("walls", index.origin.wall_width)}) {
    if (!arguments.has(flag) || arguments.number(flag) == built) continue;
    throw InputError(fmt::format(
        "{} is an index with {}; drop the flags that ask for another, or build it again", path,
        built > 0 ? fmt::format("--{} {}", flag, built) : fmt::format("no --{}", flag)));
  }
  for (const char* flag : {"repair", "ignore-enclosure", "walkable", "within", "cell"}) {
    if (arguments.has(flag)) tell(fmt::format("warning: --{} does nothing to a saved index", flag));
  }
  for (const std::string& note :
       describe_lengths(index.finder->domain(), index.projection, index.origin)) {
    tell(fmt::format("{}: {}", path, note));
  }
  return index;
}

void declare_snap(Syntax& syntax) {
  syntax.option("snap", "DISTANCE",
                "move an endpoint up to this far (in metres, for a map in degrees) out of an "
                "obstacle or its margin");
}

double snap_distance(const Arguments& arguments) {
  const double snap = arguments.has("snap") ? arguments.number("snap") : 0;
  if (snap < 0) throw InputError("--snap takes a distance, 0 or more");
  return snap;
}

void declare_endpoints(Syntax& syntax) {
  syntax.option("from", "X,Y", "the start of one query, in the map's own coordinates");
  syntax.option("to", "X,Y", "its end");
  declare_snap(syntax);
}

QueryBatch load_endpoints(const Arguments& arguments, const Map& map) {
  return place(endpoints(arguments), arguments, map);
}

void declare_queries(Syntax& syntax) {
  syntax.positional("QUERIES");
  declare_endpoints(syntax);
}

QueryBatch load_queries(const Arguments& arguments, const MapView& map, bool keep_columns) {
  if (arguments.has("QUERIES") == has_endpoints(arguments)) {
    throw InputError("give either a file of queries or --from and --to; see --help");
  }
  return place(has_endpoints(arguments)
                   ? endpoints(arguments)
                   : read_queries(arguments.text("QUERIES"), tell, keep_columns),
               arguments, map);
}

void declare_method(Syntax& syntax, std::optional<std::string> default_method) {
  std::vector<std::string_view> names;
  for (const Method& method : methods()) names.push_back(method.name);
  syntax.option("method", "M", fmt::format("{}", fmt::join(names, ", ")),
                std::move(default_method));
  syntax.option("epsilon", "E", "the relative error allowed; exact methods ignore it", "0.1");
}

const Method& chosen_method(const Arguments& arguments) {
  const Method& method = find_method(arguments.text("method"));
  method.check_epsilon(arguments.number("epsilon"));
  return method;
}

void declare_build(Syntax& syntax) {
  syntax.option("cell", "SIZE", "the side of ehl's grid cells (default: one that fits in memory)");
}

BuildOptions build_options(const Arguments& arguments) {
  BuildOptions options{.epsilon = arguments.number("epsilon")};
  if (arguments.has("cell")) {
    options.cell = arguments.number("cell");
    if (options.cell <= 0) throw InputError("--cell takes a size above 0");
  }
  return options;
}

Index build_with_progress(const Map& map, const Method& method, BuildOptions options) {
  return build_index(map, method, BuildProgress().added_to(std::move(options)));
}

std::string output_path(const Arguments& arguments, const std::string& option) {
  std::string path = arguments.text(option);
  require_writable(path);
  require_distinct(path, arguments.text("DOMAIN"));
  if (arguments.has("within")) require_distinct(path, arguments.text("within"));
  return path;
}

void require_distinct(const std::string& output, const std::string& input) {
  std::error_code ignored;
  if (std::filesystem::equivalent(output, input, ignored)) {
    throw InputError(output + " is an input, and would be lost; choose another output");
  }
}

std::string output_format(const Arguments& arguments, const std::vector<std::string>& formats) {
  std::string name = formats.front();
  if (arguments.has("format")) {
    name = lower_case(arguments.text("format"));
  } else if (arguments.has("output")) {
    const std::string suffix = std::filesystem::path(arguments.text("output")).extension();
    if (!suffix.empty()) name = lower_case(suffix.substr(1));
  }
  if (name == "json") name = "geojson";
  if (std::find(formats.begin(), formats.end(), name) != formats.end()) return name;
  throw InputError(
      fmt::format("cannot write {}; the formats, chosen by the output's suffix or by "
                  "--format, are {}",
                  excerpt(name), fmt::join(formats, ", ")));
}

}  // namespace pocketpath::cli

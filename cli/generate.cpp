#include <fmt/format.h>

#include <filesystem>

#include "cli/command.h"
#include "formats/domain_file.h"
#include "formats/query_file.h"
#include "generators/families.h"
#include "generators/named.h"
#include "generators/query_kinds.h"

namespace pocketpath::cli {
namespace {

constexpr std::uint64_t kMaxQueries = 10'000'000;

void declare(Syntax& syntax) {
  syntax.option("family", "F", "the kind of domain:" + list_named(families()), "field");
  syntax.option("obstacles", "H", "the number of obstacles: rings of walls, or a city's buildings");
  syntax.option("vertices", "N",
                "the number of vertices in all (default: 16 for each obstacle, but 32 in caves "
                "and 6 in a city)");
  syntax.option("seed", "S", "picks the layout and the queries", "1");
  syntax.option(
      "density", "D",
      fmt::format(
          "the share of its square that a field, or the ellipses round stars, cover, from {} to {}",
          kMinDensity, kMaxDensity),
      fmt::format("{}", kDefaultDensity));
  syntax.option("output", "FILE", "write the domain here, as WKT, rather than to standard output");
  syntax.option("queries", "K", "the number of queries", "1000");
  syntax.option("query-kind", "KIND", "where they lie:" + list_named(query_kinds()), "uniform");
  syntax.option("queries-output", "FILE", "write the queries here, as CSV");
}

void check_outputs(const Arguments& arguments) {
  if (arguments.has("output")) require_writable(arguments.text("output"));
  if (!arguments.has("queries-output")) {
    if (arguments.has("queries") || arguments.has("query-kind")) {
      throw InputError("--queries and --query-kind need --queries-output, the file to write");
    }
    return;
  }
  require_writable(arguments.text("queries-output"));
  const auto resolved = [&](const std::string& option) {
    const std::filesystem::path path = std::filesystem::absolute(arguments.text(option));
    std::error_code unresolved;  // As for a pipe.
    const std::filesystem::path target = std::filesystem::weakly_canonical(path, unresolved);
    return unresolved ? path : target;
  };
  if (arguments.has("output") && resolved("output") == resolved("queries-output") &&
      !std::filesystem::is_character_file(resolved("output"))) {
    throw InputError("--output and --queries-output name the same file");
  }
}

std::string format_outlines(const std::vector<Polygon>& polygons) {
  std::string text;
  for (const Polygon& polygon : polygons) {
    text += "POLYGON ((";
    for (const Point p : polygon.outline) text += fmt::format("{} {}, ", p.x, p.y);
    text += fmt::format("{} {}))\n", polygon.outline[0].x, polygon.outline[0].y);
  }
  return text;
}

int run(const Arguments& arguments) {
  const Family& family = find_family(arguments.text("family"));
  const std::uint64_t obstacles = arguments.count("obstacles");
  const DomainSpec spec{
      .family = std::string(family.name),
      .obstacles = obstacles,
      .vertices = arguments.has("vertices") ? arguments.count("vertices")
                                            : family.sizes.usual_vertices(obstacles),
      .seed = arguments.count("seed"),
      .density =
          arguments.has("density") ? std::optional(arguments.number("density")) : std::nullopt};
  check_domain_spec(spec);
  const QueryKind& kind = find_query_kind(arguments.text("query-kind"));
  const std::uint64_t query_count = arguments.count("queries", 0, kMaxQueries);
  check_outputs(arguments);

  const bool in_pieces = family.pieces != nullptr && obstacles > 0;
  const Domain domain =
      in_pieces && !arguments.has("queries-output") ? Domain() : generate_domain(spec);
  const std::string text = in_pieces ? format_outlines(family.pieces(spec)) : format_wkt(domain);
  if (arguments.has("output")) {
    write_file_atomically(arguments.text("output"), text);
  } else {
    fmt::print("{}", text);
  }
  if (arguments.has("queries-output")) {
    const std::vector<Query> queries = generate_queries(domain, kind.name, query_count, spec.seed);
    write_file_atomically(arguments.text("queries-output"), format_queries(queries));
  }
  return 0;
}

const Command command(
    {.name = "generate",
     .summary = "Make a seeded domain, and queries for it",
     .usage = "--family F --obstacles H [--vertices N] [--output FILE]",
     .example = "pocketpath generate --family maze --obstacles 100 --output maze.wkt "
                "--queries-output maze.csv",
     .declare = declare,
     .run = run});

}  // namespace
}  // namespace pocketpath::cli

#include "tests/fuzz/targets.h"

#include <stdexcept>

#include "formats/foreign.h"
#include "formats/index_file.h"
#include "formats/query_file.h"
#include "library/index.h"

namespace pocketpath::testing {
namespace {

/// Fails, in a way that cannot pass for a refusal, unless `text` reads back as it was written.
template <class Rewrite>
void require_round_trip(const std::string& text, Rewrite rewrite) {
  try {
    if (rewrite(text) == text) return;
  } catch (const InputError& error) {
    throw std::logic_error(std::string("our own output is refused: ") + error.what());
  }
  throw std::logic_error("our own output reads back changed");
}

/// Which parser runs is up to the content, so each domain format has its corpus and shares this.
void fuzz_domain(std::string_view text) {
  const ReadOptions options{.repair_hull = text.size() % 3 == 1,
                            .ignore_enclosure = text.size() % 4 == 3,
                            .repair_valid = text.size() % 3 == 2,
                            .walkable = text.size() % 5 == 4};
  const Map map = parse_map(text, "fuzz", options, [](const std::string&) {});
  format_geojson(map);
  require_round_trip(format_wkt(map.domain),
                     [](const std::string& wkt) { return format_wkt(parse_map(wkt, "").domain); });
}

void fuzz_queries(std::string_view text) {
  require_round_trip(
      format_queries(parse_queries(
                         text, "fuzz", [](const std::string&) {}, true)
                         .queries),
      [](const std::string& csv) { return format_queries(parse_queries(csv, "").queries); });
}

void fuzz_points(std::string_view text) {
  const PointFile file = parse_points(text, "fuzz", [](const std::string&) {});
  if (file.ids.size() != file.points.size()) throw std::logic_error("a point has no name");
}

void fuzz_foreign(std::string_view bytes) { describe_foreign(bytes, "fuzz"); }

void fuzz_text(std::string_view bytes) {
  if (decode_text(std::string(bytes), "fuzz").find('\r') != std::string::npos) {
    throw std::logic_error("a carriage return is left");
  }
}

/// Behind the checksum. An index that loads may answer wrongly, but must answer.
void fuzz_index_contents(std::string_view contents) {
  const Index index = parse_index_contents(contents);
  const Domain& domain = index.finder->domain();
  std::vector<Point> ends = {{0, 0}, {-1e6, 3}, {25, 7}};
  for (std::uint32_t v = 0; v < domain.vertex_count() && ends.size() < 9; v += 5) {
    ends.push_back(domain.vertex(v));
  }
  const std::unique_ptr<PathQuery> query = index.finder->make_query();
  const Placer placer(index.map(), 1);
  std::vector<Point> path;
  for (const Point s : ends) {
    if (!index.projection.in_degrees()) placer.place(s);
    for (const Point t : ends) {
      query->distance(s, t);
      query->taut_path(s, t, path);
      query->path(s, t, path);
      path_to_file(path, index.projection, {s, t});
    }
  }
}

void fuzz_index(std::string_view bytes) { fuzz_index_contents(unseal_index(bytes)); }

}  // namespace

const FuzzTarget& find_fuzz_target(std::string_view name) {
  static const std::vector<FuzzTarget> all = {
      {"wkt", fuzz_domain},      {"wkt_csv", fuzz_domain},  {"geojson", fuzz_domain},
      {"poly", fuzz_domain},     {"grid", fuzz_domain},     {"mesh", fuzz_domain},
      {"foreign", fuzz_foreign}, {"queries", fuzz_queries}, {"points", fuzz_points},
      {"text", fuzz_text},       {"index", fuzz_index},     {"index_contents", fuzz_index_contents},
  };
  std::string names;
  for (const FuzzTarget& target : all) {
    if (target.name == name) return target;
    names.append(" ").append(target.name);
  }
  throw std::invalid_argument("the fuzz targets are" + names);
}

}  // namespace pocketpath::testing

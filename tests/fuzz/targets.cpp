#include "tests/fuzz/targets.h"

#include <stdexcept>

#include "formats/foreign.h"
#include "formats/index_file.h"
#include "formats/query_file.h"
#include "library/index.h"
#include "tests/fuzz/sweep_targets.h"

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
                            .walkable = text.size() % 5 == 4,
                            .clearance = text.size() % 7 == 6 ? 0.125 : 0,
                            .walls = text.size() % 2 == 0 ? 0.25 : 0};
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

/// What a file's bytes pass through before any parser: its encoding, and the formats of others.
void fuzz_bytes(std::string_view bytes) {
  if (describe_foreign(bytes, "fuzz") && bytes.find('\0') != std::string_view::npos) return;
  if (decode_text(std::string(bytes), "fuzz").find('\r') != std::string::npos) {
    throw std::logic_error("a carriage return is left");
  }
}

/// Goes on past a wrong length or checksum, since no mutation would get by those.
std::string_view contents_of(std::string_view bytes) try {
  return unseal_index(bytes);
} catch (const InputError&) {
  static const std::size_t header_size = seal_index([](ArchiveWriter&) {}).size();
  return bytes.substr(std::min(header_size, bytes.size()));
}

/// An index that loads may answer wrongly, but must answer.
void fuzz_index(std::string_view bytes) {
  const Index index = parse_index_contents(contents_of(bytes));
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

}  // namespace

const FuzzTarget& find_fuzz_target(std::string_view name) {
  static const std::vector<FuzzTarget> all = {
      {"wkt", fuzz_domain},      {"wkt_csv", fuzz_domain},  {"geojson", fuzz_domain},
      {"poly", fuzz_domain},     {"grid", fuzz_domain},     {"mesh", fuzz_domain},
      {"queries", fuzz_queries}, {"points", fuzz_points},   {"bytes", fuzz_bytes},
      {"index", fuzz_index},     {"spec", fuzz_spec},       {"solver", fuzz_solver},
      {"tables", fuzz_tables},   {"records", fuzz_records}, {"slurm", fuzz_slurm},
  };
  std::string names;
  for (const FuzzTarget& target : all) {
    if (target.name == name) return target;
    names.append(" ").append(target.name);
  }
  throw std::invalid_argument("the fuzz targets are" + names);
}

}  // namespace pocketpath::testing

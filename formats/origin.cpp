#include "formats/origin.h"

#include <algorithm>

#include "formats/rings.h"

namespace pocketpath {
namespace {

std::vector<Polygon> load_polygons(ArchiveReader& in, std::uint64_t count) {
  std::vector<Polygon> polygons;
  for (; count > 0; --count) {
    std::uint64_t holes = 0;
    in.read(polygons.emplace_back().outline, holes);
    for (; holes > 0; --holes) in.read(polygons.back().holes.emplace_back());
  }
  for_each_ring(polygons, [](const Ring& ring) {
    require_stored(std::all_of(ring.begin(), ring.end(), in_range), "obstacles before the repair");
  });
  return polygons;
}

}  // namespace

std::string Origin::caveat() const {
  if (!before_hulls && !is_mended && !lost_enclosure) return {};
  std::string text = "lengths and lower bounds are those of the ";
  text += before_hulls || is_mended ? "repaired map" : "changed map";
  text += ", not of the original";
  if (before_hulls) text += "; hulls cover free space, where a path may be much shorter";
  if (lost_enclosure) text += "; with no enclosure, paths may leave the map";
  return text;
}

void Origin::save(ArchiveWriter& out) const {
  out.write(grid, std::uint8_t{is_mended}, std::uint8_t{lost_enclosure},
            std::uint64_t{before_hulls ? before_hulls->size() : 0});
  for (std::size_t i = 0; before_hulls && i < before_hulls->size(); ++i) {
    const Polygon& polygon = (*before_hulls)[i];
    out.write(polygon.outline, std::uint64_t{polygon.holes.size()});
    for (const Ring& hole : polygon.holes) out.write(hole);
  }
  out.write(clearance, wall_width);
  if (bare) bare->save(out);
}

Origin Origin::load(ArchiveReader& in) {
  Origin origin;
  std::uint8_t mended = 0;
  std::uint8_t lost = 0;
  std::uint64_t count = 0;
  in.read(origin.grid, mended, lost, count);
  require_stored(mended <= 1 && lost <= 1, "kind of repair");
  origin.is_mended = mended != 0;
  origin.lost_enclosure = lost != 0;
  if (count > 0) {
    origin.before_hulls = std::make_shared<const std::vector<Polygon>>(load_polygons(in, count));
  }
  if (in.at_end()) return origin;  // Version 2 ends here.
  in.read(origin.clearance, origin.wall_width);
  for (const double length : {origin.clearance, origin.wall_width}) {
    require_stored(length >= 0 && length < kInfinity, "clearance or width of walls");
  }
  if (origin.clearance > 0) origin.bare = std::make_shared<const Domain>(Domain::load(in));
  return origin;
}

}  // namespace pocketpath

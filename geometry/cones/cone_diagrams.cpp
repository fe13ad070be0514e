#include "geometry/cones/cone_diagrams.h"
#include "support/stopwatch.h"

#include <tbb/parallel_for.h>

#include <cmath>
#include <numeric>

#include "support/checkpoint.h"

namespace pocketpath {

ConeDiagrams::ConeDiagrams(const Domain& domain, Cones cones, ConeNeighbours& neighbours)
    : cones_(std::move(cones)), maps_(cones_.size()), diagrams_(cones_.size()) {
  Stopwatch wall;
  neighbours.resize(cones_.size());
  std::vector<double> map_s(cones_.size());
  std::vector<double> diagram_s(cones_.size());
  tbb::parallel_for(std::uint32_t{0}, cones_.size(), [&](std::uint32_t cone) {
    checkpoint();
    Stopwatch watch;
    std::vector<SweepStep> steps;
    maps_[cone] = TrapezoidalMap(domain, cones_[cone].first, steps);
    map_s[cone] = watch.lap();
    diagrams_[cone] = ConicalVoronoi(domain, cones_[cone], steps, neighbours[cone]);
    diagram_s[cone] = watch.lap();
  });
  const double elapsed = wall.lap();
  const double in_maps = std::accumulate(map_s.begin(), map_s.end(), 0.0);
  const double in_both = std::accumulate(diagram_s.begin(), diagram_s.end(), in_maps);
  maps_s_ = in_both > 0 ? elapsed * in_maps / in_both : 0;
  diagrams_s_ = elapsed - maps_s_;
}

double ConeDiagrams::estimate_bytes(double vertices, double obstacles, double cones) {
  // A vertex has a wall, a staircase and neighbours; each edit of a list copies part of a path.
  constexpr double kConeBytes = 600;
  constexpr double kVertexBytes = 28;
  constexpr double kStaircaseLevelBytes = 4;
  constexpr double kObstacleBytes = 100;
  constexpr double kSlabLevelBytes = 20;
  const double staircase_levels = std::log2(1 + vertices / (1 + obstacles));
  return cones * (kConeBytes + vertices * (kVertexBytes + kStaircaseLevelBytes * staircase_levels) +
                  obstacles * (kObstacleBytes + kSlabLevelBytes * std::log2(1 + obstacles)));
}

void ConeDiagrams::nearest_vertices(const Domain& domain, Point p,
                                    std::vector<std::uint32_t>& found) const {
  found.clear();
  for (std::uint32_t cone = 0; cone < cones_.size(); ++cone) {
    if (const std::uint32_t v = nearest(domain, cone, p); v != kNone) found.push_back(v);
  }
}

std::vector<StructureCost> ConeDiagrams::costs() const {
  std::size_t map_bytes = 0;
  std::size_t diagram_bytes = cones_.bytes();
  for (const TrapezoidalMap& map : maps_) map_bytes += map.bytes();
  for (const ConicalVoronoi& diagram : diagrams_) diagram_bytes += diagram.bytes();
  return {{"trapezoidal_maps", maps_s_, map_bytes},
          {"conical_voronoi", diagrams_s_, diagram_bytes}};
}

std::size_t ConeDiagrams::work() const {
  std::size_t work = 0;
  for (const TrapezoidalMap& map : maps_) work += map.trapezoid_count() + map.node_count();
  for (const ConicalVoronoi& diagram : diagrams_) work += diagram.node_count();
  return work;
}

void ConeDiagrams::save(ArchiveWriter& out) const {
  cones_.save(out);
  for (std::uint32_t cone = 0; cone < cones_.size(); ++cone) {
    maps_[cone].save(out);
    diagrams_[cone].save(out);
  }
}

ConeDiagrams ConeDiagrams::load(ArchiveReader& in, const Domain& domain) {
  ConeDiagrams all;
  all.cones_ = Cones::load(in);
  for (std::uint32_t cone = 0; cone < all.cones_.size(); ++cone) {
    all.maps_.push_back(TrapezoidalMap::load(in, domain));
    all.diagrams_.push_back(ConicalVoronoi::load(in, domain, all.maps_.back()));
  }
  return all;
}

}  // namespace pocketpath

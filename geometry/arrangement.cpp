#include "geometry/arrangement.h"

#include <CGAL/Arr_curve_data_traits_2.h>
#include <CGAL/Arr_extended_dcel.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <boost/container/small_vector.hpp>

#include "support/checkpoint.h"

namespace pocketpath {
namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;

/// The segments that hold a piece, rising.
using Sources = boost::container::small_vector<std::uint32_t, 2>;

struct MergeSources {
  Sources operator()(const Sources& first, const Sources& second) const {
    Sources both;
    std::set_union(first.begin(), first.end(), second.begin(), second.end(),
                   std::back_inserter(both));
    return both;
  }
};

using SegmentTraits = CGAL::Arr_segment_traits_2<Kernel>;
using Traits = CGAL::Arr_curve_data_traits_2<SegmentTraits, Sources, MergeSources>;
using Exact = CGAL::Arrangement_2<
    Traits, CGAL::Arr_extended_dcel<Traits, std::uint32_t, std::uint32_t, std::uint32_t>>;

Arrangement::Vertex rounded(const Kernel::Point_2& p) {
  const auto is_double = [&] { return p.approx().x().is_point() && p.approx().y().is_point(); };
  if (!is_double()) p.exact();  // Narrows the intervals to neighbouring doubles.
  return {{CGAL::to_double(p.approx().x()), CGAL::to_double(p.approx().y())}, !is_double()};
}

/// Equal segments, as between neighbouring houses, become one curve: overlaps slow the sweep.
std::vector<Traits::X_monotone_curve_2> curves_of(std::span<const Segment> segments) {
  std::vector<std::tuple<Point, Point, std::uint32_t>> sorted;
  sorted.reserve(segments.size());
  for (const Segment& segment : segments) {
    sorted.emplace_back(segment.low, segment.high, static_cast<std::uint32_t>(sorted.size()));
  }
  std::sort(sorted.begin(), sorted.end());
  std::vector<Traits::X_monotone_curve_2> curves;
  curves.reserve(sorted.size());
  for (std::size_t i = 0; i < sorted.size();) {
    checkpoint();
    const Point low = std::get<0>(sorted[i]);
    const Point high = std::get<1>(sorted[i]);
    Sources sources;
    for (; i < sorted.size() && std::get<0>(sorted[i]) == low && std::get<1>(sorted[i]) == high;
         ++i) {
      sources.push_back(std::get<2>(sorted[i]));
    }
    curves.emplace_back(SegmentTraits::X_monotone_curve_2(Kernel::Point_2(low.x, low.y),
                                                          Kernel::Point_2(high.x, high.y)),
                        sources);
  }
  return curves;
}

}  // namespace

Arrangement arrange(std::span<const Segment> segments) {
  Exact exact;
  {
    const std::vector<Traits::X_monotone_curve_2> curves = curves_of(segments);
    // No checkpoint can be within this: if it threw, CGAL would leak its records of the curves.
    CGAL::insert_empty(exact, curves.begin(), curves.end());
  }
  Arrangement flat;
  for (const Exact::Vertex_handle& vertex : exact.vertex_handles()) {
    checkpoint();
    vertex->set_data(static_cast<std::uint32_t>(flat.vertices.size()));
    flat.vertices.push_back(rounded(vertex->point()));
  }
  for (const Exact::Face_handle& face : exact.face_handles()) {
    face->set_data(face->is_unbounded() ? 0 : flat.face_count++);
  }
  for (auto edge = exact.edges_begin(); edge != exact.edges_end(); ++edge) {
    checkpoint();
    const auto number = static_cast<std::uint32_t>(2 * (flat.starts.size() - 1));
    const bool forward = edge->direction() == CGAL::ARR_LEFT_TO_RIGHT;
    edge->set_data(number + (forward ? 0 : 1));
    edge->twin()->set_data(number + (forward ? 1 : 0));
    const Sources& sources = edge->curve().data();
    flat.segments.insert(flat.segments.end(), sources.begin(), sources.end());
    flat.starts.push_back(static_cast<std::uint32_t>(flat.segments.size()));
  }
  flat.half_edges.resize(exact.number_of_halfedges());
  for (const Exact::Halfedge_handle& half : exact.halfedge_handles()) {
    flat.half_edges[half->data()] = {half->target()->data(), half->next()->data(),
                                     half->face()->data()};
  }
  return flat;
}

}  // namespace pocketpath

#include "geometry/triangulation.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/property_map.h>
#include <CGAL/spatial_sort.h>

#include <numeric>

#include "support/checkpoint.h"

namespace pocketpath {
namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using VertexBase = CGAL::Triangulation_vertex_base_with_info_2<std::uint32_t, Kernel>;
using FaceBase = CGAL::Constrained_triangulation_face_base_2<
    Kernel, CGAL::Triangulation_face_base_with_info_2<std::uint32_t, Kernel>>;
using Cdt = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel, CGAL::Triangulation_data_structure_2<VertexBase, FaceBase>,
    CGAL::No_constraint_intersection_requiring_constructions_tag>;

}  // namespace

std::vector<Triangle> triangulate(std::span<const Point> points,
                                  std::span<const Constraint> constraints) {
  if (points.size() < 3) return {};
  std::vector<Kernel::Point_2> sites;
  sites.reserve(points.size());
  for (Point p : points) sites.emplace_back(p.x, p.y);
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  const auto site_map = CGAL::make_property_map(sites);
  const CGAL::Spatial_sort_traits_adapter_2<Kernel, std::remove_const_t<decltype(site_map)>> traits(
      site_map);
  CGAL::spatial_sort(order.begin(), order.end(), traits);

  Cdt cdt;
  std::vector<Cdt::Vertex_handle> handles(points.size());
  Cdt::Face_handle hint;
  for (std::size_t i : order) {
    checkpoint();
    const std::size_t known = cdt.number_of_vertices();
    handles[i] = cdt.insert(sites[i], hint);
    if (cdt.number_of_vertices() > known || i < handles[i]->info()) {
      handles[i]->info() = static_cast<std::uint32_t>(i);
    }
    hint = handles[i]->face();
  }
  for (const auto& [from, to] : constraints) {
    checkpoint();
    cdt.insert_constraint(handles[from], handles[to]);
  }
  if (cdt.dimension() < 2) return {};

  for (const Cdt::Face_handle face : cdt.all_face_handles()) face->info() = kNone;
  std::vector<Cdt::Face_handle> faces;
  CGAL::hilbert_sort(order.begin(), order.end(), traits);
  for (std::size_t i : order) {
    const Cdt::Face_circulator first = cdt.incident_faces(handles[i]);
    Cdt::Face_circulator face = first;
    do {
      if (face->info() == kNone && !cdt.is_infinite(face)) {
        face->info() = static_cast<std::uint32_t>(faces.size());
        faces.push_back(face);
      }
    } while (++face != first);
  }
  std::vector<Triangle> triangles(faces.size());
  for (const Cdt::Face_handle face : faces) {
    for (int i = 0; i < 3; ++i) {
      triangles[face->info()].vertex[i] = face->vertex(i)->info();
      triangles[face->info()].neighbour[i] = face->neighbor(Cdt::cw(i))->info();
    }
  }
  return triangles;
}

}  // namespace pocketpath

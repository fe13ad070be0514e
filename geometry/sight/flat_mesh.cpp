#include "geometry/sight/flat_mesh.h"

namespace pocketpath {
namespace {

/// For a point inside an obstacle: a free triangle near it. A query nearby is likely to be free.
std::uint32_t free_triangle_near(const FreeMesh& mesh, const Site& site) {
  const Triangle& triangle = mesh.triangle(site.cell);
  std::pair best(kInfinity, site.cell);
  for (std::uint32_t i = 0; i < 3; ++i) {
    const std::uint32_t v = triangle.vertex[i];
    if (mesh.is_frame_corner(v)) continue;
    const Point to_corner = mesh.point(v) - site.point;
    const Point side = mesh.point(triangle.vertex[next_corner(i)]) - mesh.point(v);
    if (norm(to_corner) < best.first) best = {norm(to_corner), mesh.site_of(v).cell};
    const double height = cross(to_corner, side) / norm(side);
    if (mesh.is_free(triangle.neighbour[i]) && height <= best.first)
      best = {height, triangle.neighbour[i]};
  }
  return best.second;
}

StartGrid grid_for(const FreeMesh& mesh) {
  const std::array<Point, 1> origin{};
  std::size_t count = mesh.points().size();
  while (count > 0 && mesh.is_frame_corner(static_cast<std::uint32_t>(count - 1))) --count;
  std::uint32_t last = 0;
  return {count == 0 ? origin : mesh.points().first(count), [&](Point p) {
            last = mesh.locate(p, last).cell;
            return mesh.is_free(last) ? last : free_triangle_near(mesh, {p, last});
          }};
}

}  // namespace

FlatMesh::FlatMesh(const FreeMesh& mesh, std::span<const std::uint32_t> tags)
    : mesh_(mesh), faces_(mesh.free_triangles().size()), grid_(grid_for(mesh)) {
  if (faces_.size() >= kNone / 4) throw TooLargeError("the map has more than 2^30 triangles");
  for (std::uint32_t t = 0; t < faces_.size(); ++t) {
    const Triangle& triangle = mesh.triangle(t);
    for (std::uint32_t i = 0; i < 3; ++i) {
      const std::uint32_t other = triangle.neighbour[i];
      faces_[t].corners[i] = mesh.point(triangle.vertex[i]);
      faces_[t].beyond[i] =
          mesh.is_free(other)
              ? 4 * other + next_corner(corner_of(mesh.triangle(other), triangle.vertex[i]))
              : kNone;
    }
    faces_[t].tag = tags[t];
  }
}

FlatMesh::Place FlatMesh::locate_exactly(Point p, std::uint32_t start) const {
  if (mesh_.is_free(start)) {
    const auto& [a, b, c] = faces_[start].corners;
    if (p == a || p == b || p == c) return {{p, start}, faces_[start].tag, true};
    if (orientation(p, a, b) >= 0 && orientation(p, b, c) >= 0 && orientation(p, c, a) >= 0)
      return {{p, start}, faces_[start].tag, false};
  }
  const Site site = mesh_.locate(p, start);
  if (!mesh_.is_free(site.cell)) return {site, kNone, false};
  return {site, faces_[site.cell].tag, mesh_.vertex_at(site) != kNone};
}

/// Follows a line from one end, triangle by triangle, while no vertex comes near it.
class FlatMesh::Walk {
 public:
  Walk(const Face* faces, const Site& from, Point to)
      : faces_(faces), from_(from.point), way_(to - from.point), at_(from.cell) {
    const Face& face = faces[at_];
    const bool a = is_left(face.corners[0]);
    const bool b = is_left(face.corners[1]);
    const bool c = is_left(face.corners[2]);
    // It leaves by the side that runs from right to left.
    next_ = face.beyond[std::uint32_t{!b && c} + 2 * std::uint32_t{!c && a}];
  }

  std::uint32_t at() const { return at_; }
  bool is_sure() const { return margin_ > 0; }

  /// False at a wall.
  bool step() {
    if (next_ == kNone) return false;
    at_ = next_ / 4;
    const Face& face = faces_[at_];
    const std::uint32_t far = next_ % 4;
    const std::uint32_t left = face.beyond[far];
    const std::uint32_t right = face.beyond[previous_corner(far)];
    // With no branch, which could not be predicted.
    next_ = left ^ ((left ^ right) & -std::uint32_t{is_left(face.corners[far])});
    return true;
  }

 private:
  bool is_left(Point p) {
    const FilteredCross side(way_, p - from_);
    margin_ = std::min(margin_, std::abs(side.value) - side.error);
    return side.value > 0;
  }

  const Face* faces_;
  Point from_;
  Point way_;
  double margin_ = kInfinity;
  std::uint32_t at_;
  std::uint32_t next_;
};

// A line that meets no vertex crosses one row of triangles, which holds both sites' own. So walks
// from the two ends meet unless a wall lies between. They go in step, so that their waits overlap.
bool FlatMesh::sees(const Site& s, const Site& t) const {
  if (s.cell == t.cell) return true;
  Walk forth(faces_.data(), s, t.point);
  Walk back(faces_.data(), t, s.point);
  while (forth.is_sure() && back.is_sure()) {
    if (!forth.step()) return false;
    if (forth.at() == back.at()) return true;
    if (!back.step()) return false;
    if (forth.at() == back.at()) return true;
  }
  return mesh_.sees(s, t.point);
}

}  // namespace pocketpath

#include "oracle/fast/cells/labelling/windows.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <atomic>
#include <numeric>

#include "geometry/sight/convex_merger.h"
#include "support/checkpoint.h"
#include "support/memory.h"

namespace pocketpath::fast {
namespace {

/// Lists one station's windows, each with its cell.
class Caster {
 public:
  Caster(const Domain& domain, const HubGraph& graph, const Windows& cells)
      : domain_(domain), graph_(graph), mesh_(*graph.mesh), cells_(cells), visibility_(mesh_) {}

  const std::vector<std::pair<std::uint32_t, Window>>& cast(std::uint32_t station, bool is_wide) {
    const std::uint32_t v = graph_.vertices[station];
    found_.clear();
    station_ = station;
    for (Hand hand : {Hand::kLeft, Hand::kRight}) {
      begin(hand == Hand::kLeft ? Window::kLeftTangent : Window::kRightTangent);
      visibility_.look_along_tangents(domain_, v, hand, *this);
    }
    if (!is_wide) return found_;
    begin(Window::kWide);
    mesh_.any_around(v, [&](std::uint32_t t, std::uint32_t corner) {
      const auto& vertex = mesh_.triangle(t).vertex;
      enter({t, kNone, Ray::through(vertex[next_corner(corner)]),
             Ray::through(vertex[previous_corner(corner)])});
      return false;
    });
    visibility_.look_from_vertex(v, *this);
    return found_;
  }

  static void see(std::uint32_t /*vertex*/) {}

  bool enter(const Beam& beam) {
    const std::uint32_t cell = cells_.cell_of(beam.triangle);
    const bool is_home = beam.entry_right == kNone;
    if (!is_home) {
      const Triangle& triangle = mesh_.triangle(beam.triangle);
      const std::uint32_t behind =
          triangle.neighbour[previous_corner(corner_of(triangle, beam.entry_right))];
      if (cells_.cell_of(behind) == cell) return true;
    } else if (last_home_ != kNone && found_[last_home_].first == cell) {
      Window& window = found_[last_home_].second;
      if (kind_ == Window::kLeftTangent) {
        window.right = beam.right;
      } else {
        window.left = beam.left;
      }
      return true;
    } else {
      last_home_ = static_cast<std::uint32_t>(found_.size());
    }
    found_.emplace_back(cell, Window{station_, kind_, is_home, beam.right, beam.left});
    return true;
  }

 private:
  void begin(Window::Kind kind) {
    kind_ = kind;
    last_home_ = kNone;
  }

  const Domain& domain_;
  const HubGraph& graph_;
  const FreeMesh& mesh_;
  const Windows& cells_;
  Visibility visibility_;
  std::uint32_t station_ = 0;
  Window::Kind kind_ = Window::kWide;
  std::uint32_t last_home_ = kNone;
  std::vector<std::pair<std::uint32_t, Window>> found_;
};

}  // namespace

Windows::Windows(const Domain& domain, const HubGraph& graph, const CornerLabels& corners,
                 const BuildOptions& options) {
  using Range = tbb::blocked_range<std::uint32_t>;
  merge_triangles(*graph.mesh);
  // Casting twice, to count and to fill, takes less than holding every window twice.
  const auto for_each_window = [&](const auto& visit) {
    tbb::parallel_for(Range(0, graph.size()), [&](const Range& range) {
      Caster caster(domain, graph, *this);
      for (std::uint32_t station = range.begin(); station != range.end(); ++station) {
        checkpoint();
        for (const auto& [cell, window] :
             caster.cast(station, corners.is_wide(corners.of(station)[0].hub))) {
          visit(std::atomic_ref(starts_[cell]), window);
        }
      }
    });
  };
  options.report("casting sight lines", 0);
  starts_.assign(cell_count() + 1, 0);
  for_each_window([](std::atomic_ref<std::size_t> count, const Window&) { ++count; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  require_memory(starts_.back() * sizeof(Window), options.memory_limit_bytes,
                 "the sight lines of fast");
  options.report("casting sight lines", 0.5);
  windows_.resize(starts_.back());
  for_each_window(
      [&](std::atomic_ref<std::size_t> end, const Window& window) { windows_[--end] = window; });
  tbb::parallel_for(0U, cell_count(), [&](std::uint32_t cell) {
    checkpoint();
    std::stable_sort(windows_.data() + starts_[cell], windows_.data() + starts_[cell + 1],
                     [](const Window& a, const Window& b) { return a.station < b.station; });
  });
}

void Windows::merge_triangles(const FreeMesh& mesh) {
  ConvexMerger merger(mesh);
  const std::vector<ConvexMerger::HalfEdge>& edges = merger.edges();
  cell_of_.assign(mesh.free_triangles().size(), kNone);
  for (std::uint32_t first = 0; first < edges.size(); ++first) {
    std::uint32_t& cell = cell_of_[merger.group_of(first / 3)];
    if (edges[first].next == kNone || cell != kNone) continue;
    cell = cell_count();
    std::vector<std::uint32_t>& outline = outlines_.emplace_back();
    std::vector<std::uint32_t>& twins = beyond_.emplace_back();
    for (std::uint32_t e = first; outline.empty() || e != first; e = edges[e].next) {
      outline.push_back(edges[e].vertex);
      twins.push_back(edges[e].twin);
    }
  }
  for (std::size_t t = 0; t < cell_of_.size(); ++t) cell_of_[t] = cell_of_[merger.group_of(t)];
  for (std::vector<std::uint32_t>& twins : beyond_) {
    for (std::uint32_t& twin : twins) twin = twin == kNone ? kNone : cell_of_[twin / 3];
  }
}

}  // namespace pocketpath::fast

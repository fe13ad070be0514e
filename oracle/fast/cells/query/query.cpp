// A query takes the path that the labels give, unless the ends see each other. Where the labels are
// loose or absent, it checks the path against the straight line, and searches if that fails.
#include <algorithm>

#include "baselines/polyanya/interval_search.h"
#include "geometry/sight/taut.h"
#include "oracle/fast/cells/query/label_meeting.h"
#include "oracle/fast/cells/query/skirting.h"

namespace pocketpath::fast {
namespace {

/// A loose label's path goes by a hub some way off the shortest, and obstacles hold it there when
/// it is pulled. So a taut path is also sought by a search with this share of epsilon as its greed.
constexpr double kGreed = 0.25;

std::unique_ptr<PathQuery> search_in(const CellIndex& index, double greed) {
  if (index.tangents) return index.tangents->make_query();
  return index.search_mesh ? make_interval_search(*index.search_mesh, greed) : nullptr;
}

class CellQuery final : public PathQuery {
 public:
  explicit CellQuery(const CellIndex& index)
      : index_(index),
        mesh_(index.mesh),
        meeting_(index),
        skirting_(index.domain, mesh_),
        puller_(index.domain, mesh_),
        search_(search_in(index, 0)),
        greedy_search_(index.stretch < kInfinity
                           ? search_in(index, kGreed * std::min(index.epsilon, 0.1))
                           : nullptr) {}

  Answer distance(Point s, Point t) override { return solve(s, t, false); }

  Answer path(Point s, Point t, std::vector<Point>& vertices) override {
    const Answer answer = solve(s, t, false);
    vertices.clear();
    if (!answer.ok) return answer;
    list_bends();
    list_points(vertices);
    return answer;
  }

  Answer taut_path(Point s, Point t, std::vector<Point>& vertices) override {
    const Answer answer = solve(s, t, true);
    vertices.clear();
    if (!answer.ok) return answer;
    list_bends();
    puller_.pull(ends_[0], t, bends_);
    list_points(vertices);
    if (search_ && way_ == Way::kLabels &&
        greedy_search_->path(s, t, searched_).length < path_length(vertices)) {
      list_searched_bends();
      puller_.pull(ends_[0], t, bends_);
      list_points(vertices);
    }
    const double length = path_length(vertices);
    return {true, length, std::min(answer.lower_bound, length)};
  }

  Trace trace(Point s, Point t) override {
    const LabelMeeting::Counts before = meeting_.counts();
    const Answer answer = solve(s, t, false);
    const LabelMeeting::Counts& after = meeting_.counts();
    const std::array<std::string_view, 5> names{name_of(answer.status()), "visible",
                                                meeting_.borrows() ? "corners" : "labels",
                                                "skirting", "search"};
    return {answer,
            names[static_cast<int>(way_)],
            after.entries - before.entries,
            way_ == Way::kSearch ? search_->trace(s, t).hops : after.shared - before.shared,
            after.labels - before.labels,
            1 + index_.epsilon,
            0};
  }

 private:
  enum class Way { kNoPath, kStraight, kLabels, kSkirting, kSearch };

  Answer finish(Way way, double length, double lower_bound) {
    way_ = way;
    return {true, length, std::min(length, lower_bound)};
  }

  /// With `is_for_pulling`, ends that see each other get the straight way, however good another is.
  Answer solve(Point s, Point t, bool is_for_pulling) {
    const double straight = pocketpath::distance(s, t);
    const double enough = (1 + index_.epsilon) * straight;
    const std::array starts{index_.grid.at(s), index_.grid.at(t)};
    ends_ = {mesh_.locate(s, starts[0]), mesh_.locate(t, starts[1])};
    if (const Status status = mesh_.status(ends_[0], ends_[1]); status != Status::kOk) {
      way_ = Way::kNoPath;
      return Answer::without_path(status);
    }
    if (index_.stretch == kInfinity) {
      const double length = skirting_.find(ends_[0], t, enough, bends_);
      if (length == kInfinity) return search();
      return finish(bends_.empty() ? Way::kStraight : Way::kSkirting, length, straight);
    }
    meeting_.prepare(ends_[0], ends_[1]);
    const bool settles = search_ && !is_for_pulling && !meeting_.borrows();
    // Loose labels are for open maps, where a walk is long and they mostly certify without one.
    if (!settles && mesh_.sees(ends_[0], t)) return finish(Way::kStraight, straight, straight);
    const double length = meeting_.meet(settles ? enough : 0);
    if (search_) return length <= enough ? finish(Way::kLabels, length, straight) : search();
    require_stored(length < kInfinity, "labels");
    return finish(Way::kLabels, length, std::max(straight, length / index_.stretch));
  }

  Answer search() {
    way_ = Way::kSearch;
    return search_->path(ends_[0].point, ends_[1].point, searched_);
  }

  void list_bends() {
    if (way_ == Way::kSearch) return list_searched_bends();
    if (way_ != Way::kSkirting) bends_.clear();
    if (way_ == Way::kLabels) meeting_.append_bends(bends_);
  }

  void list_searched_bends() {
    bends_.clear();
    for (std::size_t i = 1; i + 1 < searched_.size(); ++i) {
      const Point p = searched_[i];
      mesh_.any_at_point(mesh_.vertex_at(index_.locate(p)), [&](std::uint32_t v) {
        const bool is_passed = index_.domain.opens_to(v, searched_[i - 1]);
        if (is_passed) bends_.push_back(v);
        return is_passed;
      });
    }
  }

  void list_points(std::vector<Point>& vertices) const {
    vertices.clear();
    vertices.push_back(ends_[0].point);
    for (std::uint32_t v : bends_) {
      if (mesh_.point(v) != vertices.back()) vertices.push_back(mesh_.point(v));
    }
    if (vertices.size() == 1 || vertices.back() != ends_[1].point)
      vertices.push_back(ends_[1].point);
  }

  const CellIndex& index_;
  const FreeMesh& mesh_;
  LabelMeeting meeting_;
  Skirting skirting_;
  TautPuller puller_;
  std::unique_ptr<PathQuery> search_;
  std::unique_ptr<PathQuery> greedy_search_;

  std::array<Site, 2> ends_{};
  Way way_ = Way::kNoPath;
  std::vector<std::uint32_t> bends_;
  std::vector<Point> searched_;
};

}  // namespace

std::unique_ptr<PathQuery> make_query(const CellIndex& index) {
  return std::make_unique<CellQuery>(index);
}

}  // namespace pocketpath::fast

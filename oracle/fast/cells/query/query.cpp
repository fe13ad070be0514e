// A query takes the path that the labels give, unless the ends see each other. Where the labels are
// loose or absent, it checks the path against the straight line, and searches if that fails.
#include <algorithm>

#include "baselines/polyanya/interval_search.h"
#include "geometry/sight/taut.h"
#include "oracle/fast/cells/query/hub_lists.h"
#include "oracle/fast/cells/query/skirting.h"
#include "oracle/fast/cells/query/unpacking.h"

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
        flat_(*index.flat),
        labels_(index),
        lists_(index),
        unpacker_(index),
        skirting_(index.domain, mesh_),
        puller_(index.domain, mesh_),
        search_(search_in(index, 0)),
        greedy_search_(index.stretch < kInfinity
                           ? search_in(index, kGreed * std::min(index.epsilon, 0.1))
                           : nullptr) {}

  Answer distance(Point s, Point t) override { return solve(s, t, false); }

  Answer path(Point s, Point t, std::vector<Point>& vertices) override {
    const Answer answer = solve(s, t, false);
    list_path(vertices, false);
    return answer;
  }

  Answer taut_path(Point s, Point t, std::vector<Point>& vertices) override {
    const Answer answer = solve(s, t, true);
    if (list_path(vertices, !search_)) return answer;
    pull(vertices);
    const double length = path_length(vertices);
    return {true, length, std::min(answer.lower_bound, length)};
  }

  Trace trace(Point s, Point t) override {
    meeting_ = {};
    const Answer answer = solve(s, t, false);
    const std::array<std::string_view, 5> names{
        name_of(answer.status()), "visible",
        is_listed_ && lists_.has_borrowed() ? "corners" : "labels", "skirting", "search"};
    return {answer,
            names[static_cast<int>(case_)],
            meeting_.listed,
            case_ == Case::kSearch ? search_->trace(s, t).hops : meeting_.tried,
            meeting_.listed == 0 ? 0U : 1U,
            1 + index_.epsilon,
            0};
  }

 private:
  enum class Case { kNoPath, kStraight, kLabels, kSkirting, kSearch };

  Answer finish(Case which, double length, double lower_bound) {
    case_ = which;
    return {true, length, std::min(length, lower_bound)};
  }

  /// With `is_for_pulling`, ends that see each other get the straight way, however good another is.
  Answer solve(Point s, Point t, bool is_for_pulling) {
    const double straight = pocketpath::distance(s, t);
    const double enough = (1 + index_.epsilon) * straight;
    const std::array starts{flat_.start_for(s), flat_.start_for(t)};
    const FlatMesh::Place from = flat_.locate(s, starts[0]);
    const FlatMesh::Place to = flat_.locate(t, starts[1]);
    CellLabels::Link first = index_.cells.approach(index_.root_at(from), s);
    CellLabels::Link last = index_.cells.approach(index_.root_at(to), t);
    labels_.fetch(first);
    labels_.fetch(last);
    ends_ = {from.site, to.site};
    if (const Status status = mesh_.status(from.site, to.site); status != Status::kOk) {
      case_ = Case::kNoPath;
      return Answer::without_path(status);
    }
    if (index_.stretch == kInfinity) {
      const double length = skirting_.find(from.site, t, enough, bends_);
      if (length == kInfinity) return search();
      return finish(bends_.empty() ? Case::kStraight : Case::kSkirting, length, straight);
    }
    // Loose labels are for open maps, where a walk is long and they mostly certify without one.
    const bool settles = search_ && !is_for_pulling && first != kNone && last != kNone;
    if (!settles && flat_.sees(from.site, to.site))
      return finish(Case::kStraight, straight, straight);
    first = index_.cells.find(first, s);
    last = index_.cells.find(last, t);
    is_listed_ = first == kNone || last == kNone;
    meeting_ = is_listed_ ? lists_.meet(from, to) : labels_.meet({{{s, first}, {t, last}}});
    const double length = meeting_.length;
    if (search_) return length <= enough ? finish(Case::kLabels, length, straight) : search();
    require_stored(length < kInfinity, "labels");
    return finish(Case::kLabels, length, std::max(straight, length / index_.stretch));
  }

  Answer search() {
    case_ = Case::kSearch;
    return search_->path(ends_[0].point, ends_[1].point, searched_);
  }

  /// True if it is known to be taut.
  bool list_path(std::vector<Point>& vertices, bool asks_if_taut) {
    if (case_ == Case::kLabels)
      return unpacker_.unpack(ends_[0].point, meeting_, ends_[1].point, asks_if_taut, vertices);
    vertices.clear();
    if (case_ == Case::kNoPath) return true;
    if (case_ == Case::kStraight) return vertices.assign({ends_[0].point, ends_[1].point}), true;
    if (case_ == Case::kSearch) list_searched_bends();
    list_points(vertices);
    return false;
  }

  /// Replaces the path that list_path() gave.
  void pull(std::vector<Point>& vertices) {
    const Point t = ends_[1].point;
    if (case_ == Case::kLabels) unpacker_.list_bends(bends_);
    puller_.pull(ends_[0], t, bends_);
    list_points(vertices);
    if (search_ && case_ == Case::kLabels &&
        greedy_search_->path(ends_[0].point, t, searched_).length < path_length(vertices)) {
      list_searched_bends();
      puller_.pull(ends_[0], t, bends_);
      list_points(vertices);
    }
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
  const FlatMesh& flat_;
  LabelMeeting labels_;
  HubLists lists_;
  Unpacker unpacker_;
  Skirting skirting_;
  TautPuller puller_;
  std::unique_ptr<PathQuery> search_;
  std::unique_ptr<PathQuery> greedy_search_;

  std::array<Site, 2> ends_{};
  Case case_ = Case::kNoPath;
  Meeting meeting_;
  bool is_listed_ = false;  ///< Whether the meeting is from lists_.
  std::vector<std::uint32_t> bends_;
  std::vector<Point> searched_;
};

}  // namespace

std::unique_ptr<PathQuery> make_query(const CellIndex& index) {
  return std::make_unique<CellQuery>(index);
}

}  // namespace pocketpath::fast

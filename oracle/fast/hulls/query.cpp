// A query tries ways of answering from the cheapest up. Each may shorten the best path so far or
// raise the lower bound, and the query ends as soon as the two are within 1 + epsilon.
#include <algorithm>

#include "oracle/fast/hulls/index.h"
#include "oracle/fast/hulls/tangent_view.h"
#include "oracle/fast/hulls/tightener.h"
#include "oracle/fast/hulls/tuning.h"

namespace pocketpath::fast {
namespace {

/// A path this many times the lower bound limits the tangent views too little to be of use.
constexpr double kLooseBounds = 3;
/// How many obstacles a search may meet when it goes before the tangent views.
constexpr std::size_t kFewObstacles = 6;

class FastQuery final : public PathQuery {
 public:
  explicit FastQuery(const Index& index)
      : index_(index),
        mesh_(*index.mesh),
        stretch_(1 + index.epsilon),
        near_(near_distance(index.anchor_sites.spacing(), index.epsilon)),
        table_(index.hulls->domain().vertex_count()),
        search_(mesh_, index.boundary),
        views_{TangentView(mesh_), TangentView(mesh_)} {}

  Answer distance(Point s, Point t) override { return solve(s, t); }

  Answer path(Point s, Point t, std::vector<Point>& vertices) override {
    const Answer answer = solve(s, t);
    vertices.clear();
    if (!answer.ok) return answer;
    if (halves_[0].node == kNone) {
      vertices.push_back(s);
      if (blocker_ != kNone) search_.append_bends(vertices);
      vertices.push_back(t);
    } else {
      append_half(0, vertices);
      const auto hub = std::ssize(vertices);
      append_half(1, vertices);
      std::reverse(vertices.begin() + hub, vertices.end());
    }
    if (s != t) vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    return answer;
  }

  Answer taut_path(Point s, Point t, std::vector<Point>& vertices) override {
    const Answer answer = solve(s, t);
    vertices.clear();
    if (!answer.ok) return answer;
    bends_.clear();
    if (halves_[0].node == kNone) {
      if (blocker_ != kNone) search_.append_bends(bends_);
    } else if (mesh_.blocker(ends_[0], t) != kNone) {
      append_direct_half(0);
      const auto hub = std::ssize(bends_);
      append_direct_half(1);
      std::reverse(bends_.begin() + hub, bends_.end());
    }
    tightener_.tighten(ends_, bends_);
    vertices.push_back(s);
    for (std::uint32_t v : bends_) vertices.push_back(index_.domain.vertex(v));
    vertices.push_back(t);
    const double length = path_length(vertices);
    return {true, length, std::min(answer.lower_bound, length)};
  }

  Trace trace(Point s, Point t) override {
    const std::uint64_t tested = search_.edges_tested();
    candidates_ = lookups_ = 0;
    const Answer answer = solve(s, t);
    return {answer, case_, candidates_, search_.edges_tested() - tested, lookups_, stretch_, 0};
  }

  /// What a query finds out about an endpoint, whatever the other is.
  struct End {
    Site site;
    const AnchorSites::Anchor* anchor = nullptr;
    double leg = 0;  ///< To the anchor.
  };

  End prepare(Point p) {
    End end{mesh_.locate(p, mesh_.start_for(p))};
    if (!mesh_.is_inside(end.site)) end.anchor = index_.anchor_sites.nearest(end.site);
    if (end.anchor != nullptr) end.leg = search_.shortest(end.site, end.anchor->site());
    return end;
  }

  /// The source's label stays in `table` for the whole row. A pair that solve() would not settle by
  /// its anchors alone is left to it.
  void fill_row(const End& source, std::span<const End> targets, HubTable& table,
                std::span<double> lengths) {
    const Label label = source.anchor ? index_.anchors.labels().of(source.anchor->number) : Label();
    table.set(label);
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const End& target = targets[i];
      ends_ = {source.site, target.site};
      anchors_ = {source.anchor, target.anchor};
      lower_ = pocketpath::distance(source.site.point, target.site.point);
      if (mesh_.is_inside(source.site) || mesh_.is_inside(target.site)) {
        lengths[i] = kInsideLength;
      } else if (source.anchor && target.anchor && !is_near() &&
                 certifies(meet_anchors(table), {Half{source.leg}, Half{target.leg}})) {
        lengths[i] = length_;
      } else {
        lengths[i] = length_of(solve(source.site.point, target.site.point));
      }
    }
    table.clear(label);
  }

 private:
  /// The way from an endpoint to the hub: to an anchor if it has one, to the node, up the tree.
  struct Half {
    double length = 0;
    const AnchorSites::Anchor* anchor = nullptr;
    std::uint32_t node = kNone;
    bool bends_to_anchor = false;
    bool bends_to_node = false;
  };

  Answer solve(Point s, Point t) {
    halves_[0].node = kNone;
    length_ = kInfinity;
    lower_ = pocketpath::distance(s, t);
    const std::uint32_t start = mesh_.start_for(s);
    const std::uint32_t goal = mesh_.start_for(t);
    ends_[0] = mesh_.locate(s, start);
    const bool near = is_near();
    if (near && try_straight(t)) return finish("visible");
    ends_[1] = mesh_.locate(t, goal);
    if (!near) fetch_anchors();
    if (mesh_.is_inside(ends_[0]) || mesh_.is_inside(ends_[1])) {
      case_ = "inside";
      return {};
    }
    if (lower_ < near_ && try_detour(1)) return finish("detour");
    if (near) fetch_anchors();
    if (try_anchors()) return finish("anchors");
    if (!near && try_straight(t)) return finish("visible");
    if (try_shortcuts()) return finish("shortcut");
    // Where the labels are too loose to certify, or nothing limits the views, searching is quicker.
    const bool search_first =
        index_.stations.discount() * stretch_ < 1 || length_ > kLooseBounds * lower_;
    if (search_first && try_detour(kFewObstacles)) return finish("detour");
    if (mesh_.hulls_block(ends_[0], t) && try_tangents()) return finish("tangents");
    try_detour(SIZE_MAX);
    return finish("search");
  }

  /// Whether to try the straight way first: anchors may well fail, or it crosses few cells.
  bool is_near() const {
    const auto& [a, b, c] = mesh_.cell(ends_[0].cell).corner;
    const double side_squared = std::max({dot(a - b, a - b), dot(b - c, b - c), dot(c - a, c - a)});
    return lower_ < near_ || lower_ * lower_ < 2 * side_squared;
  }

  /// Starts their labels on the way from memory.
  void fetch_anchors() {
    constexpr std::size_t kWordsInCacheLine = 8;
    for (int i = 0; i < 2; ++i) {
      anchors_[i] = index_.anchor_sites.nearest(ends_[i]);
      if (anchors_[i] == nullptr) continue;
      const Label label = index_.anchors.labels().of(anchors_[i]->number);
      for (std::size_t j = 0; j < label.size(); j += kWordsInCacheLine) {
        __builtin_prefetch(&label[j]);
      }
    }
  }

  Answer finish(std::string_view query_case) {
    case_ = query_case;
    return {true, length_, std::min(lower_, length_)};
  }

  bool is_certified() const { return length_ <= stretch_ * lower_; }

  /// A lower bound that certifies the best path so far, after rounding too.
  double enough() const { return length_ / stretch_ * (1 + 1e-15); }

  bool try_straight(Point t) {
    blocker_ = mesh_.blocker(ends_[0], t);
    if (blocker_ != kNone) return false;
    halves_[0].node = kNone;
    length_ = lower_ = pocketpath::distance(ends_[0].point, t);
    return true;
  }

  bool try_detour(std::size_t obstacles) {
    const DetourSearch::Result result =
        search_.run(ends_[0], ends_[1], blocker_, {obstacles, enough()});
    lower_ = std::max(lower_, result.lower_bound);
    if (result.found) {
      halves_[0].node = kNone;
      length_ = lower_ = result.lower_bound;
    }
    return is_certified();
  }

  /// By the best hub that the two anchors share.
  struct Meeting {
    double distance;
    std::array<AnchorLabels::Way, 2> ways;
  };

  /// The table holds the first anchor's label.
  Meeting meet_anchors(const HubTable& table) const {
    const Labels& labels = index_.anchors.labels();
    const Label last = labels.of(anchors_[1]->number);
    const HubTable::Meeting meeting = table.meet(last);
    if (meeting.distance >= Labels::kUnreached) return {meeting.distance, {}};
    const std::uint32_t hub = table.packing().tag(last[meeting.position]);
    return {meeting.distance,
            {index_.anchors.way(labels.find(anchors_[0]->number, hub, table.packing())),
             index_.anchors.way(labels.starts[anchors_[1]->number] + meeting.position)}};
  }

  bool try_anchors() {
    if (anchors_[0] == nullptr || anchors_[1] == nullptr) return false;
    std::array<Half, 2> halves;
    for (int i = 0; i < 2; ++i) {
      halves[i].length = search_.shortest(ends_[i], anchors_[i]->site());
      halves[i].anchor = anchors_[i];
      halves[i].bends_to_anchor = !search_.bends().empty();
    }
    const Label first = index_.anchors.labels().of(anchors_[0]->number);
    table_.set(first);
    // The ways are read before the table is cleared, which then hides the wait for them.
    const Meeting meeting = meet_anchors(table_);
    table_.clear(first);
    candidates_ += 2;
    ++lookups_;
    return certifies(meeting, halves);
  }

  /// Takes the path through the meeting. The halves go as far as the anchors.
  bool certifies(const Meeting& meeting, std::array<Half, 2> halves) {
    if (meeting.distance >= Labels::kUnreached) return false;
    const auto& ways = meeting.ways;
    const double legs = halves[0].length + halves[1].length;
    for (int i = 0; i < 2; ++i) {
      halves[i].length += ways[i].length;
      halves[i].node = ways[i].node;
      halves[i].bends_to_node = ways[i].is_bent != 0;
    }
    halves_ = halves;
    length_ = halves[0].length + halves[1].length;
    if (is_certified()) return true;
    const double bound = index_.stations.discount() * meeting.distance - legs;
    if (bound > lower_ && mesh_.hulls_block(anchors_[0]->site(), anchors_[1]->point))
      lower_ = bound;
    return is_certified();
  }

  /// Goes from each endpoint to its first node directly, not by the anchor.
  bool try_shortcuts() {
    if (halves_[0].node == kNone) return false;
    for (int i = 0; i < 2 && !is_certified(); ++i) {
      join(i, halves_[i]);
      length_ = halves_[0].length + halves_[1].length;
    }
    return is_certified();
  }

  /// Makes the half go from its endpoint to its node by the shortest way.
  void join(int end, Half& half) {
    half.length =
        search_.shortest(ends_[end], site_of(half.node)) + index_.stations.length_from(half.node);
    half.anchor = nullptr;
    half.bends_to_node = !search_.bends().empty();
  }

  /// An inner hull must block the straight way.
  bool try_tangents() {
    const Labels& labels = index_.stations.labels();
    const double longest = enough();
    const std::span<const Sighting> first = views_[0].from(ends_[0], ends_[1].point, longest);
    const std::span<const Sighting> last =
        first.empty() ? first : views_[1].from(ends_[1], ends_[0].point, longest);
    candidates_ += first.size() + last.size();
    lookups_ += first.size() + last.size();
    for (const Sighting& seen : first)
      table_.spread(labels.of(seen.station), seen.distance, seen.station);
    double least = Labels::kUnreached;
    std::uint32_t last_entry = kNone;
    for (const Sighting& seen : last) {
      const HubTable::Meeting meeting = table_.meet(labels.of(seen.station));
      if (meeting.distance + seen.distance < least) {
        least = meeting.distance + seen.distance;
        last_entry = labels.starts[seen.station] + meeting.position;
      }
    }
    const Packing packing = table_.packing();
    const std::uint32_t hub = last_entry == kNone ? kNone : packing.tag(labels.words[last_entry]);
    const std::uint32_t station = hub == kNone ? kNone : packing.tag(table_[hub]);
    for (const Sighting& seen : first) table_.clear(labels.of(seen.station));

    // Either a shortest path among the hulls is at least `longest`, or the labels bound it.
    const double bound = hub == kNone ? kInfinity : index_.stations.discount() * least;
    if (std::min(longest, bound) < kInfinity) lower_ = std::max(lower_, std::min(longest, bound));
    if (is_certified() || hub == kNone) return is_certified();
    std::array<Half, 2> halves;
    halves[0].node = index_.stations.node_of(labels.find(station, hub, packing));
    halves[1].node = index_.stations.node_of(last_entry);
    for (int i = 0; i < 2; ++i) join(i, halves[i]);
    if (const double length = halves[0].length + halves[1].length; length < length_) {
      length_ = length;
      halves_ = halves;
    }
    return is_certified();
  }

  Site site_of(std::uint32_t node) const {
    return mesh_.site_of_vertex(index_.stations.vertex_of(node));
  }

  void append_half(int end, std::vector<Point>& path) {
    const Half& half = halves_[end];
    Site at = ends_[end];
    const auto append_bends = [&](const Site& to) {
      search_.shortest(at, to);
      search_.append_bends(path);
    };
    path.push_back(at.point);
    if (half.anchor != nullptr) {
      if (half.bends_to_anchor) append_bends(half.anchor->site());
      at = half.anchor->site();
      path.push_back(at.point);
    }
    if (half.bends_to_node) append_bends(site_of(half.node));
    index_.stations.for_each_on_way(
        half.node, [&](std::uint32_t v) { path.push_back(index_.domain.vertex(v)); });
  }

  /// The half's vertices, with the shortest way to its node in place of that by its anchor.
  void append_direct_half(int end) {
    search_.shortest(ends_[end], site_of(halves_[end].node));
    search_.append_bends(bends_);
    index_.stations.for_each_on_way(halves_[end].node,
                                    [&](std::uint32_t v) { bends_.push_back(v); });
  }

  const Index& index_;
  const Mesh& mesh_;
  double stretch_;
  double near_;  ///< Anchors are unlikely to certify a pair that is closer than this.
  HubTable table_;
  DetourSearch search_;
  std::array<TangentView, 2> views_;
  Tightener tightener_{mesh_, search_};
  std::vector<std::uint32_t> bends_;

  std::array<Site, 2> ends_{};
  std::array<const AnchorSites::Anchor*, 2> anchors_{};
  std::uint32_t blocker_ = kNone;  ///< Of the straight way, once that has been tried.
  double lower_ = 0;
  double length_ = 0;  ///< Of the best path so far: halves_, or, if they have no node, search_'s.
  std::array<Half, 2> halves_;
  std::string_view case_;
  std::uint64_t candidates_ = 0;
  std::uint64_t lookups_ = 0;
};

class AnchorRows final : public Rows {
 public:
  AnchorRows(const Index& index, std::span<const Point> targets) : index_(index) {
    FastQuery query(index);
    for (const Point target : targets) targets_.push_back(query.prepare(target));
  }

  std::unique_ptr<RowQuery> make_query() const override { return std::make_unique<Filler>(*this); }

 private:
  class Filler final : public RowQuery {
   public:
    explicit Filler(const AnchorRows& rows)
        : targets_(rows.targets_),
          query_(rows.index_),
          table_(rows.index_.hulls->domain().vertex_count()) {}

    void fill(Point source, std::span<double> lengths) override {
      query_.fill_row(query_.prepare(source), targets_, table_, lengths);
    }

   private:
    std::span<const FastQuery::End> targets_;
    FastQuery query_;
    HubTable table_;
  };

  const Index& index_;
  std::vector<FastQuery::End> targets_;
};

}  // namespace

std::unique_ptr<Rows> share_anchors(const Index& index, std::span<const Point> targets) {
  return std::make_unique<AnchorRows>(index, targets);
}

std::unique_ptr<PathQuery> make_query(const Index& index) {
  return std::make_unique<FastQuery>(index);
}

}  // namespace pocketpath::fast

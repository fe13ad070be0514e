// What lies behind the public Oracle, for the files that implement its members.
//
//   const Point plane = state_->placer.place(given).plane;
#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "formats/placement.h"
#include "library/index.h"
#include "pocketpath/oracle.h"

namespace pocketpath {

struct __attribute__((visibility("hidden"))) Oracle::State {
  explicit State(Index built) : State(std::make_shared<const Index>(std::move(built)), 0) {}
  State(std::shared_ptr<const Index> built, double reach)
      : shared_index(std::move(built)),
        index(*shared_index),
        snap(reach),
        placer(
            {index.finder->domain(), index.projection, needs_origin() ? index.origin : no_origin},
            snap) {}

  /// Takes the arguments of either constructor.
  template <class... Arguments>
  static Oracle oracle_of(Arguments&&... arguments) {
    Oracle oracle;
    oracle.state_ = std::make_shared<const State>(std::forward<Arguments>(arguments)...);
    return oracle;
  }

  const FreeSpace& space() const {
    std::call_once(space_made_, [&] { space_.emplace(index.finder->domain()); });
    return *space_;
  }

  /// Places as `placer` does, and also says why a point is not free.
  const Placer& explainer() const {
    if (snap > 0) return placer;
    std::call_once(explainer_made_, [&] { explainer_.emplace(index.map()); });
    return *explainer_;
  }

  /// `s` and `t` are the given ends, placed.
  std::optional<Path> find_path(PathQuery& query, bool taut, const Query& given,
                                const Placer::Placed& s, const Placer::Placed& t) const {
    std::vector<Point> vertices;
    const Answer answer =
        taut ? query.taut_path(s.plane, t.plane, vertices) : query.path(s.plane, t.plane, vertices);
    if (!answer.ok) return {};
    path_to_file(vertices, index.projection, given, {s.move, t.move});
    return Path{std::move(vertices), answer.length, answer.lower_bound};
  }

  std::shared_ptr<const Index> shared_index;
  const Index& index;
  double snap;
  Origin no_origin;  ///< With nothing to snap, no query need pay to ask what a repair covered.
  Placer placer;

 private:
  /// In degrees a point just inside a wall counts as on it, but not one just inside a margin.
  bool needs_origin() const {
    return snap > 0 || (index.origin.bare && index.projection.in_degrees());
  }

  mutable std::once_flag space_made_;
  mutable std::optional<FreeSpace> space_;
  mutable std::once_flag explainer_made_;
  mutable std::optional<Placer> explainer_;
};

}  // namespace pocketpath

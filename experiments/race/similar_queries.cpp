#include "experiments/race/similar_queries.h"

#include <tbb/parallel_for.h>

#include <cmath>

#include "geometry/domain/free_space.h"
#include "support/random.h"

namespace pocketpath {
namespace {

constexpr int kTries = 64;
constexpr int kTriesAtEachReach = 8;

struct Likeness {
  Status status = Status::kOk;
  bool is_visible = false;

  bool operator==(const Likeness&) const = default;
};

class Shifter {
 public:
  Shifter(const Domain& domain, std::span<const Query> given)
      : space_(domain), region_(domain.bounds()) {
    const auto count = static_cast<double>(given.size());
    if (!region_.empty()) spacing_ = std::sqrt(region_.width() * region_.height() / count);
    for (const Query& query : given) {
      region_.add(query.s);
      region_.add(query.t);
    }
    if (spacing_ == 0) spacing_ = distance(region_.low, region_.high) / std::sqrt(count);
    // So that a query which spans the region has room too.
    const Point margin = 0.01 * (region_.high - region_.low);
    region_ = {region_.low - margin, region_.high + margin};
  }

  Likeness likeness(const Query& query) const {
    const Status status = space_.status(query.s, query.t);
    return {status, status == Status::kOk && space_.sees(query.s, query.t)};
  }

  Query shift(const Query& query, Likeness wanted, Random random) const {
    for (int i = 0; i < kTries; ++i) {
      const double reach = std::ldexp(spacing_, -(i / kTriesAtEachReach));
      const Point by{random.uniform(-reach, reach), random.uniform(-reach, reach)};
      const Query shifted{query.s + by, query.t + by};
      if (holds(shifted.s) && holds(shifted.t) && likeness(shifted) == wanted) return shifted;
    }
    return query;
  }

 private:
  bool holds(Point p) const { return region_.contains(p) && in_range(p); }

  FreeSpace space_;
  Box region_;
  double spacing_ = 0;
};

}  // namespace

std::vector<Query> similar_queries(const Domain& domain, std::span<const Query> given,
                                   std::size_t count, std::uint64_t seed) {
  const Shifter shifter(domain, given);
  std::vector<Query> made(count);
  tbb::parallel_for(std::size_t{0}, std::min(count, given.size()), [&](std::size_t model) {
    const Likeness wanted = shifter.likeness(given[model]);
    for (std::size_t i = model; i < count; i += given.size()) {
      made[i] = shifter.shift(given[model], wanted, Random(seed, i));
    }
  });
  return made;
}

}  // namespace pocketpath

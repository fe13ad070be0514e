#include "geometry/sight/corner_tangents.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <atomic>

#include "geometry/sight/visibility.h"
#include "support/checkpoint.h"
#include "support/memory.h"
#include "support/random.h"

namespace pocketpath {
namespace {

class Collector {
 public:
  Collector(const Domain& domain, const FreeMesh& mesh) : domain_(domain), visibility_(mesh) {}

  const std::vector<Bitangent>& from(std::uint32_t v) {
    found_.clear();
    if (!domain_.is_corner(v)) return found_;
    from_ = v;
    for (Hand hand : {Hand::kLeft, Hand::kRight}) {
      hand_ = hand;
      visibility_.look_along_tangents(domain_, v, hand, *this);
    }
    return found_;
  }

  void see(std::uint32_t to) {
    if (to < from_) return;
    const std::optional<Hand> hand = arriving_hand(domain_, domain_.vertex(from_), to);
    if (hand) found_.push_back({from_, to, hand_, *hand});
  }
  bool enter(const Beam& /*beam*/) { return ++work_, true; }

  std::uint64_t work() const { return work_; }

 private:
  const Domain& domain_;
  Visibility visibility_;
  std::uint32_t from_ = kNone;
  Hand hand_ = Hand::kLeft;
  std::vector<Bitangent> found_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::size_t estimate_corner_tangents(const Domain& domain, const FreeMesh& mesh) {
  constexpr std::size_t kMostSamples = 256;
  const std::size_t samples = std::min<std::size_t>(domain.vertex_count() / 32, kMostSamples);
  Collector collector(domain, mesh);
  Random random(0);
  std::size_t found = 0;
  for (std::size_t i = 0; i < samples; ++i) {
    found += collector.from(static_cast<std::uint32_t>(random.below(domain.vertex_count()))).size();
  }
  return samples == 0 ? domain.vertex_count() : found * domain.vertex_count() / samples;
}

std::vector<Bitangent> corner_tangents(const Domain& domain, const FreeMesh& mesh,
                                       std::size_t bytes_each, const BuildOptions& options,
                                       std::uint64_t* work) {
  using Range = tbb::blocked_range<std::uint32_t>;
  require_memory(mesh.bytes() + estimate_corner_tangents(domain, mesh) * bytes_each,
                 options.memory_limit_bytes, "the tangent graph");
  std::vector<std::vector<Bitangent>> lists(domain.vertex_count());
  std::atomic<std::uint64_t> entered = 0;
  tbb::parallel_for(Range(0, domain.vertex_count()), [&](const Range& range) {
    Collector collector(domain, mesh);
    for (std::uint32_t v = range.begin(); v != range.end(); ++v) {
      checkpoint();
      lists[v] = collector.from(v);
    }
    entered += collector.work();
  });
  if (work != nullptr) *work = entered;
  std::vector<Bitangent> all;
  for (std::vector<Bitangent>& list : lists) {
    all.insert(all.end(), list.begin(), list.end());
    list = std::vector<Bitangent>();
  }
  return all;
}

}  // namespace pocketpath

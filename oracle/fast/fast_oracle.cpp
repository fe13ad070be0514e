#include "oracle/fast/fast_oracle.h"

#include <fmt/format.h>

#include "oracle/fast/cells/cell_index.h"
#include "oracle/fast/cells/cell_oracle.h"
#include "oracle/fast/hulls/hull_oracle.h"

namespace pocketpath {
namespace {

bool is_allowed(double epsilon) { return epsilon >= 0 && epsilon < kInfinity; }

}  // namespace

bool uses_hulls(const Domain& domain, double epsilon) {
  return domain.is_convex() && epsilon > 0 && !fast::has_cheap_labels(domain);
}

std::unique_ptr<PathFinder> build_fast(const Domain& domain, const BuildOptions& options) {
  if (!is_allowed(options.epsilon)) {
    throw InputError(
        fmt::format("fast needs a finite epsilon of 0 or more, not {}", options.epsilon));
  }
  return uses_hulls(domain, options.epsilon) ? fast::build_hull_oracle(domain, options)
                                             : fast::build_cell_oracle(domain, options);
}

std::unique_ptr<PathFinder> load_fast(ArchiveReader& in) {
  Domain domain = Domain::load(in);
  double epsilon = 0;
  in.read(epsilon);
  require_stored(is_allowed(epsilon), "epsilon");
  // Before cells had a mark, every convex domain took the hull form if epsilon allowed.
  const bool has_hulls = domain.is_convex() && epsilon > 0 && !fast::CellIndex::is_marked(in);
  const auto load = has_hulls ? fast::load_hull_oracle : fast::load_cell_oracle;
  return load(std::move(domain), epsilon, in);
}

}  // namespace pocketpath

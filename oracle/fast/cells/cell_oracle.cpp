#include "oracle/fast/cells/cell_oracle.h"

#include "oracle/fast/cells/cell_index.h"
#include "oracle/fast/cells/query/label_rows.h"
#include "oracle/fast/cells/query/relay_rows.h"
#include "support/stopwatch.h"

namespace pocketpath::fast {
namespace {

class CellOracle final : public PathFinder, public RowSharer {
 public:
  CellOracle(const Domain& domain, const BuildOptions& options, const std::optional<Tuning>& tuning,
             Stopwatch watch)
      : index_(domain, options, tuning, seconds_),
        mesh_s_(watch.lap() - seconds_.tangents - seconds_.hubs - seconds_.windows -
                seconds_.cells) {}
  CellOracle(Domain domain, double epsilon, ArchiveReader& in)
      : index_(std::move(domain), epsilon, in) {}

  const Domain& domain() const override { return index_.domain; }
  std::unique_ptr<PathQuery> make_query() const override { return fast::make_query(index_); }

  std::unique_ptr<Rows> share(std::span<const Point> targets, std::size_t sources,
                              const BuildOptions& options) const override {
    if (index_.stretch < kInfinity) return share_labels(index_, targets, options);
    if (!relays_pay(index_.epsilon, sources, targets.size())) return {};
    return share_relays(index_, targets, options);
  }

  void save(ArchiveWriter& out) const override {
    index_.domain.save(out);
    out.write(index_.epsilon);
    index_.save(out);
  }

  IndexReport report() const override {
    std::size_t search = index_.search_mesh ? index_.search_mesh->bytes() : 0;
    if (index_.tangents) search = index_.tangents->report().bytes();
    return {{{"domain", 0, index_.domain.bytes()},
             {"mesh", mesh_s_, index_.mesh.bytes() + index_.flat->bytes() + search},
             {"bitangents", seconds_.tangents, 0},
             {"hub paths", seconds_.hubs,
              bytes_of(index_.nodes, index_.corner_starts, index_.corner_entries, index_.inwards)},
             {"windows", seconds_.windows, 0},
             {"cell labels", seconds_.cells, bytes_of(index_.cells.splits, index_.cells.bytes)}},
            {{"graph_vertices", index_.hub_count}}};
  }

 private:
  CellIndex::Steps seconds_;
  CellIndex index_;
  double mesh_s_ = 0;
};

}  // namespace

std::unique_ptr<PathFinder> build_cell_oracle(const Domain& domain, const BuildOptions& options,
                                              const std::optional<Tuning>& tuning) {
  return std::make_unique<CellOracle>(domain, options, tuning, Stopwatch());
}

std::unique_ptr<PathFinder> load_cell_oracle(Domain domain, double epsilon, ArchiveReader& in) {
  return std::make_unique<CellOracle>(std::move(domain), epsilon, in);
}

}  // namespace pocketpath::fast

#include "tests/fuzz/sweep_targets.h"

#include <array>
#include <cstdlib>
#include <fstream>

#include "experiments/measure/ground_truth.h"
#include "experiments/measure/scoring.h"
#include "experiments/solvers/solver_protocol.h"
#include "experiments/sweep/slurm/slurm_commands.h"
#include "experiments/sweep/spec/spec.h"
#include "experiments/sweep/store/provenance.h"
#include "experiments/sweep/store/store.h"
#include "formats/domain_file.h"
#include "formats/text.h"

namespace pocketpath::testing {
namespace {

namespace fs = std::filesystem;

class ScratchFolder {
 public:
  ScratchFolder() {
    std::string name = fs::temp_directory_path() / "pocketpath-fuzz-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    root_ = name;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
  }

  const fs::path& root() const { return root_; }

  fs::path put(const char* name, std::string_view bytes) const {
    std::ofstream(root_ / name, std::ios::binary) << bytes;
    return root_ / name;
  }

 private:
  fs::path root_;
};

void ignore_note(const std::string& /*note*/) {}

/// For code whose refusals are plain runtime errors, as the fault is another program's.
template <class Work>
auto as_refusal(const Work& work) try {
  return work();
} catch (const std::runtime_error& error) {
  throw InputError(error.what());
}

template <class Work>
bool succeeds(const Work& work) try {
  work();
  return true;
} catch (const InputError&) {
  return false;
}

class ScriptedLink : public SolverLink {
 public:
  explicit ScriptedLink(std::string_view script) {
    for (std::string_view& line : lines_) line = take_line(script);
  }

  void send(const std::string& request) override {
    next_ = request.starts_with("distance") ? 2 : request.starts_with("path") ? 3 : 1;
  }
  void read_some(std::string& unread) override { unread.append(lines_[next_]).push_back('\n'); }
  std::size_t peak_rss_bytes() const override { return 0; }

 private:
  std::array<std::string_view, 4> lines_;
  std::size_t next_ = 0;
};

}  // namespace

void fuzz_spec(std::string_view bytes) {
  for (const char* slash : {"/", "\\u002f", "\\u0000002f", "\\x2f"}) {
    if (lower_case(bytes).find(slash) == std::string::npos) continue;
    throw InputError("this spec could name a file outside its folder");
  }
  const ScratchFolder folder;
  folder.put("a.wkt", "POLYGON ((0 0, 4 0, 0 3))");
  folder.put("a.csv", "-1,1,5,1");
  const Spec spec = read_spec(folder.put("spec.toml", bytes), {}, ignore_note);
  without_paths(spec.text);
  const Run& run = spec.runs.at(0);
  describe(run);
  naming_cells(run);
  if (!succeeds([&] { decode_run(encode(run)); })) throw std::logic_error("our run is refused");
}

void fuzz_solver(std::string_view bytes) {
  static const std::array<Domain, 2> domains = {
      Domain({{{2, -1}, {4, -1}, {4, 1}, {2, 1}}}),
      parse_map("POLYGON ((2 -1, 4 -1, 4 1, 3 0, 2 1))", "").domain};
  const Domain& domain = domains[bytes.starts_with("pocketpath 2")];
  const std::array<Query, 1> queries = {{{{0, 0}, {6, 0}}}};
  const std::array<double, 1> truth = {2 + 2 * std::sqrt(5.0)};
  ScriptedLink link(bytes);
  const Observations seen = as_refusal([&] { return time_solver(link, domain, 0.1, 1, queries); });
  const Standard standard{domain, queries, truth, 0.1};
  per_query_table(seen, standard);
  if (cell(score(seen, standard).record.result, "status") != status::kOk) {
    throw InputError("a violation");
  }
  const double stretch = seen.replies[0].answer.length / truth[0];
  if (!(stretch > 0.999 && stretch < 1.101)) throw std::logic_error("a wrong answer has passed");
}

void fuzz_tables(std::string_view bytes) {
  const ScratchFolder folder;
  for (const char* name : {"results.csv", "structures.csv", "cases.csv"}) {
    const std::string_view table = bytes.substr(0, bytes.find('\f'));
    bytes.remove_prefix(std::min(bytes.size(), table.size() + 1));
    folder.put(name, table);
  }
  ResultStore store({folder.root()}, ignore_note);
  store.restore();
  Provenance({folder.root()}, store.records(), ignore_note).save(store.records());
  try {
    if (ResultStore({folder.root()}, ignore_note).records().size() == store.records().size())
      return;
  } catch (const InputError& error) {
    throw std::logic_error(std::string("our own tables are refused: ") + error.what());
  }
  throw std::logic_error("our own tables read back with other runs");
}

void fuzz_records(std::string_view bytes) {
  const std::string text(bytes);
  const bool is_run = succeeds([&] { describe(decode_run(text)); });
  SignedRecord found;
  const bool is_record = succeeds([&] { found = decode_record(text); });
  const std::vector<Record> records = {found.record,
                                       {{{"build_id", "b1"}, {"machine_id", "m1"}}, {}, {}},
                                       {{{"build_id", "b2"}, {"machine_id", "m2"}}, {}, {}}};
  const ScratchFolder folder;
  folder.put("provenance.json", text);
  bool is_provenance = true;
  Provenance provenance({folder.root()}, records,
                        [&](const std::string&) { is_provenance = false; });
  if (is_record) {
    provenance.add_environment(found.environment);
    csv_table(result_columns(), {decode_record(encode(found)).record.result});
  }
  provenance.add_spec("spec.toml", text);
  provenance.save(records);
  if (!is_run && !is_record && !is_provenance) throw InputError("none of the three");
}

void fuzz_slurm(std::string_view bytes) {
  const std::string text(bytes);
  for (const QueuedJob& job : parse_jobs(text)) {
    if (job.is_hindered()) job.hindrance();
  }
  for (const int wait_status : {0, 1 << 8}) {
    const Finished sbatch{.wait_status = wait_status, .output = text, .errors = text};
    succeeds([&] { as_refusal([&] { return Slurm().heed(sbatch); }); });
  }
  parse_rules(text);
}

}  // namespace pocketpath::testing

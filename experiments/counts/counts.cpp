#include "experiments/counts/counts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>

#include "experiments/counts/count_folder.h"
#include "experiments/counts/perf_meter.h"
#include "experiments/counts/valgrind_meter.h"
#include "experiments/processes/scratch_folder.h"
#include "formats/files.h"
#include "formats/text.h"
#include "generators/query_kinds.h"
#include "geometry/domain/free_space.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kWarmUpQueriesPerCountedQuery = 4;
/// Past any seed that a spec can give.
constexpr std::uint64_t kWarmUpSeed = UINT64_MAX;

struct Counts {
  CountSource source;
  std::size_t queries;
  std::vector<Tally> distance;  ///< One for each query, or one for all.
  std::vector<Tally> path;
};

/// Loading under valgrind is far quicker than building there.
void save_if_possible(const CountJob& job, const Domain& domain, const CountFolder& folder) {
  if (job.solver || !find_method(job.method).load) return;
  ArchiveWriter out;
  find_method(job.method).build(domain, job.options)->save(out);
  write_file_atomically(folder.index(), out.bytes());
}

void run_child(CountSource source, const CountFolder& folder) {
  // The length of a path would move the child's heap, and with it the misses.
  const CountFolder here{"."};
  std::vector<std::string> command{kThisProgram};
  if (source == CountSource::kValgrind) {
    command = under_valgrind(here.profile(), here.log());
    command.push_back(fmt::format("/proc/{}/exe", getpid()));  // Its own `self` is valgrind.
  }
  command.insert(command.end(), {"count-worker", name_of(source), here.root.string()});
  Child child({.command = command, .folder = folder.root, .detached = false});
  child.input = Descriptor();
  while (!child.has_exited()) pause_for(0.01);
  const int status = child.end();
  if (status == 0) return;
  throw_if_interrupted();
  if (fs::exists(folder.failure())) throw std::runtime_error(read_file(folder.failure(), SIZE_MAX));
  if (fs::exists(folder.log())) fmt::print(stderr, "{}", read_file(folder.log(), SIZE_MAX));
  const bool is_illegal = WIFSIGNALED(status) && WTERMSIG(status) == SIGILL;
  throw std::runtime_error(
      fmt::format("the count by {} {}{}", name_of(source), describe_exit(status),
                  is_illegal && source == CountSource::kValgrind
                      ? "; valgrind has no AVX-512, so build without it, and without -march=native"
                      : ""));
}

std::vector<Tally> read_tallies(CountSource source, const CountFolder& folder) {
  std::vector<Tally> tallies;
  if (source == CountSource::kValgrind) {
    std::ifstream profile(folder.profile());
    tallies = read_profile(profile);
  } else if (fs::exists(folder.tallies())) {
    ArchiveReader(read_file(folder.tallies(), SIZE_MAX)).read(tallies);
  }
  return tallies;
}

std::string per_query_table(const Counts& counts) {
  std::string table = fmt::format("distance_{},path_{}\n", fmt::join(kCountNames, ",distance_"),
                                  fmt::join(kCountNames, ",path_"));
  for (std::size_t i = 0; i < counts.queries; ++i) {
    table +=
        fmt::format("{},{}\n", fmt::join(counts.distance[i], ","), fmt::join(counts.path[i], ","));
  }
  return table;
}

std::vector<Query> warm_up_for(const Domain& domain, std::span<const Query> queries) {
  const std::size_t count =
      std::min(kMostWarmUpQueries, kWarmUpQueriesPerCountedQuery * queries.size());
  std::vector<Query> warm_up = generate_queries(domain, "uniform", count, kWarmUpSeed);
  // As in most files of queries, every pair has a path.
  const FreeSpace space(domain);
  std::erase_if(warm_up,
                [&](Query query) { return space.status(query.s, query.t) != Status::kOk; });
  return warm_up;
}

Counts count_queries(const CountJob& job, const Domain& domain, CountSource source) {
  const ScratchFolder scratch;
  const CountFolder folder{scratch.path()};
  folder.write_job(job, domain);
  if (source == CountSource::kValgrind) save_if_possible(job, domain, folder);
  run_child(source, folder);

  std::vector<Tally> tallies = read_tallies(source, folder);
  const std::size_t each_pass = job.each_query ? job.queries.size() : 1;
  if (tallies.size() != 1 + 2 * each_pass) {
    throw std::runtime_error(fmt::format("the count by {} ended early", name_of(source)));
  }
  // The first tally holds the instructions of the meter itself.
  const std::uint64_t own = tallies[0][0];
  for (Tally& tally : tallies) tally[0] -= std::min(own, tally[0]);
  const auto middle = tallies.end() - static_cast<std::ptrdiff_t>(each_pass);
  return {source, job.queries.size(), {tallies.begin() + 1, middle}, {middle, tallies.end()}};
}

Row mean_cells(const std::vector<Tally>& tallies, std::size_t queries, const std::string& prefix) {
  Row cells;
  for (std::size_t i = 0; i < kCountNames.size(); ++i) {
    std::uint64_t total = 0;
    for (const Tally& tally : tallies) total += tally[i];
    cells[prefix + kCountNames[i]] =
        fmt::format("{:.10g}", static_cast<double>(total) / static_cast<double>(queries));
  }
  return cells;
}

}  // namespace

const char* name_of(CountSource source) {
  return source == CountSource::kPerfEvent ? "perf_event" : "valgrind";
}

CountSource choose_count_source() {
  const char* setting = std::getenv("POCKETPATH_COUNTS");
  const std::string_view wanted = setting ? setting : "";
  std::vector<std::string> obstacles;
  for (const CountSource source : {CountSource::kPerfEvent, CountSource::kValgrind}) {
    if (!wanted.empty() && wanted != name_of(source)) continue;
    const std::string obstacle =
        source == CountSource::kValgrind ? valgrind_obstacle() : perf_obstacle(hardware_events());
    if (obstacle.empty()) return source;
    obstacles.push_back(fmt::format("{} ({})", name_of(source), obstacle));
  }
  if (obstacles.empty()) {
    throw InputError("POCKETPATH_COUNTS takes perf_event or valgrind, not " + excerpt(wanted));
  }
  throw InputError(fmt::format(
      "counts cannot be had from {}; {}", fmt::join(obstacles, ", or from "),
      wanted == name_of(CountSource::kPerfEvent) ? "unset POCKETPATH_COUNTS to try valgrind"
                                                 : "install the package valgrind"));
}

CountedRun CountedRun::failed(const std::string& cause) {
  return {{{kCountsSource, kCountsFailed}, {"message", "no counts: " + cause}}};
}

void CountedRun::add_to(Row& result, std::string& per_query_table) const {
  result.insert(cells.begin(), cells.end());
  if (per_query.empty()) return;
  std::string wider;
  for (std::string_view left = per_query_table, right = per_query; !left.empty();) {
    wider += fmt::format("{},{}\n", take_line(left), take_line(right));
  }
  per_query_table = std::move(wider);
}

CountedRun count_run(CountJob job, const Domain& domain) try {
  // A command's work is in another process.
  if (job.solver && job.solver->library.empty()) return {{{kCountsSource, kNotCountable}}};
  if (job.warm_up.empty()) {
    job.warm_up = warm_up_for(domain, job.queries);
    if (job.solver) fit_queries(*job.solver, domain, job.warm_up);
  }
  const Counts counts = count_queries(job, domain, choose_count_source());
  Row cells{{kCountsSource, name_of(counts.source)}};
  overlay(cells, mean_cells(counts.distance, counts.queries, "distance_"));
  overlay(cells, mean_cells(counts.path, counts.queries, "path_"));
  return {cells, job.each_query ? per_query_table(counts) : ""};
} catch (const Interrupted&) {
  throw;
} catch (const std::exception& error) {
  return CountedRun::failed(error.what());
}

}  // namespace pocketpath

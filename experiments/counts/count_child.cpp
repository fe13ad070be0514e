// The process in which queries are counted.
#include <alloca.h>
#include <sys/resource.h>
#include <tbb/global_control.h>
#include <unistd.h>

#include "experiments/counts/count_folder.h"
#include "experiments/counts/perf_meter.h"
#include "experiments/counts/valgrind_meter.h"
#include "formats/files.h"

namespace pocketpath {
namespace {

std::unique_ptr<PathFinder> obtain(const CountJob& job, const Domain& domain,
                                   const CountFolder& folder) {
  if (job.solver) return build_solver(*job.solver, domain, job.options.epsilon, 1);
  const Method& method = find_method(job.method);
  if (!std::filesystem::exists(folder.index())) return method.build(domain, job.options);
  const std::string saved = read_file(folder.index(), SIZE_MAX);
  ArchiveReader in(saved);
  return method.load(in);
}

template <class Ask>
void count_pass(const CountJob& job, Meter& meter, Ask ask) {
  meter.empty_caches();
  for (const Query& query : job.warm_up) ask(query);
  const std::size_t batch = job.each_query ? 1 : job.queries.size();
  for (std::span rest(job.queries); !rest.empty(); rest = rest.subspan(batch)) {
    meter.start();
    for (const Query& query : rest.first(batch)) ask(query);
    meter.stop();
  }
}

[[gnu::noinline]] void count_passes(const CountJob& job, PathQuery& method, Meter& meter) {
  meter.empty_caches();
  meter.start();
  meter.stop();
  std::vector<Point> path;
  count_pass(job, meter, [&](const Query& query) { method.distance(query.s, query.t); });
  if (job.taut) {
    count_pass(job, meter, [&](const Query& query) { method.taut_path(query.s, query.t, path); });
  } else {
    count_pass(job, meter, [&](const Query& query) { method.path(query.s, query.t, path); });
  }
}

/// The size of the environment moves the stack, and so changes which lines evict each other.
void count_on_aligned_stack(const CountJob& job, PathQuery& method, Meter& meter) {
  constexpr std::uintptr_t kBytesOfOneWay = 128 << 10;  // Of the largest simulated cache.
  const auto frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  *static_cast<volatile char*>(alloca(frame % kBytesOfOneWay + 1)) = 0;
  count_passes(job, method, meter);
}

void count(const std::string& source, const CountFolder& folder) {
  // Threads would lay the index out differently each time.
  const tbb::global_control one(tbb::global_control::max_allowed_parallelism, 1);
  const auto [job, domain] = folder.read_job();
  const std::unique_ptr<PathFinder> finder = obtain(job, domain, folder);
  const std::unique_ptr<PathQuery> method = finder->make_query();
  if (source == name_of(CountSource::kValgrind)) {
    ValgrindMeter meter;
    return count_on_aligned_stack(job, *method, meter);
  }
  PerfMeter meter(hardware_events());
  count_on_aligned_stack(job, *method, meter);
  ArchiveWriter out;
  out.write(meter.tallies());
  write_file_atomically(folder.tallies(), out.bytes());
}

}  // namespace

int count_in_child(const std::string& source, const std::filesystem::path& folder) try {
  dup2(STDERR_FILENO, STDOUT_FILENO);
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  count(source, {folder});
  return 0;
} catch (const std::exception& error) {
  write_file_atomically(CountFolder{folder}.failure(), error.what());
  return 1;
}

}  // namespace pocketpath

#include "experiments/counts/count_folder.h"

#include "formats/files.h"

namespace pocketpath {
namespace {

constexpr const char* kJobFile = "job";

/// Calls `visit` with all that shapes a build. A new option stops this from compiling.
template <class Options, class Visit>
void with_settings(Options& options, Visit visit) {
  auto& [epsilon, memory_limit_bytes, cell, search, progress] = options;
  visit(epsilon, memory_limit_bytes, cell, search);
}

}  // namespace

void CountFolder::write_job(const CountJob& job, const Domain& domain) const {
  const std::string who = job.solver ? encode_solver(*job.solver) : job.method;
  ArchiveWriter out;
  domain.save(out);
  out.write(job.solver.has_value(), std::vector(who.begin(), who.end()), job.warm_up, job.queries,
            job.taut, job.each_query);
  with_settings(job.options, [&](const auto&... settings) { out.write(settings...); });
  write_file_atomically(root / kJobFile, out.bytes());
}

std::pair<CountJob, Domain> CountFolder::read_job() const {
  const std::string bytes = read_file(root / kJobFile, SIZE_MAX);
  ArchiveReader in(bytes);
  Domain domain = Domain::load(in);
  CountJob job;
  bool is_solver = false;
  std::vector<char> who;
  in.read(is_solver, who, job.warm_up, job.queries, job.taut, job.each_query);
  with_settings(job.options, [&](auto&... settings) { in.read(settings...); });
  job.method.assign(who.begin(), who.end());
  if (is_solver) job.solver = decode_solver(job.method);
  return {std::move(job), std::move(domain)};
}

}  // namespace pocketpath

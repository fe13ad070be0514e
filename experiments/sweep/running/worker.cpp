#include "experiments/sweep/running/worker.h"

#include <fmt/format.h>
#include <tbb/global_control.h>
#include <unistd.h>

#include "experiments/counts/counts.h"
#include "experiments/measure/ground_truth.h"
#include "experiments/measure/resident_memory.h"
#include "experiments/measure/scoring.h"
#include "experiments/measure/thread_failure.h"
#include "experiments/race/race_counts.h"
#include "experiments/sweep/store/cache.h"
#include "experiments/sweep/store/messages.h"
#include "generators/query_kinds.h"

namespace pocketpath {
namespace {

/// Catches a peak that was too brief for the parent to see.
void require_within(const Limits& limits, std::size_t peak_bytes) {
  if (limits.memory_bytes == 0 || peak_bytes <= limits.memory_bytes) return;
  throw TooLargeError(describe_memory_limit(limits));
}

std::string generate(const InstanceSpec& spec) {
  if (!spec.generated) throw std::runtime_error("the user's domain is missing from the cache");
  const auto domain = std::make_shared<const Domain>(generate_domain(spec.domain));
  return Instance{domain,
                  generate_queries(*domain, spec.query_kind, spec.queries, spec.domain.seed)}
      .to_bytes();
}

Instance load(const InstanceCache& cache) {
  const std::optional<std::string> bytes = cache.instance_bytes();
  if (!bytes) throw std::runtime_error("the instance is missing from the cache");
  return Instance::from_bytes(*bytes);
}

std::string solve(const InstanceCache& cache, const Limits& limits) {
  const Instance instance = load(cache);
  ArchiveWriter out;
  out.write(ground_truth(*instance.domain, instance.queries, limits.memory_bytes));
  return std::move(out.bytes());
}

BuildOptions options_of(const Run& run) {
  return {.epsilon = run.epsilon.value_or(run.solver ? 0 : BuildOptions().epsilon),
          .memory_limit_bytes = run.limits.memory_bytes,
          .cell = run.cell.value_or(0),
          .search = run.search.empty() ? std::nullopt : std::optional(find_search(run.search))};
}

GroundTruth load_truth(const InstanceCache& cache) {
  std::optional<GroundTruth> truth = cache.truth();
  if (!truth) throw std::runtime_error("the ground truth is missing from the cache");
  return std::move(*truth);
}

std::string measure_run(const InstanceCache& cache, const Run& run) {
  const Instance instance = load(cache);
  const Domain& domain = *instance.domain;
  const double epsilon = run.epsilon.value_or(0);
  const BuildOptions options = options_of(run);
  const Observations seen =
      run.solver
          ? time_method(*run.solver, domain, epsilon, run.threads, instance.queries)
          : time_method(find_method(run.method), domain, options, run.threads, instance.queries);
  require_within(run.limits, std::max(seen.peak_rss_bytes, peak_resident_bytes(getpid())));

  const GroundTruth truth = load_truth(cache);
  const Standard standard{domain, instance.queries, truth.distances, epsilon};
  Score assessment = score(seen, standard);
  for (const std::string& fault : assessment.first_faults) fmt::print(stderr, "{}\n", fault);
  if (run.solver) {  // A solver gives no counters and no lower bounds.
    for (const char* column :
         {"candidates_mean", "hops_mean", "lookups_mean", "certified_stretch_max"}) {
      assessment.record.result.erase(column);
    }
  }
  return encode(SignedRecord{std::move(assessment.record), {}}) + "\n" +
         (run.per_query ? per_query_table(seen, standard) : "");
}

Course course_of(const Run& run, const Instance& instance, std::span<const double> truth) {
  const std::string& kind = run.instance.query_kind;
  return {.instance = instance,
          .truth = truth,
          .query_kind = kind == "file" ? "" : kind,
          .seed = run.instance.domain.seed,
          .threads = run.threads,
          .limits = run.limits};
}

std::string run_race(const InstanceCache& cache, const Run& run) {
  const Instance instance = load(cache);
  const GroundTruth truth = load_truth(cache);
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, run.threads);
  RaceResult result = race(*run.race, course_of(run, instance, truth.distances));
  for (const std::string& fault : result.faults) fmt::print(stderr, "{}\n", fault);
  return encode(SignedRecord{{{}, {}, {}, std::move(result.rows)}, {}}) + "\n";
}

std::string count(const InstanceCache& cache, const Run& run) {
  const Instance instance = load(cache);
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, run.threads);
  const CountedRun counted =
      run.race ? count_entrant(run.race->entrants.front(), *run.race, course_of(run, instance, {}))
               : count_run({.method = run.method,
                            .solver = run.solver,
                            .options = options_of(run),
                            .queries = instance.queries,
                            .each_query = run.per_query},
                           *instance.domain);
  return encode(SignedRecord{{counted.cells, {}, {}}, {}}) + "\n" + counted.per_query;
}

std::string perform(const std::string& step, const SweepFolder& folder, const Run& run) {
  const InstanceCache cache(folder, run.instance.key);
  if (step == kInstanceStep) return generate(run.instance);
  if (step == kTruthStep) return solve(cache, run.instance.limits);
  if (step == kRunStep) return run.race ? run_race(cache, run) : measure_run(cache, run);
  if (step == kCountStep) return count(cache, run);
  throw InputError("unknown step " + step);
}

}  // namespace

int work(const std::string& step, const SweepFolder& folder, const std::string& encoded_run) {
  become_expendable();
  static const Descriptor output = claim_output();
  static constexpr auto fail = [](int exit_status, const char* cause) {
    output.write_all(kWorkerFailure);
    output.write_all(cause);
    return exit_status;
  };
  exit_on_uncaught_exception([](const char* cause) { fail(kWorkerFailed, cause); });
  try {
    return output.write_all(perform(step, folder, decode_run(encoded_run))) ? 0 : kWorkerFailed;
  } catch (const TooLargeError& error) {
    return fail(kWorkerOutOfMemory, error.what());
  } catch (const std::bad_alloc&) {
    return fail(kWorkerOutOfMemory, "an allocation failed");
  } catch (const std::exception& error) {
    return fail(kWorkerFailed, cause_of(error));
  }
}

}  // namespace pocketpath

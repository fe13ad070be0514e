#include "experiments/measure/single_run.h"

#include <fmt/format.h>

#include <new>

#include "experiments/measure/ground_truth.h"

namespace pocketpath {
namespace {

/// Why `work` lacked memory; empty if it did not.
template <class Work>
std::string memory_failure(Work work) {
  try {
    work();
    return {};
  } catch (const TooLargeError& error) {
    return error.what();
  } catch (const std::bad_alloc&) {
    return "out of memory";
  }
}

Measurement check(const Observations& seen, const Instance& instance,
                  const MeasureOptions& options) {
  std::vector<double> truth;
  const std::string failure =
      memory_failure([&] { truth = ground_truth(*instance.domain, instance.queries); });
  const Standard standard{*instance.domain, instance.queries, truth, options.build.epsilon};
  Measurement measurement{score(seen, standard), {}};
  if (options.per_query) measurement.per_query = per_query_table(seen, standard);
  Row& row = measurement.assessment.record.result;
  row["ground_truth"] = failure.empty() ? status::kOk : status::kOutOfMemory;
  if (!failure.empty()) row.emplace("message", "no ground truth: " + failure);
  return measurement;
}

}  // namespace

Measurement measure(const Method& method, const Instance& instance, const MeasureOptions& options) {
  // The method goes first, so that its peak memory is its own.
  Observations seen;
  const std::string failure = memory_failure([&] {
    seen = time_method(method, *instance.domain, options.build, options.threads, instance.queries);
  });
  Measurement measurement = failure.empty() ? check(seen, instance, options) : Measurement();
  Row& row = measurement.assessment.record.result;
  if (!failure.empty()) row = {{"status", status::kOutOfMemory}, {"message", failure}};
  overlay(row, {{"method", std::string(method.name)},
                {"n", fmt::to_string(instance.domain->vertex_count())},
                {"h", fmt::to_string(instance.domain->obstacle_count())},
                {"epsilon", fmt::to_string(options.build.epsilon)},
                {"queries", fmt::to_string(instance.queries.size())},
                {"threads", fmt::to_string(options.threads)},
                {"instance_hash", instance.hash()}});
  if (method.takes_cell && options.build.cell > 0)
    row["cell_asked"] = fmt::to_string(options.build.cell);
  return measurement;
}

bool passed(const Row& result) {
  return cell(result, "status") == status::kOk && cell(result, "ground_truth") == status::kOk &&
         cell(result, "counts_source") != "failed";
}

}  // namespace pocketpath

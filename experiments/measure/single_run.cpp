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
  const Truth truth = try_ground_truth(instance);
  const Standard standard{*instance.domain, instance.queries, truth.distances,
                          options.build.epsilon};
  Measurement measurement{score(seen, standard), {}};
  if (options.per_query) measurement.per_query = per_query_table(seen, standard);
  measurement.assessment.record.result.insert(truth.cells.begin(), truth.cells.end());
  return measurement;
}

}  // namespace

Truth try_ground_truth(const Instance& instance) {
  Truth truth;
  const std::string failure =
      memory_failure([&] { truth.distances = ground_truth(*instance.domain, instance.queries); });
  truth.cells["ground_truth"] = failure.empty() ? status::kOk : status::kOutOfMemory;
  if (!failure.empty()) truth.cells["message"] = "no ground truth: " + failure;
  return truth;
}

Row instance_cells(const Instance& instance) {
  return {{"n", fmt::to_string(instance.domain->vertex_count())},
          {"h", fmt::to_string(instance.domain->obstacle_count())},
          {"queries", fmt::to_string(instance.queries.size())},
          {"instance_hash", instance.hash()}};
}

Measurement measure(const Method& method, const Instance& instance, const MeasureOptions& options) {
  // The method goes first, so that its peak memory is its own.
  Observations seen;
  const std::string failure = memory_failure([&] {
    seen = time_method(method, *instance.domain, options.build, options.threads, instance.queries);
  });
  Measurement measurement = failure.empty() ? check(seen, instance, options) : Measurement();
  Row& row = measurement.assessment.record.result;
  if (!failure.empty()) row = {{"status", status::kOutOfMemory}, {"message", failure}};
  overlay(row, instance_cells(instance));
  overlay(row, {{"method", std::string(method.name)},
                {"epsilon", fmt::to_string(options.build.epsilon)},
                {"threads", fmt::to_string(options.threads)}});
  if (method.takes_cell && options.build.cell > 0)
    row["cell_asked"] = fmt::to_string(options.build.cell);
  return measurement;
}

bool passed(const Row& result) {
  return cell(result, "status") == status::kOk && cell(result, "ground_truth") == status::kOk &&
         cell(result, "counts_source") != "failed";
}

}  // namespace pocketpath

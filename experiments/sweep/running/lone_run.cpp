#include "experiments/sweep/running/lone_run.h"

#include <fmt/format.h>

#include "experiments/processes/scratch_folder.h"
#include "experiments/sweep/running/executor.h"
#include "formats/files.h"

namespace pocketpath {

Measurement measure_in_worker(Run run, const Instance& instance) {
  run.instance = {.key = instance.hash(),
                  .domain = {.family = "given",
                             .obstacles = instance.domain->obstacle_count(),
                             .vertices = instance.domain->vertex_count()},
                  .query_kind = "file",
                  .queries = instance.queries.size(),
                  .generated = false,
                  .given = std::make_shared<const Instance>(instance),
                  .limits = {}};
  run.id = run_id(run);
  const ScratchFolder scratch;
  const auto text_of = [&](const std::filesystem::path& file) {
    const std::filesystem::path path = scratch.path() / file;
    return std::filesystem::is_regular_file(path) ? read_file(path, SIZE_MAX) : "";
  };

  Measurement measurement;
  measurement.assessment.record = Executor({scratch.path()}, 1).execute(run).record;
  measurement.per_query = text_of("queries/" + run.id + ".csv");
  Row& row = measurement.assessment.record.result;
  std::string log = text_of(cell(row, "log"));
  log.erase(0, log.find('\n') + 1);  // Its heading.
  std::fwrite(log.data(), 1, log.size(), stderr);
  for (const char* column : {"seed", "run_id", "log", "wall_s", "jobs", "build_id", "machine_id"}) {
    row.erase(column);
  }
  return measurement;
}

}  // namespace pocketpath

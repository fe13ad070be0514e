// The fuzz targets for what a sweep reads. Those that need files keep them in a temporary folder.
#pragma once

#include <string_view>

namespace pocketpath::testing {

void fuzz_spec(std::string_view bytes);
/// A solver's four lines: its greeting, `ready`, and its answers to each `distance` and `path`.
void fuzz_solver(std::string_view bytes);
/// results.csv, structures.csv and cases.csv, parted by form feeds.
void fuzz_tables(std::string_view bytes);
/// A run's record, a Slurm task's run, or provenance.json.
void fuzz_records(std::string_view bytes);
/// The output of scontrol, squeue or sbatch.
void fuzz_slurm(std::string_view bytes);

}  // namespace pocketpath::testing

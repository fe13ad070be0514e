// The commands that a sweep starts, here and under Slurm. They are no part of the interface.
#include "cli/command.h"
#include "experiments/sweep/running/worker.h"
#include "experiments/sweep/slurm/slurm.h"

namespace pocketpath::cli {
namespace {

const Command worker({.name = "sweep-worker",
                      .summary = "",
                      .usage = "STEP DIR RUN",
                      .example = "pocketpath sweep SPEC.toml --out DIR   # starts this by itself",
                      .declare =
                          [](Syntax& syntax) {
                            syntax.positionals = {"STEP", "DIR", "RUN"};
                          },
                      .run =
                          [](const Arguments& arguments) {
                            return work(arguments.text("STEP"), {arguments.text("DIR")},
                                        arguments.text("RUN"));
                          }});

const Command task(
    {.name = "sweep-task",
     .summary = "",
     .usage = "STEP DIR PLAN INDEX",
     .example = "pocketpath sweep SPEC.toml --out DIR --slurm   # starts this by itself",
     .declare =
         [](Syntax& syntax) {
           syntax.positionals = {"STEP", "DIR", "PLAN", "INDEX"};
           syntax.option("jobs", "N", "the runs at once, for the row", "1");
         },
     .run =
         [](const Arguments& arguments) {
           run_slurm_task(arguments.text("STEP"), {arguments.text("DIR")}, arguments.text("PLAN"),
                          arguments.count("INDEX"), static_cast<unsigned>(arguments.count("jobs")));
           return 0;
         }});

}  // namespace
}  // namespace pocketpath::cli

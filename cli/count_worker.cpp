// The command in which queries are counted. It is no part of the interface.
#include "cli/command.h"
#include "experiments/counts/counts.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) { syntax.positionals = {"SOURCE", "DIR"}; }

int run(const Arguments& arguments) {
  return count_in_child(arguments.text("SOURCE"), arguments.text("DIR"));
}

const Command command({.name = "count-worker",
                       .summary = "",
                       .usage = "SOURCE DIR",
                       .example = "pocketpath measure ... --counts   # starts this by itself",
                       .declare = declare,
                       .run = run});

}  // namespace
}  // namespace pocketpath::cli

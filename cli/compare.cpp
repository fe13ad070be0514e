#include "cli/command.h"
#include "cli/python.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  syntax.positional("DIR_A");
  syntax.positional("DIR_B");
  syntax.flag("csv", "print CSV, a row for each configuration and measure");
  syntax.option(
      "table", "NAME",
      "print only ratios, summary, profiles or fronts (default: all, or with --csv ratios)");
}

int run(const Arguments& arguments) {
  std::vector<std::string> words = {"compare"};
  if (arguments.has("csv")) words.emplace_back("--csv");
  if (arguments.has("table")) words.push_back("--table=" + arguments.text("table"));
  words.insert(words.end(), {"--", arguments.text("DIR_A"), arguments.text("DIR_B")});
  run_plots(words);
}

const Command command({.name = "compare",
                       .summary = "Print the ratios B / A over the runs that two sweeps share",
                       .usage = "DIR_A DIR_B [--csv] [--table NAME]",
                       .example = "pocketpath compare before after",
                       .declare = declare,
                       .run = run});

}  // namespace
}  // namespace pocketpath::cli

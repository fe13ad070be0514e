#include "cli/command.h"
#include "cli/python.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  syntax.positional("DIR");
  syntax.option("out", "FOLDER", "where to write the report (default: DIR/report)");
  syntax.option("subject", "METHOD",
                "the method that the summaries are about, as METHOD or METHOD:EPSILON (default: "
                "your own solver, or else fast)");
}

int run(const Arguments& arguments) {
  std::vector<std::string> words = {"report"};
  if (arguments.has("out")) words.push_back("--out=" + arguments.text("out"));
  if (arguments.has("subject")) words.push_back("--subject=" + arguments.text("subject"));
  words.insert(words.end(), {"--", arguments.text("DIR")});
  run_plots(words);
}

const Command command({.name = "report",
                       .summary = "Turn a sweep's CSVs into verdicts, figures, tables and a page",
                       .usage = "DIR [--out FOLDER] [--subject METHOD]",
                       .example = "pocketpath report build/quick",
                       .declare = declare,
                       .run = run});

}  // namespace
}  // namespace pocketpath::cli

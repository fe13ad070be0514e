#include "library/index.h"

#include <fmt/format.h>

#include "cli/inputs.h"
#include "support/stopwatch.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  declare_domain(syntax);
  declare_method(syntax);
  declare_build(syntax);
  syntax.option("output", "FILE", "the index to write, such as city.ppi");
}

int run(const Arguments& arguments) {
  const Method& method = chosen_method(arguments);
  const BuildOptions options = build_options(arguments);
  require_saved_form(method);
  const std::string output = output_path(arguments);
  const Map map = load_map(arguments);
  Stopwatch watch;
  const Index index = build_with_progress(map, method, options);
  const double build_s = watch.lap();
  const std::size_t bytes = save_index(index, output);
  tell(fmt::format("built {} at epsilon {} in {:.3g} s; wrote {} bytes to {}", method.name,
                   index.epsilon, build_s, bytes, output));
  return 0;
}

const Command command({
    .name = "index",
    .summary = "Build an oracle and save it, for query and matrix to load",
    .usage = "DOMAIN --method M [--epsilon E] --output FILE",
    .example = "pocketpath index city.wkt --method fast --epsilon 0.05 --output city.ppi",
    .declare = declare,
    .run = run,
});

}  // namespace
}  // namespace pocketpath::cli

#include "cli/answering.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "experiments/measure/timing.h"
#include "formats/index_file.h"
#include "support/rounds.h"

namespace pocketpath::cli {

void declare_answering(Syntax& syntax) {
  declare_method(syntax);
  declare_build(syntax);
  syntax.option(
      "threads", "T",
      "use at most this many threads (default: one on each core); the output is the same");
  syntax.option("output", "FILE", "write here rather than to standard output");
}

int with_chosen_threads(const Arguments& arguments, int (*run)(const Arguments&)) {
  const auto threads =
      static_cast<int>(arguments.has("threads") ? arguments.count("threads", 1, kMaxThreads) : 0);
  return with_threads(threads, [&] { return run(arguments); });
}

Index open_or_build(const Arguments& arguments,
                    const std::function<void(const MapView&)>& read_points) {
  if (is_index_file(arguments.text("DOMAIN"))) {
    Index index = open_index(arguments);
    read_points(index.map());
    return index;
  }
  const Method& method = chosen_method(arguments);
  const BuildOptions options = build_options(arguments);
  const Map map = load_map(arguments);
  read_points(map);
  return build_with_progress(map, method, options);
}

void suggest_walkable(const MapView& map) {
  if (map.domain.is_convex() || map.domain.is_bounded() || map.origin.bare) return;
  tell(
      "every query has an endpoint inside an obstacle; if the polygons are the free space, read "
      "them with --walkable");
}

Output::Output(const Arguments& arguments, std::initializer_list<const char*> inputs) {
  if (!arguments.has("output")) return;
  const std::string path = output_path(arguments);
  for (const char* input : inputs) {
    if (arguments.has(input)) require_distinct(path, arguments.text(input));
  }
  file_.emplace(path);
}

bool Output::is_terminal() const { return !file_ && ::isatty(STDOUT_FILENO) != 0; }

void Output::write(std::string_view text) {
  if (file_) return file_->write(text);
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size()) return;
  throw std::runtime_error(fmt::format("cannot write standard output: {}", std::strerror(errno)));
}

void Output::finish() {
  if (file_) file_->commit();
}

}  // namespace pocketpath::cli

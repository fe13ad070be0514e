#include <fmt/format.h>

#include "cli/inputs.h"
#include "formats/answer_file.h"
#include "formats/index_file.h"
#include "library/index.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  declare_domain(syntax);
  declare_queries(syntax);
  declare_method(syntax);
  declare_build(syntax);
  syntax.flag("raw", "give fast's path as it is timed, not pulled taut");
  syntax.flag("keep-columns",
              "carry the query file's other columns, such as an id, into the answers");
  syntax.option("output", "FILE", "write here rather than to standard output");
  syntax.option("format", "F", "csv or geojson (default: by the output's suffix, or csv)");
}

int run(const Arguments& arguments) {
  const bool geojson = output_format(arguments, {"csv", "geojson"}) == "geojson";
  const bool keep_columns = arguments.has("keep-columns");
  const bool to_file = arguments.has("output");
  const std::string output = to_file ? output_path(arguments) : "";
  if (to_file && arguments.has("QUERIES")) require_distinct(output, arguments.text("QUERIES"));

  Index index;
  QueryBatch batch;
  if (is_index_file(arguments.text("DOMAIN"))) {
    index = open_index(arguments);
    batch = load_queries(arguments, index.map(), keep_columns);
  } else {
    const Method& method = chosen_method(arguments);
    const BuildOptions options = build_options(arguments);
    const Map map = load_map(arguments);
    batch = load_queries(arguments, map, keep_columns);
    index = build_with_progress(map, method, options);
  }

  const AnswerStyle style{.geojson = geojson,
                          .with_notes = arguments.has("snap") || batch.has_notes,
                          .raw = arguments.has("raw")};
  std::string text;
  const std::size_t inside = write_answers(*index.finder->make_query(), batch, index.projection,
                                           style, [&](std::string_view piece) {
                                             if (to_file) {
                                               text += piece;
                                             } else {
                                               fmt::print("{}", piece);
                                             }
                                           });
  if (to_file) write_file_atomically(output, text);
  const Domain& domain = index.finder->domain();
  if (inside > 0 && inside == batch.plane.size() && !domain.is_convex() && !domain.is_bounded()) {
    tell(
        "every query has an endpoint inside an obstacle; if the polygons are the free space, read "
        "them with --walkable");
  }
  return 0;
}

const Command command({
    .name = "query",
    .summary = "Find paths, from a domain or a saved index",
    .usage = "DOMAIN QUERIES --method M [--epsilon E]\n"
             "       pocketpath query DOMAIN --from X,Y --to X,Y --method M\n"
             "       pocketpath query INDEX.ppi QUERIES",
    .example = "pocketpath query city.wkt trips.csv --method fast --epsilon 0.05",
    .declare = declare,
    .run = run,
});

}  // namespace
}  // namespace pocketpath::cli

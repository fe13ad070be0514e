#include "cli/answering.h"
#include "formats/answer_file.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  declare_domain(syntax);
  declare_queries(syntax);
  declare_answering(syntax);
  syntax.flag("raw", "give fast's path as it is timed, not pulled taut");
  syntax.flag("keep-columns",
              "carry the query file's other columns, such as an id, into the answers");
  syntax.option("format", "F", "csv or geojson (default: by the output's suffix, or csv)");
}

int write_paths(const Arguments& arguments) {
  const bool geojson = output_format(arguments, {"csv", "geojson"}) == "geojson";
  Output output(arguments, {"QUERIES"});
  QueryBatch batch;
  const Index index = open_or_build(arguments, [&](const MapView& map) {
    batch = load_queries(arguments, map, arguments.has("keep-columns"));
  });

  const AnswerStyle style{.geojson = geojson,
                          .with_notes = arguments.has("snap") || batch.has_notes,
                          .raw = arguments.has("raw")};
  const std::size_t inside = write_answers(*index.finder, batch, index.projection, style,
                                           [&](std::string_view text) { output.write(text); });
  output.finish();
  if (inside > 0 && inside == batch.plane.size()) suggest_walkable(index.map());
  return 0;
}

int run(const Arguments& arguments) { return with_chosen_threads(arguments, write_paths); }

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

#include <fmt/format.h>

#include "cli/build_progress.h"
#include "cli/inputs.h"
#include "experiments/drawing/picture.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  declare_domain(syntax);
  syntax.option("output", "FILE", "the SVG file to write");
  declare_method(syntax, "paper");
  std::ranges::find(syntax.options, "method", &Syntax::Option::name)->help +=
      "; fast if left out where paper cannot run";
  declare_build(syntax);
  syntax.flag("raw", "draw fast's path as it is timed, not pulled taut");
  declare_endpoints(syntax);
  syntax.flag("zoom", "show only the paths' surroundings");
  syntax.option("centre", "X,Y", "show only a square about this point");
  syntax.option("span", "LENGTH", "that square's side; in metres for a map in degrees");
  syntax.flag("no-sketch", "leave out the sketch and the pockets");
  syntax.flag("explain",
              "also show what fast stores: the two labels, or the inner hulls and anchors");
}

std::optional<Box> chosen_square(const Arguments& arguments, const Map& map) {
  if (!arguments.has("centre") && !arguments.has("span")) return std::nullopt;
  if (arguments.has("zoom")) throw InputError("give either --zoom or --centre and --span");
  const Point centre = map.projection.to_plane(arguments.point("centre"));
  const double span = arguments.number("span");
  const Point half{span / 2, span / 2};
  const Box square{centre - half, centre + half};
  if (!in_range(half) || !is_drawable(square)) {
    throw InputError(
        fmt::format("--span must exceed the rounding of --centre and be at most {:g}, not {}",
                    2 * kMaxCoordinate, span));
  }
  return square;
}

fast::Explanation explanation_of(const Domain& domain, const BuildOptions& options,
                                 const std::vector<Query>& queries) {
  fast::Explanation shown =
      fast::explain(domain, BuildProgress().added_to(options),
                    queries.empty() ? std::nullopt : std::optional(queries[0]));
  if (shown.inner_hulls.empty() && shown.label_paths[0].empty() && shown.label_paths[1].empty()) {
    tell("nothing to explain: that needs --from and --to in free space, on a map that gets labels");
  }
  return shown;
}

/// Unless the user names one, the first method that takes the domain.
const Method& drawn_method(const Arguments& arguments, const Domain& domain) {
  if (arguments.has("method") || (domain.is_convex() && !arguments.has("explain")))
    return chosen_method(arguments);
  const Method& method = *std::ranges::find(methods(), false, &Method::needs_convex);
  method.check_epsilon(arguments.number("epsilon"));
  return method;
}

Comparison compare(const Domain& domain, const Method& method, const BuildOptions& options,
                   const Query& query) {
  const auto reply_of = [&](const Method& asked) {
    return ask(*asked.build(domain, BuildProgress().added_to(options))->make_query(), query,
               asked.pulls_taut);
  };
  // Of the exact methods, polyanya builds soonest, and there is only one query.
  return {query, reply_of(method), reply_of(find_method("polyanya")).path};
}

int run(const Arguments& arguments) {
  if (arguments.has("method")) chosen_method(arguments);  // Before a large map is read.
  const BuildOptions options = build_options(arguments);
  const std::string output = output_path(arguments);
  const Map map = load_map(arguments);
  const Method& method = drawn_method(arguments, map.domain);
  if (arguments.has("explain") && method.name != "fast")
    throw InputError("--explain is for fast; paper's sketch and pockets are drawn without it");
  const std::vector<Query> queries = load_endpoints(arguments, map).plane;
  if (arguments.has("zoom") && queries.empty()) throw InputError("--zoom needs --from and --to");
  const std::optional<Box> square = chosen_square(arguments, map);

  Picture picture = picture_of(map.domain, method, options.epsilon, !arguments.has("no-sketch"));
  const std::optional<Comparison>& comparison = picture.comparison;
  if (!queries.empty()) picture.comparison = compare(map.domain, method, options, queries.front());
  if (arguments.has("explain")) picture.explanation = explanation_of(map.domain, options, queries);
  picture.clearance = map.origin.clearance;
  if (map.origin.bare) picture.bare = *map.origin.bare;
  picture.shows_taut = !arguments.has("raw");
  picture.is_repaired = !map.origin.caveat().empty();
  if (map.projection.in_degrees()) picture.unit = " m";
  const Box view = arguments.has("zoom") ? path_view(picture) : whole_view(picture);
  write_file_atomically(output, format_svg(picture, square.value_or(view)));

  if (!comparison) return 0;
  if (!comparison->reply.answer.ok) {
    const bool is_inside = comparison->reply.answer.status() == Status::kInside;
    tell(fmt::format("no path: {}{}", why_no_path(picture), is_inside ? "; see --snap" : ""));
  }
  const std::string fault =
      AnswerChecker(map.domain)
          .fault(comparison->query, comparison->reply, path_length(comparison->exact_path));
  if (!fault.empty()) tell(fmt::format("{} is wrong here: {}", method.name, fault));
  return fault.empty() ? 0 : 1;
}

const Command command(
    {.name = "draw",
     .summary = "Draw a domain, and a method's path beside the exact one, as SVG",
     .usage = "DOMAIN [--from X,Y --to X,Y] [--method M] [--epsilon E] --output FILE",
     .example = "pocketpath draw city.wkt --output path.svg --epsilon 0.3 "
                "--from 0,0 --to 90,40 --zoom",
     .declare = declare,
     .run = run});

}  // namespace
}  // namespace pocketpath::cli

#include <fmt/format.h>

#include "cli/inputs.h"
#include "experiments/worst_case/summary.h"
#include "generators/named.h"

namespace pocketpath::cli {
namespace {

// The search is for small instances, and checks each pair of obstacles at every step.
constexpr std::uint64_t kMostObstacles = 100;
constexpr std::uint64_t kMostVertices = 10'000;
constexpr std::uint64_t kMostSteps = 100'000'000;

void declare(Syntax& syntax) {
  const worst_case::Options defaults;
  declare_method(syntax);
  syntax.option("out", "DIR", "the folder for the summary, the instances and their pictures");
  syntax.option("seed", "S", "picks the search's random choices", std::to_string(defaults.seed));
  syntax.option("steps", "K", "the domains to try for each objective",
                std::to_string(defaults.steps));
  syntax.option("obstacles", "H", "the most obstacles in a domain",
                std::to_string(defaults.limits.obstacles));
  syntax.option("vertices", "N", "the most vertices in a domain",
                std::to_string(defaults.limits.vertices));
  syntax.flag("convex", "keep to disjoint convex obstacles, even if the method takes any domain");
  syntax.option("objective", "NAME",
                "climb this alone, not all that apply:" + list_named(worst_case::objectives()));
}

int run(const Arguments& arguments) {
  const Method& method = chosen_method(arguments);
  const worst_case::Options options{
      .epsilon = arguments.number("epsilon"),
      .seed = arguments.count("seed"),
      .steps = arguments.count("steps", 1, kMostSteps),
      .limits = {.obstacles = arguments.count("obstacles", 1, kMostObstacles),
                 .vertices = arguments.count("vertices", 3, kMostVertices),
                 .is_convex = method.needs_convex || arguments.has("convex")},
      .objective = arguments.has("objective") ? arguments.text("objective") : ""};
  const std::filesystem::path folder = arguments.text("out");
  worst_case::check_options(method, options);
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw InputError(fmt::format("cannot create {}: {}", folder.string(), error.message()));
  require_writable(folder / "summary.csv");

  const worst_case::Findings findings =
      worst_case::search(method, options, [&](const worst_case::Objective& objective) {
        tell(fmt::format("{}: climbing {} for {} steps", method.name, objective.name,
                         options.steps));
      });
  worst_case::save_findings(folder, method, options, findings);
  fmt::print("{}", worst_case::format_summary(method, options, findings));
  if (!findings.breach) return 0;
  tell(fmt::format("{} is wrong on {}: {}", method.name, (folder / "breach.wkt").string(),
                   findings.breach->fault));
  return 1;
}

const Command command({.name = "worst-case",
                       .summary = "Search small domains for a method's worst answers",
                       .usage = "--method M [--epsilon E] --out DIR",
                       .example = "pocketpath worst-case --method paper-literal --epsilon 0.5 "
                                  "--seed 1 --out worst",
                       .declare = declare,
                       .run = run});

}  // namespace
}  // namespace pocketpath::cli

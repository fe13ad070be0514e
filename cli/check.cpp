#include <fmt/format.h>

#include "cli/inputs.h"
#include "formats/text.h"
#include "geometry/domain/gaps.h"

namespace pocketpath::cli {
namespace {

void declare(Syntax& syntax) {
  declare_domain(syntax);
  syntax.flag("convex", "fail unless the domain is disjoint convex obstacles, as paper needs");
}

/// The other rings run round a component of free space.
std::size_t rings_round_obstacles(const Domain& domain) {
  if (domain.is_convex()) return domain.obstacle_count();
  return domain.obstacle_count() - domain.component_count() + (domain.is_bounded() ? 0 : 1);
}

double rounded_up_to_one_digit(double x) {
  const double digit = std::pow(10, std::floor(std::log10(x)));
  return std::ceil(x / digit) * digit;
}

/// Those of the true walls that the clearance leaves open.
void print_gaps(const Map& map) {
  constexpr double kHairlineMetres = 0.1;  // What rounding degrees to six places can open.
  constexpr std::size_t kListed = 3;
  const Domain& bare = map.origin.bare ? *map.origin.bare : map.domain;
  const double limit = map.projection.in_degrees() ? kHairlineMetres : hairline_width(bare);
  std::vector<Gap> gaps = find_gaps(bare, limit);
  std::erase_if(gaps, [&](const Gap& gap) { return gap.width < 2 * map.origin.clearance; });
  if (gaps.empty()) return;
  const char* unit = map.projection.in_degrees() ? " m" : "";
  // Clear of rounding: a little over half the widest, and not far below the limit.
  const double closing =
      std::max(0.505 * std::ranges::max(gaps, {}, &Gap::width).width, limit / 100);
  fmt::print("{} between walls, under {:.2g}{} wide; --clearance {:.1g} keeps paths out of {}\n",
             counted(gaps.size(), "hairline gap"), limit, unit, rounded_up_to_one_digit(closing),
             gaps.size() == 1 ? "it" : "them");
  for (const Gap& gap : std::span(gaps).first(std::min(gaps.size(), kListed))) {
    const Point place = map.projection.to_file(gap.place);
    fmt::print("  {:.2g}{} wide at ({}, {})\n", gap.width, unit, place.x, place.y);
  }
  if (gaps.size() > kListed) fmt::print("  and {} more\n", gaps.size() - kListed);
}

int run(const Arguments& arguments) {
  const Map map = load_map(arguments);
  const Domain& domain = map.domain;
  const std::string cause = map.projection.with_file_places(why_not_convex(domain));
  if (arguments.has("convex") && !domain.is_convex()) {
    throw InputError(fmt::format("{}: a valid general domain, but not a convex one: {}",
                                 arguments.text("DOMAIN"), cause));
  }
  fmt::print("valid: {}, {} vertices\n", counted(rings_round_obstacles(domain), "obstacle"),
             domain.vertex_count());
  if (const Box& box = domain.bounds(); !box.empty()) {
    fmt::print("bounds{}: x from {} to {}, y from {} to {}\n",
               map.projection.in_degrees() ? " in metres" : "", box.low.x, box.high.x, box.low.y,
               box.high.y);
  }
  fmt::print("kind: {}\nfree space: {}, {}; {} of walls\n",
             domain.is_convex() ? "convex" : "general (" + cause + ")",
             counted(domain.component_count(), "component"),
             domain.is_bounded() ? "within an enclosure" : "no enclosure",
             counted(domain.obstacle_count(), "ring"));
  print_gaps(map);
  return 0;
}

const Command command({
    .name = "check",
    .summary = "Validate a domain, and say what kind it is or what is wrong",
    .usage = "DOMAIN [--convex]",
    .example = "pocketpath check city.geojson --within district.geojson",
    .declare = declare,
    .run = run,
});

}  // namespace
}  // namespace pocketpath::cli

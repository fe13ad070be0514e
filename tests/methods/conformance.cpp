#include "tests/methods/conformance.h"

#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "experiments/measure/answer_checker.h"
#include "experiments/measure/pockets.h"
#include "formats/csv.h"
#include "formats/domain_file.h"
#include "generators/query_kinds.h"
#include "oracle/fast/cells/cell_oracle.h"
#include "oracle/fast/hulls/hull_oracle.h"
#include "tests/support/brute_force.h"

namespace pocketpath::testing {
namespace {

/// The checker holds a method to the promise in its trace. This holds that promise to the
/// documented guarantee, so that no method can pass by promising less.
std::string weak_promise(const Method& method, double epsilon, double ell, const Reply& reply) {
  constexpr double kEllsInPockets = 13;
  const Trace& trace = reply.trace;
  if (method.name == "paper-literal") return {};
  if (!(trace.factor <= (method.exact ? 1 : 1 + epsilon)))
    return "the promised factor is too large";
  const bool in_pocket =
      method.name == "paper" && trace.query_case.find("pocket") != std::string::npos;
  if (!(trace.additive <= (in_pocket ? kEllsInPockets * ell : 0))) {
    return "the promised additive term is too large";
  }
  const bool certifies = method.exact || method.name == "fast";
  const double certified = trace.factor * reply.answer.lower_bound * (1 + kLengthTolerance);
  if (certifies && !(reply.answer.length <= certified))
    return "the lower bound certifies too little";
  return {};
}

std::string shape_fault(const Domain& domain, const Query& query, const Reply& reply) {
  if (!reply.answer.ok) return reply.path.empty() ? "" : "an answer that is not `ok` has a path";
  if (query.s == query.t && (reply.path.size() != 2 || reply.answer.length != 0)) {
    return "the path from s to s is not two equal points";
  }
  if (!(reply.answer.lower_bound >= 0)) return "the lower bound is negative";
  constexpr std::uint32_t kMostForBruteForce = 1000;  // AnswerChecker has checked the path already.
  if (!domain.is_convex() && domain.vertex_count() > kMostForBruteForce) return {};
  return brute_path_is_free(domain, reply.path) ? "" : "brute force finds the path blocked";
}

std::unique_ptr<PathFinder> build_tight_labels(const Domain& domain, const BuildOptions& options) {
  return fast::build_cell_oracle(domain, options, fast::Tuning{1 + 0.99 * options.epsilon});
}

std::string printed_domain(const Domain& domain) {
  constexpr std::uint32_t kMostVertices = 150;
  return domain.vertex_count() <= kMostVertices ? format_wkt(domain) : "";
}

}  // namespace

Instance solved_instance(std::string name, Domain domain, std::vector<Query> queries) {
  const BruteSolver solver(domain);
  Instance instance{std::move(name), std::move(domain), std::move(queries), {}};
  for (const Query& query : instance.queries) {
    instance.distances.push_back(solver.distance(query.s, query.t));
  }
  return instance;
}

Instance read_instance(const std::filesystem::path& wkt, std::size_t stride) {
  const bool walkable = wkt.stem().extension() == ".walkable";
  const std::string name = (walkable ? wkt.stem().stem() : wkt.stem()).string();
  Instance instance{name, read_map(wkt, {.walkable = walkable}).domain, {}, {}};
  const std::string file = (wkt.parent_path() / (name + ".queries.csv")).string();
  const std::string text = read_text_file(file);
  CsvReader csv(text, file, {"sx"});
  const auto number = [&](std::string_view key) { return csv.number(csv.require_column(key)); };
  for (std::size_t row = 0; csv.next(); ++row) {
    if (row % stride != 0) continue;
    instance.queries.push_back({{number("sx"), number("sy")}, {number("tx"), number("ty")}});
    const bool inside = csv.text(csv.require_column("distance")).empty();
    instance.distances.push_back(inside ? std::nullopt : std::optional(number("distance")));
  }
  return instance;
}

std::vector<std::filesystem::path> wkt_files(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".wkt") files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  REQUIRE(!files.empty());
  return files;
}

std::vector<Query> mixed_queries(const Domain& domain, std::size_t count, std::uint64_t seed) {
  std::vector<Query> queries;
  for (const QueryKind& kind : query_kinds()) {
    const std::vector<Query> more = generate_queries(domain, kind.name, count, seed++);
    queries.insert(queries.end(), more.begin(), more.end());
  }
  return queries;
}

void check_method(const Method& method, double epsilon, const Instance& instance) {
  INFO(fmt::format("{} at epsilon {} on {}\n{}", method.name, epsilon, instance.name,
                   printed_domain(instance.domain)));
  REQUIRE(!instance.queries.empty());
  const auto finder = method.build(instance.domain, {.epsilon = epsilon});
  const auto solver = finder->make_query();
  const double ell = ell_of(finder->report()).value_or(0);
  const AnswerChecker checker(instance.domain);
  for (std::size_t i = 0; i < instance.queries.size(); ++i) {
    const Query& query = instance.queries[i];
    const std::optional<double> truth = instance.distances[i];
    Reply reply = ask(*solver, query, method.pulls_taut);
    reply.path.resize(3);  // What the caller's vector held must not show.
    solver->path(query.s, query.t, reply.path);
    std::string fault = checker.fault(query, reply, truth);
    const Status status = !truth               ? Status::kInside
                          : *truth < kInfinity ? Status::kOk
                                               : Status::kUnreachable;
    if (reply.answer.status() != status) fault = "the status is wrong";
    if (fault.empty()) fault = shape_fault(instance.domain, query, reply);
    if (fault.empty() && reply.answer.ok) fault = weak_promise(method, epsilon, ell, reply);
    if (fault.empty()) continue;
    FAIL_CHECK(fmt::format("{}\n--from {},{} --to {},{}", fault, query.s.x, query.s.y, query.t.x,
                           query.t.y));
    return;
  }
}

void check_all_methods(const Instance& instance, const std::vector<double>& epsilons) {
  for (const Method& method : methods()) {
    if (method.needs_convex && !instance.domain.is_convex()) continue;
    if (method.takes_zero) check_method(method, 0, instance);
    for (double epsilon : epsilons) {
      if (epsilon < method.epsilon_limit) check_method(method, epsilon, instance);
      if (method.exact) break;
    }
  }
  // Small domains get exact labels, so fast's other ways are asked for by name.
  Method other = find_method("fast");
  other.build = instance.domain.is_convex() ? fast::build_hull_oracle : build_tight_labels;
  for (double epsilon : epsilons) check_method(other, epsilon, instance);
}

}  // namespace pocketpath::testing

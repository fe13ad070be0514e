#include "experiments/measure/scoring.h"

#include <fmt/format.h>

#include <array>
#include <numeric>

#include "experiments/measure/pockets.h"

namespace pocketpath {
namespace {

/// Timers resolve no more than this many digits.
std::string time_text(double time) { return fmt::format("{:.6g}", time); }

/// Numbers to sum up. A statistic of none is an empty cell.
class Sample {
 public:
  Sample() = default;
  explicit Sample(std::vector<double> values) : values_(std::move(values)) {}

  /// Leaves out what is not finite: the check reports such an answer.
  void add(double value) {
    if (std::isfinite(value)) values_.push_back(value);
  }

  std::string mean() const {
    if (values_.empty()) return {};
    const double sum = std::accumulate(values_.begin(), values_.end(), 0.0);
    return fmt::to_string(sum / static_cast<double>(values_.size()));
  }

  /// By nearest rank, so always one of the values.
  std::string percentile(std::size_t percent, std::string (*text)(double) = exact_text) {
    if (values_.empty()) return {};
    const std::size_t rank = std::max<std::size_t>(1, (percent * values_.size() + 99) / 100);
    const auto place = values_.begin() + static_cast<std::ptrdiff_t>(rank - 1);
    std::nth_element(values_.begin(), place, values_.end());
    return text(*place);
  }
  std::string min() { return percentile(0); }
  std::string max() { return percentile(100); }

 private:
  static std::string exact_text(double value) { return fmt::to_string(value); }

  std::vector<double> values_;
};

/// NaN where there is no ground truth.
double truth_of(const Standard& standard, std::size_t i) {
  return standard.truth.empty() ? std::numeric_limits<double>::quiet_NaN() : standard.truth[i];
}

std::string fault_of(const AnswerChecker& checker, const Observations& seen,
                     const Standard& standard, std::size_t i) {
  return checker.fault(standard.queries[i], seen.replies[i],
                       standard.truth.empty() ? std::nullopt : std::optional(standard.truth[i]));
}

double ratio(double length, double reference) {
  return length == 0 && reference == 0 ? 1 : length / reference;
}

std::string case_of(const Reply& reply) {
  if (!reply.answer.ok) return std::string(name_of(reply.answer.status()));
  return reply.trace.query_case.empty() ? "all" : std::string(reply.trace.query_case);
}

/// The errors of a set of queries.
struct Errors {
  void add(const Answer& answer, double truth, double epsilon) {
    ++queries;
    if (!answer.ok || !std::isfinite(truth)) return;
    stretch.add(ratio(answer.length, truth));
    additive.add(answer.length - (1 + epsilon) * truth);
  }

  std::size_t queries = 0;
  Sample stretch;
  Sample additive;
};

/// The errors of a set of queries, and of its visible and its blocked pairs apart.
struct SplitErrors {
  void add(const Answer& answer, double truth, double epsilon, bool is_visible) {
    all.add(answer, truth, epsilon);
    if (answer.ok) (is_visible ? visible : blocked).add(answer, truth, epsilon);
  }

  /// Each set, with the prefix of its columns.
  std::array<std::pair<std::string, Errors*>, 3> parts() {
    return {{{"", &all}, {"visible_", &visible}, {"blocked_", &blocked}}};
  }

  Errors all;
  Errors visible;
  Errors blocked;
};

void add_costs(Record& record, const Observations& seen) {
  Row& row = record.result;
  for (const auto& [name, value] : seen.index.figures) row[name] = fmt::to_string(value);
  row["build_s"] = time_text(seen.build_s);
  row["peak_rss_bytes"] = fmt::to_string(seen.peak_rss_bytes);
  if (!seen.index.structures.empty()) row["index_bytes"] = fmt::to_string(seen.index.bytes());
  for (const StructureCost& cost : seen.index.structures) {
    record.structures.push_back({{"structure", cost.name},
                                 {"build_s", time_text(cost.build_s)},
                                 {"bytes", fmt::to_string(cost.bytes)}});
  }
}

void add_timing(Row& row, const std::string& prefix, const Timing& timing) {
  if (timing.each_us.empty()) return;
  Sample each(timing.each_us);
  row[prefix + "_us_mean"] = time_text(timing.mean_us);
  row[prefix + "_us_p50"] = each.percentile(50, time_text);
  row[prefix + "_us_p99"] = each.percentile(99, time_text);
}

void add_counters(Row& row, const Observations& seen) {
  Sample candidates;
  Sample hops;
  Sample lookups;
  Sample in_pocket;
  Sample certified;
  for (const Reply& reply : seen.replies) {
    if (!reply.answer.ok) continue;
    candidates.add(static_cast<double>(reply.trace.candidates));
    hops.add(static_cast<double>(reply.trace.hops));
    lookups.add(static_cast<double>(reply.trace.lookups));
    in_pocket.add(touches_pocket(reply.trace) ? 1 : 0);
    certified.add(ratio(reply.answer.length, reply.answer.lower_bound));
  }
  row["candidates_mean"] = candidates.mean();
  row["hops_mean"] = hops.mean();
  row["lookups_mean"] = lookups.mean();
  row["certified_stretch_max"] = certified.max();
  if (ell_of(seen.index)) row["pocket_share"] = in_pocket.mean();
}

void add_stretch(Row& row, const std::string& prefix, Sample& stretch) {
  row[prefix + "stretch_mean"] = stretch.mean();
  row[prefix + "stretch_p50"] = stretch.percentile(50);
  row[prefix + "stretch_p99"] = stretch.percentile(99);
  row[prefix + "stretch_max"] = stretch.max();
}

Row case_row(const std::string& name, SplitErrors& split) {
  Row row{{"query_case", name}};
  for (const auto& [prefix, errors] : split.parts()) {
    add_stretch(row, prefix, errors->stretch);
    row[prefix + "queries"] = fmt::to_string(errors->queries);
    row[prefix + "stretch_min"] = errors->stretch.min();
    row[prefix + "stretch_p25"] = errors->stretch.percentile(25);
    row[prefix + "stretch_p75"] = errors->stretch.percentile(75);
    row[prefix + "additive_max"] = errors->additive.max();
  }
  return row;
}

void add_errors(Record& record, const Observations& seen, const Standard& standard,
                const AnswerChecker& checker) {
  SplitErrors raw;
  SplitErrors taut;
  SplitErrors outside_pockets;
  std::map<std::string, SplitErrors> by_case;
  Sample detour;
  for (std::size_t i = 0; i < seen.replies.size(); ++i) {
    const Reply& reply = seen.replies[i];
    const double truth = truth_of(standard, i);
    const bool is_visible = checker.is_visible(standard.queries[i]);
    const auto add = [&](SplitErrors& errors, const Answer& answer) {
      errors.add(answer, truth, standard.epsilon, is_visible);
    };
    add(raw, reply.answer);
    add(by_case[case_of(reply)], reply.answer);
    if (reply.taut) add(taut, reply.taut->answer);
    if (!touches_pocket(reply.trace)) add(outside_pockets, reply.answer);
    detour.add(ratio(truth, distance(standard.queries[i].s, standard.queries[i].t)));
  }
  Row& row = record.result;
  for (const auto& [prefix, errors] : raw.parts()) {
    add_stretch(row, prefix, errors->stretch);
    row[prefix + "additive_max"] = errors->additive.max();
  }
  for (const auto& [prefix, errors] : outside_pockets.parts()) {
    row[prefix + "stretch_max_outside_pockets"] = errors->stretch.max();
  }
  row["visible_queries"] = fmt::to_string(raw.visible.queries);
  row["blocked_queries"] = fmt::to_string(raw.blocked.queries);
  row["detour_mean"] = detour.mean();
  if (taut.all.queries > 0) {  // A visible pair's taut path is straight, or else a violation.
    add_stretch(row, "taut_", taut.all.stretch);
    add_stretch(row, "blocked_taut_", taut.blocked.stretch);
  }
  for (auto& [name, errors] : by_case) record.cases.push_back(case_row(name, errors));
}

void add_verdict(Score& assessment, const Observations& seen, const Standard& standard,
                 const AnswerChecker& checker) {
  std::size_t violations = 0;
  std::map<Status, std::size_t> statuses;
  for (std::size_t i = 0; i < seen.replies.size(); ++i) {
    ++statuses[checker.status(standard.queries[i])];
    const std::string fault = fault_of(checker, seen, standard, i);
    if (fault.empty() || ++violations > kFaultsListed) continue;
    assessment.first_faults.push_back(
        describe_fault(fmt::format("query {}", i + 1), standard.queries[i], fault));
  }
  Row& row = assessment.record.result;
  row["inside_queries"] = fmt::to_string(statuses[Status::kInside]);
  row["unreachable_queries"] = fmt::to_string(statuses[Status::kUnreachable]);
  row["violations"] = fmt::to_string(violations);
  row["status"] = violations == 0 ? status::kOk : status::kViolation;
  if (violations > 0) row["message"] = assessment.first_faults.front();
}

}  // namespace

std::string describe_fault(const std::string& label, const Query& query, const std::string& fault) {
  return fmt::format("{}, from {},{} to {},{}: {}", label, query.s.x, query.s.y, query.t.x,
                     query.t.y, fault);
}

Score score(const Observations& seen, const Standard& standard) {
  Score assessment;
  Record& record = assessment.record;
  add_costs(record, seen);
  add_timing(record.result, "distance", seen.distance);
  add_timing(record.result, "path", seen.path);
  add_timing(record.result, "taut", seen.taut);
  add_counters(record.result, seen);
  const AnswerChecker checker(standard.domain);
  add_errors(record, seen, standard, checker);
  add_verdict(assessment, seen, standard, checker);
  return assessment;
}

std::string per_query_table(const Observations& seen, const Standard& standard) {
  const auto text = [](double value) { return std::isfinite(value) ? fmt::to_string(value) : ""; };
  const AnswerChecker checker(standard.domain);
  const Columns columns = query_columns();
  std::string table = csv_table(columns, {});
  for (std::size_t i = 0; i < seen.replies.size(); ++i) {
    const Query& query = standard.queries[i];
    const Reply& reply = seen.replies[i];
    Row row{{"sx", text(query.s.x)},
            {"sy", text(query.s.y)},
            {"tx", text(query.t.x)},
            {"ty", text(query.t.y)},
            {"query_case", case_of(reply)},
            {"distance", text(truth_of(standard, i))},
            {"distance_us", time_text(seen.distance.each_us[i])},
            {"path_us", time_text(seen.path.each_us[i])},
            {"fault", fault_of(checker, seen, standard, i)}};
    if (reply.answer.ok) {
      overlay(row, {{"length", text(reply.answer.length)},
                    {"pair", checker.is_visible(query) ? "visible" : "blocked"},
                    {"lower_bound", text(reply.answer.lower_bound)},
                    {"stretch", text(ratio(reply.answer.length, truth_of(standard, i)))},
                    {"path_vertices", fmt::to_string(reply.path.size())},
                    {"candidates", fmt::to_string(reply.trace.candidates)},
                    {"hops", fmt::to_string(reply.trace.hops)},
                    {"lookups", fmt::to_string(reply.trace.lookups)}});
    }
    if (reply.taut) row["taut_us"] = time_text(seen.taut.each_us[i]);
    if (reply.taut && reply.taut->answer.ok) {
      const double length = reply.taut->answer.length;
      overlay(row, {{"taut_length", text(length)},
                    {"taut_stretch", text(ratio(length, truth_of(standard, i)))},
                    {"taut_vertices", fmt::to_string(reply.taut->path.size())}});
    }
    table += csv_line(columns, row);
  }
  return table;
}

}  // namespace pocketpath

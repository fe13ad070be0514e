#include "experiments/sweep/spec/spec.h"

#include <map>
#include <set>

#include "experiments/solvers/solver_table.h"
#include "experiments/sweep/spec/race_table.h"
#include "experiments/toml/spec_table.h"
#include "experiments/toml/toml_depth.h"
#include "formats/domain_file.h"
#include "formats/placement.h"
#include "generators/query_kinds.h"
#include "support/random.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxRuns = 1'000'000;
constexpr std::uint64_t kMaxQueries = 10'000'000;
constexpr std::uint64_t kDefaultQueries = 500;
constexpr double kDefaultTimeLimit = 3600;
constexpr double kMaxLimit = 1e9;

/// A table's own keys, then those that [[sweep]] and [[race]] share.
std::vector<std::string_view> with_shared_keys(std::vector<std::string_view> keys) {
  keys.insert(keys.begin(), "name");
  keys.insert(keys.end(), {"threads",
                           "seeds",
                           "families",
                           "h",
                           "n",
                           "vertices_each",
                           "density",
                           "domains",
                           "query_files",
                           "walkable",
                           "within",
                           "repair",
                           "planar",
                           "degrees",
                           "ignore_enclosure",
                           "clearance",
                           "walls",
                           "snap",
                           "queries",
                           "query_kinds",
                           "time_limit_s",
                           "memory_limit_mb",
                           "truth_time_limit_s",
                           "truth_memory_limit_mb",
                           "counts"});
  return keys;
}

/// Refuses keys that would be ignored for want of `needed`.
void require_for(const SpecTable& table, std::string_view needed,
                 std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (!table.has(key) || table.has(needed)) continue;
    table.refuse(table.line(key), fmt::format("'{}' applies only with '{}'", key, needed));
  }
}

void refuse_both(const SpecTable& table, std::string_view one, std::string_view other) {
  if (!table.has(one) || !table.has(other)) return;
  table.refuse(std::max(table.line(one), table.line(other)),
               fmt::format("give '{}' or '{}', not both", one, other));
}

void check_keys(const SpecTable& table) {
  if (!table.has("families") && !table.has("domains")) {
    table.refuse(table.line(), "this table needs 'families' or 'domains'");
  }
  require_for(table, "families", {"h", "n", "vertices_each", "density"});
  require_for(table, "domains",
              {"query_files", "walkable", "within", "repair", "planar", "degrees",
               "ignore_enclosure", "clearance", "walls"});
  require_for(table, "query_files", {"snap"});
  refuse_both(table, "n", "vertices_each");
  refuse_both(table, "query_files", "query_kinds");
  refuse_both(table, "query_files", "families");

  double product = 1;
  for (const std::string_view key :
       {"methods", "families", "domains", "query_kinds", "search", "regime"}) {
    product *= static_cast<double>(std::max<std::size_t>(1, table.list<std::string>(key).size()));
  }
  for (const std::string_view key : {"h", "n", "vertices_each", "seeds", "threads", "queries"}) {
    product *= static_cast<double>(std::max<std::size_t>(1, table.list<std::uint64_t>(key).size()));
  }
  for (const std::string_view key : {"epsilon", "cell", "density"}) {
    product *= static_cast<double>(std::max<std::size_t>(1, table.list<double>(key).size()));
  }
  if (product > kMaxRuns) {
    table.refuse(table.line(),
                 fmt::format("this table makes {:.0f} runs; the limit is {}", product, kMaxRuns));
  }
}

double read_limit(const SpecTable& table, const std::string& key, double fallback) {
  const double limit = table.one(key, fallback);
  if (table.has(key) && (limit <= 0 || limit > kMaxLimit)) {
    table.refuse(table.line(key), fmt::format("'{}' must be above 0 and at most {:g}, not {}", key,
                                              kMaxLimit, limit));
  }
  return limit;
}

Limits read_limits(const SpecTable& table, const std::string& prefix, double default_seconds) {
  const double megabytes = read_limit(table, prefix + "memory_limit_mb", 0);
  return {read_limit(table, prefix + "time_limit_s", default_seconds),
          static_cast<std::size_t>(std::ceil(megabytes * kMebibyte))};
}

Limits looser(const Limits& a, const Limits& b) {
  const bool unlimited = a.memory_bytes == 0 || b.memory_bytes == 0;
  return {std::max(a.seconds, b.seconds), unlimited ? 0 : std::max(a.memory_bytes, b.memory_bytes)};
}

/// Places an error about a user's file at its line, and says how a spec spells the options in it.
template <class Work>
auto at_file(const SpecTable& table, const Placed<std::string>& file, const Work& work) try {
  return work();
} catch (const InputError& error) {
  static constexpr std::pair<std::string_view, std::string_view> kSpellings[] = {
      {"--repair valid", "repair = \"valid\""},
      {"--repair hull", "repair = \"hull\""},
      {"--walkable", "walkable = true"},
      {"--ignore-enclosure", "ignore_enclosure = true"},
      {"--clearance", "the key clearance"},
      {"--walls", "the key walls"},
      {"--planar", "planar = true"},
      {"--degrees", "degrees = true"}};
  std::string text = error.what();
  for (const auto& [option, key] : kSpellings) {
    if (text.find(option) != std::string::npos)
      text += fmt::format("\nIn a spec, {} is {}.", option, key);
  }
  table.refuse(file.line, text);
}

/// Every density that applies to the family, with the default spelled out.
PlacedList<std::optional<double>> densities(const SpecTable& table, const Family& family) {
  if (!family.takes_density) return {{std::nullopt, table.line()}};
  PlacedList<std::optional<double>> all;
  for (const Placed<double>& density : table.list<double>("density", {kDefaultDensity})) {
    all.push_back({density.value, density.line});
  }
  return all;
}

void add_family(const SpecTable& table, const Family& family, std::vector<DomainSpec>& domains) {
  table.require("h");
  const bool each = table.has("vertices_each");
  for (const auto& h : table.counts("h", 0, kMaxGeneratedVertices)) {
    for (const auto& size : table.counts(each ? "vertices_each" : "n", 0, kMaxGeneratedVertices,
                                         {family.sizes.usual_vertices(h.value)})) {
      DomainSpec domain{.family = std::string(family.name),
                        .obstacles = h.value,
                        .vertices = each ? size.value * h.value : size.value};
      table.at(each || table.has("n") ? size.line : h.line, [&] { check_domain_spec(domain); });
      for (const auto& density : densities(table, family)) {
        domain.density = density.value;
        table.at(density.line, [&] { check_domain_spec(domain); });
        domains.push_back(domain);
      }
    }
  }
}

/// The table's first method that takes only convex domains, if there is one.
const Method* method_needing_convex(const SpecTable& table) {
  const bool is_race = table.has("entrants");
  for (const auto& word : table.list<std::string>(is_race ? "entrants" : "methods")) {
    const std::string name = is_race ? word.value.substr(0, word.value.find(':')) : word.value;
    const auto method = std::ranges::find(methods(), name, &Method::name);
    if (method != methods().end() && method->needs_convex) return &*method;
  }
  return nullptr;
}

/// Every cell size for a method that takes one.
std::vector<std::optional<double>> cell_sizes(const SpecTable& table, const Run& run) {
  if (run.solver || !find_method(run.method).takes_cell || !table.has("cell"))
    return {std::nullopt};
  std::vector<std::optional<double>> sizes;
  for (const auto& size : table.list<double>("cell")) {
    if (size.value <= 0) table.refuse(size.line, "'cell' must be above 0");
    sizes.emplace_back(size.value);
  }
  return sizes;
}

/// The runs, with those of the paper's oracle once for each search that the table forces.
std::vector<Run> with_searches(const SpecTable& table, const std::vector<Run>& settings) {
  if (!table.has("search")) return settings;
  const auto takes_one = [](const Run& run) {
    return !run.solver && find_method(run.method).takes_search;
  };
  if (std::ranges::none_of(settings, takes_one)) {
    table.refuse(table.line("search"), "none of this table's methods takes a 'search'");
  }
  std::vector<Run> runs;
  std::ranges::remove_copy_if(settings, std::back_inserter(runs), takes_one);
  for (const auto& search : table.list<std::string>("search")) {
    table.at(search.line, [&] { find_search(search.value); });
    for (const Run& run : settings) {
      if (takes_one(run)) runs.emplace_back(run).search = search.value;
    }
  }
  return runs;
}

/// The generated domains, less their seeds.
std::vector<DomainSpec> read_families(const SpecTable& table) {
  std::vector<DomainSpec> domains;
  bool takes_density = false;
  for (const auto& name : table.list<std::string>("families")) {
    const Family* family = table.at(name.line, [&] { return &find_family(name.value); });
    if (const Method* method = method_needing_convex(table); method && !family->is_convex) {
      table.refuse(name.line,
                   fmt::format("{} needs disjoint convex obstacles, and the family {} has others; "
                               "give {} a table of its own, with convex families",
                               method->name, family->name, method->name));
    }
    takes_density |= family->takes_density;
    add_family(table, *family, domains);
  }
  if (table.has("density") && !takes_density) {
    table.refuse(table.line("density"), "none of this table's families takes a 'density'");
  }
  return domains;
}

/// An instance for each kind and count of queries, with nothing else set.
std::vector<InstanceSpec> read_query_sets(const SpecTable& table) {
  std::vector<InstanceSpec> sets;
  for (const auto& kind : table.list<std::string>("query_kinds", {"uniform"})) {
    table.at(kind.line, [&] { find_query_kind(kind.value); });
    for (const auto& count : table.counts("queries", 1, kMaxQueries, {kDefaultQueries})) {
      InstanceSpec& set = sets.emplace_back();
      set.query_kind = kind.value;
      set.queries = count.value;
    }
  }
  return sets;
}

void require_solver_fits(const SpecTable& table, const Run& run, const std::string& name,
                         const std::optional<ExternalSolver>& solver) {
  if (!solver || !solver->is_gppc_entry) return;
  const Instance* given = run.instance.given.get();
  try {
    if (!given) throw InputError("a GPPC entry needs grids in 'domains', with 'query_files'");
    require_fit(*solver, *given->domain, given->queries);
  } catch (const InputError& error) {
    table.refuse(table.line(run.race ? "entrants" : "methods"),
                 fmt::format("{} on {}: {}", name, run.instance.domain.family, error.what()));
  }
}

void require_solvers_fit(const SpecTable& table, const Run& run) {
  if (!run.race) return require_solver_fits(table, run, run.method, run.solver);
  for (const Entrant& entrant : run.race->entrants) {
    require_solver_fits(table, run, entrant.name, entrant.solver);
  }
}

/// What all the runs of a table have in common.
Run common_run(const SpecTable& table, const std::string& default_name) {
  check_keys(table);
  Run common;
  common.sweep = table.one("name", default_name);
  common.limits = read_limits(table, "", kDefaultTimeLimit);
  common.per_query = table.one("per_query", false);
  common.counts = table.one("counts", false);
  return common;
}

class SpecReader {
 public:
  SpecReader(fs::path data, Solvers solvers, Notify notify)
      : data_(std::move(data)), notify_(std::move(notify)), solvers_(std::move(solvers)) {}

  void add_sweep(const SpecTable& table, std::size_t number) {
    table.require("methods");
    const Run common = common_run(table, fmt::format("sweep-{}", number));
    add_runs(table, with_searches(table, read_methods(table, common)));
  }

  void add_race(const SpecTable& table, std::size_t number) {
    table.require("entrants");
    add_runs(table, read_races(table, solvers_, common_run(table, fmt::format("race-{}", number))));
  }

  std::vector<Run> take_runs() {
    std::vector<Run> runs;
    for (auto& [id, run] : runs_) {
      run.instance.limits = truth_limits_.at(run.instance.key);
      runs.push_back(std::move(run));
    }
    Random(runs.size()).shuffle(runs);
    std::stable_sort(runs.begin(), runs.end(),
                     [](const Run& a, const Run& b) { return a.round < b.round; });
    return runs;
  }

 private:
  struct UserDomain {
    std::shared_ptr<const Domain> domain;
    Projection projection;
    Origin origin;
  };

  /// Each of the settings on each of the table's instances.
  void add_runs(const SpecTable& table, const std::vector<Run>& settings) {
    const Limits truth_limits =
        read_limits(table, "truth_", std::max(kDefaultTimeLimit, settings.front().limits.seconds));
    const PlacedList<std::uint64_t> seeds = table.list<std::uint64_t>("seeds", {1});
    for (std::size_t round = 0; round < seeds.size(); ++round) {
      for (InstanceSpec& instance : read_instances(table, seeds[round].value)) {
        instance.key = instance_key(instance);
        Limits& limits = truth_limits_.emplace(instance.key, truth_limits).first->second;
        limits = looser(limits, truth_limits);
        for (Run run : settings) {
          run.instance = instance;
          run.round = round;
          require_solvers_fit(table, run);
          add_run(std::move(run));
        }
      }
    }
  }

  /// A run that an earlier table asked for keeps that table's name, and gets the looser limits.
  void add_run(Run run) {
    run.id = run_id(run);
    Run& kept = runs_.try_emplace(run.id, run).first->second;
    kept.limits = looser(kept.limits, run.limits);
    kept.per_query |= run.per_query;
    kept.counts |= run.counts;
    kept.round = std::min(kept.round, run.round);
  }

  /// Every epsilon for a method, or no epsilon for an exact one. Sets the run's solver.
  std::vector<std::optional<double>> choose_method(const SpecTable& table,
                                                   const Placed<std::string>& name,
                                                   Run& run) const {
    Method method{};
    if (const auto solver = solvers_.find(name.value); solver != solvers_.end()) {
      run.solver = solver->second;
      method.exact = run.solver->guarantee == Guarantee::kExact;
    } else {
      method = table.at(name.line, [&] { return find_method(name.value); });
    }
    run.method = name.value;
    std::vector<std::optional<double>> epsilons;
    for (const auto& epsilon : table.list<double>("epsilon", {BuildOptions().epsilon})) {
      if (!run.solver) table.at(epsilon.line, [&] { method.check_epsilon(epsilon.value); });
      if (epsilon.value < 0)
        table.refuse(epsilon.line, "'epsilon' must be above 0, or 0 for exact answers");
      epsilons.emplace_back(std::abs(epsilon.value));  // -0.0 would name another run.
    }
    if (method.exact) epsilons = {std::nullopt};
    return epsilons;
  }

  /// A run for each method, epsilon, cell size and thread count, with no instance yet.
  std::vector<Run> read_methods(const SpecTable& table, const Run& common) const {
    std::vector<Run> settings;
    for (const auto& name : table.list<std::string>("methods")) {
      Run run = common;
      for (const std::optional<double>& epsilon : choose_method(table, name, run)) {
        run.epsilon = epsilon;
        for (const auto& threads : table.counts("threads", 1, kMaxThreads, {1})) {
          run.threads = static_cast<unsigned>(threads.value);
          for (const std::optional<double>& size : cell_sizes(table, run)) {
            run.cell = size;
            settings.push_back(run);
          }
        }
      }
    }
    if (table.has("cell") &&
        std::ranges::none_of(settings, [](const Run& run) { return run.cell.has_value(); })) {
      table.refuse(table.line("cell"), "none of this table's methods takes a 'cell'");
    }
    return settings;
  }

  std::vector<InstanceSpec> read_instances(const SpecTable& table, std::uint64_t seed) {
    std::vector<InstanceSpec> instances;
    const std::vector<InstanceSpec> query_sets = read_query_sets(table);
    for (const DomainSpec& domain : read_families(table)) {
      for (InstanceSpec instance : query_sets) {
        instance.domain = domain;
        instance.domain.seed = seed;
        instances.push_back(std::move(instance));
      }
    }
    const PlacedList<std::string> files = table.list<std::string>("domains");
    if (table.has("query_files") && table.list<std::string>("query_files").size() != files.size()) {
      table.refuse(table.line("query_files"), "'query_files' needs one file for each of 'domains'");
    }
    for (std::size_t i = 0; i < files.size(); ++i) {
      for (InstanceSpec instance : query_sets) {
        instance.domain.seed = seed;
        give_instance(table, i, instance);
        instances.push_back(std::move(instance));
      }
    }
    return instances;
  }

  /// Completes an instance on the table's domain of that index.
  void give_instance(const SpecTable& table, std::size_t index, InstanceSpec& instance) {
    const Placed<std::string> file = table.list<std::string>("domains")[index];
    const UserDomain& map = read_domain(table, file);
    if (const Method* method = method_needing_convex(table)) {
      at_file(table, file, [&] {
        require_convex(*map.domain, fmt::format("on {}, {}", file.value, method->name));
      });
    }
    std::vector<Query> queries;
    if (table.has("query_files")) {
      instance.query_kind = "file";
      queries = read_query_file(table, table.list<std::string>("query_files")[index], map);
      if (table.has("queries")) queries.resize(std::min(queries.size(), instance.queries));
    } else {
      queries = table.at(file.line, [&] {
        return generate_queries(*map.domain, instance.query_kind, instance.queries,
                                instance.domain.seed);
      });
    }
    instance.domain.family = fs::path(file.value).filename().string();
    instance.domain.obstacles = map.domain->obstacle_count();
    instance.domain.vertices = map.domain->vertex_count();
    instance.queries = queries.size();
    instance.generated = false;
    instance.given = std::make_shared<const Instance>(Instance{map.domain, std::move(queries)});
  }

  fs::path locate(const SpecTable& table, const Placed<std::string>& file) const {
    fs::path path = data_ / file.value;
    if (std::error_code ignored; !fs::exists(path, ignored)) {
      table.refuse(file.line, fmt::format("there is no file {}; if it is in another folder, name "
                                          "that with --data or POCKETPATH_DATA",
                                          path.string()));
    }
    return path;
  }

  const UserDomain& read_domain(const SpecTable& table, const Placed<std::string>& file) {
    const std::string repair = table.one<std::string>("repair", "none");
    ReadOptions options{.planar = table.one("planar", false),
                        .degrees = table.one("degrees", false),
                        .ignore_enclosure = table.one("ignore_enclosure", false),
                        .walkable = table.one("walkable", false),
                        .clearance = table.one("clearance", 0.0),
                        .walls = table.one("walls", 0.0)};
    if (!(options.clearance >= 0))
      table.refuse(table.line("clearance"), "'clearance' must be 0 or more");
    if (table.has("walls") && !(options.walls > 0)) {
      table.refuse(table.line("walls"), "'walls' must be a width above 0");
    }
    if (table.has("within")) {
      options.within = locate(table, {table.one<std::string>("within", {}), table.line("within")});
    }
    table.at(table.line("repair"), [&] { return options.set_repair(repair), 0; });
    UserDomain& known =
        domains_[fmt::format("{} {} {} {} {} {} {} {}\n{}", repair, options.planar, options.degrees,
                             options.ignore_enclosure, options.walkable, options.clearance,
                             options.walls, options.within.string(), file.value)];
    if (known.domain) return known;
    const fs::path path = locate(table, file);
    Map map = at_file(table, file, [&] { return read_map(path, options, notify_); });
    known = {std::make_shared<const Domain>(std::move(map.domain)), std::move(map.projection),
             std::move(map.origin)};
    return known;
  }

  std::vector<Query> read_query_file(const SpecTable& table, const Placed<std::string>& file,
                                     const UserDomain& map) {
    const double snap = table.one("snap", 0.0);
    if (snap < 0) table.refuse(table.line("snap"), "'snap' must be 0 or more");
    const fs::path path = locate(table, file);
    // Several tables may read one file.
    const Notify once = [&](const std::string& notice) {
      if (notify_ && told_.insert(notice).second) notify_(notice);
    };
    const Notify named = [&](const std::string& notice) { once(path.string() + ": " + notice); };
    std::vector<Query> queries = table.at(file.line, [&] {
      const MapView view{*map.domain, map.projection, map.origin};
      return place_queries(read_queries(path, once), view, snap, named).plane;
    });
    if (queries.empty()) table.refuse(file.line, path.string() + " holds no queries");
    return queries;
  }

  fs::path data_;
  Notify notify_;
  std::set<std::string> told_;
  Solvers solvers_;
  std::map<std::string, UserDomain> domains_;
  std::map<std::string, Limits> truth_limits_;
  std::map<std::string, Run> runs_;
};

toml::table parse_toml(const std::string& text, const std::string& file) try {
  if (const std::size_t line = line_of_deep_key(text); line != 0) {
    throw InputError(
        fmt::format("{}, line {}: a key has more than {} dotted parts; a spec's keys have one",
                    file, line, kMostKeyParts));
  }
  return toml::parse(text);
} catch (const toml::parse_error& error) {
  throw InputError(
      fmt::format("{}, line {}: {}", file, error.source().begin.line, error.description()));
}

}  // namespace

Spec read_spec(const fs::path& path, const std::optional<fs::path>& data, const Notify& notify) {
  Spec spec{path.filename().string(), read_text_file(path), {}};
  const toml::table document = parse_toml(spec.text, path.string());
  const SpecTable top(document, path.string(), {"sweep", "race", "solver"});
  SpecReader reader(data.value_or(path.parent_path()),
                    read_solvers(top, fs::absolute(path).parent_path()), notify);
  const std::vector<SpecTable> sweeps =
      top.tables("sweep", with_shared_keys({"methods", "epsilon", "cell", "search", "per_query"}));
  const std::vector<SpecTable> races =
      top.tables("race", with_shared_keys({"entrants", "regime", "seconds", "precision"}));
  if (sweeps.empty() && races.empty())
    top.refuse(1, "the spec has no [[sweep]] table, and no [[race]]");
  for (std::size_t i = 0; i < sweeps.size(); ++i) reader.add_sweep(sweeps[i], i + 1);
  for (std::size_t i = 0; i < races.size(); ++i) reader.add_race(races[i], i + 1);
  spec.runs = reader.take_runs();
  return spec;
}

}  // namespace pocketpath

// One run of a sweep: a method and its settings, or a race, on an instance.
#pragma once

#include <optional>
#include <string>

#include "experiments/measure/instance.h"
#include "experiments/measure/result_rows.h"
#include "experiments/processes/process.h"
#include "experiments/race/race.h"
#include "experiments/solvers/external_solver.h"
#include "generators/families.h"

namespace pocketpath {

struct InstanceSpec {
  std::string key;    ///< Names it in the cache.
  DomainSpec domain;  ///< For a user's domain, `family` is the file's name.
  std::string query_kind;
  std::size_t queries = 0;
  bool generated = true;
  /// A user's instance, in the process that read the spec. Others find it in the cache.
  std::shared_ptr<const Instance> given;
  Limits limits;  ///< On generating it, and on its ground truth.
};

struct Run {
  std::string id;  ///< Of what is measured: the sweep's name and the limits are no part of it.
  std::string sweep;
  std::string method;
  std::optional<ExternalSolver> solver;
  std::optional<double> epsilon;  ///< Empty for an exact method.
  std::optional<double> cell;     ///< Empty unless the spec gives one and the method takes it.
  std::string search;             ///< Likewise.
  unsigned threads = 1;
  InstanceSpec instance;
  Limits limits;
  bool per_query = false;
  bool counts = false;
  std::size_t round = 0;  ///< Its seed's place in the spec's list.
  /// With these, `method` only describes the race, and `limits` are each entrant's.
  std::optional<RaceRules> race = std::nullopt;
};

/// These two names are stored in results, and resuming depends on their never changing.
std::string instance_key(const InstanceSpec& instance);
std::string run_id(const Run& run);

/// On the process that does the run, and all that it starts.
Limits whole_limits(const Run& run);

/// The cells that are known before the run.
Row naming_cells(const Run& run);

/// As in "paper field n=512 h=16 epsilon=0.1 uniform"; the seed is left out.
std::string describe_setting(const Run& run);
std::string describe(const Run& run);

}  // namespace pocketpath

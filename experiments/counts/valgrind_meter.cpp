#include "experiments/counts/valgrind_meter.h"

#ifdef POCKETPATH_HAS_VALGRIND
#include <valgrind/callgrind.h>
#endif

#include <map>
#include <sstream>

#include "experiments/processes/process.h"

namespace pocketpath {
namespace {

/// `totals` lists the events' counts in their order, less any zeros at the end.
Tally tally_of(const std::string& events, const std::string& totals) {
  std::map<std::string, std::uint64_t> counts;
  std::istringstream names(events);
  std::istringstream numbers(totals);
  for (std::string name; names >> name;) numbers >> counts[name];
  const auto count = [&](const std::string& name) {
    if (!counts.contains(name)) throw std::runtime_error("valgrind's profile lacks " + name);
    return counts[name];
  };
  return {count("Ir"), count("D1mr"), count("ILmr") + count("DLmr") + count("DLmw"),
          count("Bcm") + count("Bim")};
}

}  // namespace

std::vector<std::string> under_valgrind(const std::filesystem::path& profile,
                                        const std::filesystem::path& log) {
  return {"valgrind",
          "--command-line-only=yes",
          "--tool=callgrind",
          "--quiet",
          "--vgdb=no",
          "--instr-atstart=no",
          "--collect-atstart=no",
          "--cache-sim=yes",
          "--branch-sim=yes",
          "--I1=32768,8,64",
          "--D1=32768,8,64",
          "--LL=2097152,16,64",
          "--dump-line=no",
          "--combine-dumps=yes",
          "--log-file=" + log.string(),
          "--callgrind-out-file=" + profile.string()};
}

#ifdef POCKETPATH_HAS_VALGRIND

std::string valgrind_obstacle() { return is_runnable("valgrind", {}) ? "" : "it is not on PATH"; }

void ValgrindMeter::empty_caches() {
  CALLGRIND_STOP_INSTRUMENTATION;
  CALLGRIND_START_INSTRUMENTATION;
}

void ValgrindMeter::start() { CALLGRIND_TOGGLE_COLLECT; }

void ValgrindMeter::stop() {
  CALLGRIND_TOGGLE_COLLECT;
  CALLGRIND_DUMP_STATS;
}

#else

std::string valgrind_obstacle() {
  return "this program was built without it, and must be built again once it is installed";
}

void ValgrindMeter::empty_caches() { throw std::runtime_error(valgrind_obstacle()); }
void ValgrindMeter::start() { empty_caches(); }
void ValgrindMeter::stop() { empty_caches(); }

#endif

std::vector<Tally> read_profile(std::istream& profile) {
  constexpr std::string_view kEvents = "events:";
  constexpr std::string_view kTotals = "totals:";
  std::vector<Tally> tallies;
  std::string events;
  bool was_asked_for = false;  // Each process adds a part of its own as it ends.
  for (std::string line; std::getline(profile, line);) {
    if (line.starts_with("desc: Trigger:")) was_asked_for = line.ends_with("Client Request");
    if (line.starts_with(kEvents)) events = line.substr(kEvents.size());
    if (line.starts_with(kTotals) && was_asked_for) {
      tallies.push_back(tally_of(events, line.substr(kTotals.size())));
    }
  }
  return tallies;
}

}  // namespace pocketpath

#include "experiments/sweep/store/provenance.h"

#include <CGAL/version.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/utsname.h>

#include <boost/version.hpp>
#include <fstream>
#include <set>
#include <sstream>
#include <thread>

#if __has_include(<proj.h>)
#include <proj.h>
#endif

#include "experiments/measure/instance.h"
#include "experiments/measure/resident_memory.h"
#include "experiments/processes/process.h"
#include "experiments/sweep/store/build_info.h"
#include "experiments/sweep/store/json_text.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

using nlohmann::json;

constexpr int kFormat = 1;

std::string dump(const json& value, int indent = -1) {
  return value.dump(indent, ' ', false, json::error_handler_t::replace);
}

json library_versions() {
  json versions{
      {"CGAL", fmt::format("{}.{}.{}", CGAL_VERSION_NR / 10'000'000 % 100,
                           CGAL_VERSION_NR / 100'000 % 100, CGAL_VERSION_NR / 10'000 % 10)},
      {"Boost", fmt::format("{}.{}", BOOST_VERSION / 100'000, BOOST_VERSION / 100 % 1000)}};
#ifdef PROJ_VERSION_MAJOR
  versions["PROJ"] =
      fmt::format("{}.{}.{}", PROJ_VERSION_MAJOR, PROJ_VERSION_MINOR, PROJ_VERSION_PATCH);
#endif
  std::istringstream words(kBuildInfo.libraries);
  for (std::string name, version; words >> name >> version;) versions[name] = version;
  return versions;
}

json describe_build() {
  const bool in_git = *kBuildInfo.commit != '\0';
  const std::string flags = without_paths(kBuildInfo.flags);
  return {{"version", kBuildInfo.version},
          {"commit", in_git ? kBuildInfo.commit : "unknown"},
          {"dirty", in_git ? json(kBuildInfo.dirty) : json()},
          {"compiler", kBuildInfo.compiler},
          {"build_type", kBuildInfo.build_type},
          {"flags", flags.substr(flags.find_first_not_of(' '))},
          {"libraries", library_versions()},
          // Tells apart two dirty builds of one commit.
          {"program_hash", fingerprint('p', read_file(kThisProgram, SIZE_MAX))}};
}

/// ARM machines give no model name, but a part number.
std::string cpu_name() {
  std::ifstream in("/proc/cpuinfo");
  for (std::string line; std::getline(in, line);) {
    const std::size_t colon = line.find(": ");
    if (colon == std::string::npos) continue;
    if (line.starts_with("model name")) return line.substr(colon + 2);
    if (line.starts_with("CPU part")) return "part " + line.substr(colon + 2);
  }
  return "unknown";
}

json describe_machine() {
  // To the nearest GiB, as the total moves a little from boot to boot.
  const std::size_t gibibytes = (proc_number("/proc/meminfo", "MemTotal:") + (1 << 19)) >> 20;
  utsname system{};
  uname(&system);
  const std::string_view release = system.release;
  return {{"cpu", cpu_name()},
          {"cores", std::thread::hardware_concurrency()},
          {"memory_bytes", gibibytes << 30},
          // What follows the kernel's number is a local label, which can name the site.
          {"system", fmt::format("{} {} {}", std::string_view(system.sysname),
                                 release.substr(0, release.find_first_not_of("0123456789.")),
                                 std::string_view(system.machine))}};
}

bool starts_path(const std::string& text, std::size_t at) {
  if (text[at] != '/' || at + 1 == text.size()) return false;
  const auto next = static_cast<unsigned char>(text[at + 1]);
  if (std::isspace(next) || next == '/') return false;
  if (at == 0 || std::string_view(" \t\n\"'=:,([").find(text[at - 1]) != std::string_view::npos) {
    return true;
  }
  // As in -I/opt/include and -isystem/opt/include.
  std::size_t word = at;
  while (word > 0 && std::isalpha(static_cast<unsigned char>(text[word - 1]))) --word;
  return word > 0 && text[word - 1] == '-' &&
         (word == 1 || std::string_view(" \"'").find(text[word - 2]) != std::string_view::npos);
}

std::set<std::string> values_of(const std::vector<Record>& records, const std::string& column) {
  std::set<std::string> values;
  for (const Record& record : records) values.insert(cell(record.result, column));
  return values;
}

json keep_only(const json& entries, const std::set<std::string>& ids) {
  json kept = json::object();
  for (const auto& entry : entries.items()) {
    if (ids.contains(entry.key()) && entry.value().is_object()) kept[entry.key()] = entry.value();
  }
  return kept;
}

std::set<std::string> differing_keys(const json& entries) {
  std::set<std::string> keys;
  for (const json& entry : entries) {
    for (const auto& field : entry.items()) {
      if (entries.front().value(field.key(), json()) != field.value()) keys.insert(field.key());
    }
  }
  return keys;
}

json list_instances(const std::vector<Record>& records) {
  std::set<json> instances;
  for (const Record& record : records) {
    const Row& row = record.result;
    if (cell(row, "instance_hash").empty()) continue;
    json instance{{"hash", cell(row, "instance_hash")}};
    for (const char* column : {"family", "n", "h", "seed", "density", "query_kind", "queries"}) {
      const std::string text = cell(row, column);
      if (text.empty()) continue;
      const bool is_number = !holds_text(column) && parse_number(text) && json::accept(text);
      instance[column] = is_number ? json::parse(text) : json(text);
    }
    instances.insert(std::move(instance));
  }
  return instances;
}

}  // namespace

const Environment& this_environment() {
  static const Environment environment = [] {
    const json build = describe_build();
    const json machine = describe_machine();
    Environment made{fingerprint('b', dump(build)), fingerprint('m', dump(machine)), {}};
    json both;
    both["builds"][made.build_id] = build;
    both["machines"][made.machine_id] = machine;
    made.json = dump(both);
    return made;
  }();
  return environment;
}

std::string without_paths(const std::string& text) {
  std::string kept;
  for (std::size_t at = 0; at < text.size();) {
    if (!starts_path(text, at)) {
      kept += text[at++];
      continue;
    }
    const bool quoted = at > 0 && (text[at - 1] == '"' || text[at - 1] == '\'');
    const std::string ends = quoted ? std::string{text[at - 1], '\n'} : " \t\n\"'=:,)]";
    const std::string path = text.substr(at, text.find_first_of(ends, at) - at);
    const std::string last = path.substr(path.rfind('/') + 1);
    const bool could_be_home = std::count(path.begin(), path.end(), '/') <= 2;
    kept += ".../" + (could_be_home ? "" : last);
    at += path.size();
  }
  return kept;
}

struct Provenance::Document {
  json builds = json::object();
  json machines = json::object();
  json specs = json::array();
};

Provenance::Provenance(const SweepFolder& folder, const std::vector<Record>& records,
                       const Notify& notify)
    : path_(folder.root / "provenance.json"), document_(std::make_unique<Document>()) {
  if (!std::filesystem::exists(path_)) return;
  try {
    const json found = parse_json(read_text_file(path_));
    document_->builds = keep_only(found.at("builds"), values_of(records, "build_id"));
    document_->machines = keep_only(found.at("machines"), values_of(records, "machine_id"));
    document_->specs = found.at("specs").get<std::vector<json>>();
  } catch (const std::exception& error) {
    notify(fmt::format("warning: {} is damaged, and will be rebuilt: {}", path_.string(),
                       error.what()));
  }
}

Provenance::~Provenance() = default;

bool Provenance::add_environment(const std::string& environment) {
  const json both = json::parse(environment);
  const auto add = [&](const char* kind, json& known) {
    const json entries = both.value(kind, json::object());
    bool added = false;
    for (const auto& entry : entries.items())
      added |= known.emplace(entry.key(), entry.value()).second;
    return added;
  };
  const bool new_build = add("builds", document_->builds);
  return add("machines", document_->machines) || new_build;
}

void Provenance::add_spec(const std::string& name, const std::string& text) {
  const json spec = json::parse(dump({{"name", name}, {"text", without_paths(text)}}));
  json& specs = document_->specs;
  if (std::find(specs.begin(), specs.end(), spec) == specs.end()) specs.push_back(spec);
}

std::vector<std::string> Provenance::warnings() const {
  std::vector<std::string> found;
  const auto compare = [&](const char* kind, const json& entries) {
    if (entries.size() < 2) return;
    found.push_back(fmt::format(
        "this folder mixes {} {}s, which differ in {}: times from different {}_id values may not "
        "be comparable",
        entries.size(), kind, fmt::join(differing_keys(entries), ", "), kind));
  };
  compare("build", document_->builds);
  compare("machine", document_->machines);
  return found;
}

void Provenance::save(const std::vector<Record>& records) {
  const json all{{"format", kFormat},
                 {"builds", document_->builds},
                 {"machines", document_->machines},
                 {"specs", document_->specs},
                 {"instances", list_instances(records)},
                 {"warnings", warnings()}};
  keep_file(path_, dump(all, 1) + "\n");
}

}  // namespace pocketpath

#include "experiments/solvers/solver_table.h"

#include "experiments/processes/process.h"
#include "experiments/toml/spec_table.h"
#include "library/methods.h"

namespace pocketpath {
namespace {

Guarantee read_guarantee(const SpecTable& table) {
  const std::string name = table.one<std::string>("guarantee", "approximate");
  if (name == "exact") return Guarantee::kExact;
  if (name == "approximate") return Guarantee::kApproximate;
  if (name == "none") return Guarantee::kFreePath;
  table.refuse(table.line("guarantee"),
               fmt::format("unknown guarantee '{}'; write exact, approximate or none", name));
}

void add_solver(const SpecTable& table, const std::filesystem::path& folder, Solvers& solvers) {
  table.require("name");
  table.require("command");
  const std::string name = table.one<std::string>("name", {});
  const auto has_name = [&](const Method& method) { return method.name == name; };
  if (solvers.contains(name) || std::any_of(methods().begin(), methods().end(), has_name)) {
    table.refuse(table.line("name"), fmt::format("there is already a method '{}'", name));
  }
  ExternalSolver solver{{}, folder.string(), read_guarantee(table)};
  for (const auto& word : table.list<std::string>("command")) {
    solver.command.push_back(word.value);
  }
  if (!is_runnable(solver.command[0], solver.folder)) {
    table.refuse(table.line("command"),
                 fmt::format("cannot find a program '{}' that may be run; the command is a list "
                             "of words, such as [\"python3\", \"solver.py\"]",
                             solver.command[0]));
  }
  solvers.emplace(name, std::move(solver));
}

}  // namespace

Solvers read_solvers(const SpecTable& spec, const std::filesystem::path& folder) {
  Solvers solvers;
  for (const SpecTable& table : spec.tables("solver", {"name", "command", "guarantee"})) {
    add_solver(table, folder, solvers);
  }
  return solvers;
}

}  // namespace pocketpath

#include "experiments/solvers/solver_table.h"

#include "experiments/processes/process.h"
#include "experiments/toml/spec_table.h"
#include "library/methods.h"

namespace pocketpath {
namespace {

ExternalSolver read_command(const SpecTable& table, const std::filesystem::path& folder,
                            Guarantee guarantee) {
  if (table.has("argument")) {
    table.refuse(table.line("argument"), "'argument' applies only with 'library'");
  }
  ExternalSolver solver{{}, folder.string(), guarantee};
  for (const auto& word : table.list<std::string>("command")) {
    solver.command.push_back(word.value);
  }
  if (!is_runnable(solver.command[0], solver.folder)) {
    table.refuse(table.line("command"),
                 fmt::format("cannot find a program '{}' that may be run; the command is a list "
                             "of words, such as [\"python3\", \"solver.py\"]",
                             solver.command[0]));
  }
  return solver;
}

ExternalSolver read_library(const SpecTable& table, const std::filesystem::path& folder,
                            Guarantee guarantee) {
  const std::string file = folder / table.one<std::string>("library", {});
  const std::string argument = table.one<std::string>("argument", {});
  return table.at(table.line("library"), [&] { return library_solver(file, argument, guarantee); });
}

void add_solver(const SpecTable& table, const std::filesystem::path& folder, Solvers& solvers) {
  table.require("name");
  if (table.has("command") == table.has("library")) {
    table.refuse(table.line(), "this table needs 'command' or 'library', and not both");
  }
  const std::string name = table.one<std::string>("name", {});
  const auto has_name = [&](const Method& method) { return method.name == name; };
  if (solvers.contains(name) || std::any_of(methods().begin(), methods().end(), has_name)) {
    table.refuse(table.line("name"), fmt::format("there is already a method '{}'", name));
  }
  const std::string promise = table.one<std::string>("guarantee", "approximate");
  const Guarantee guarantee =
      table.at(table.line("guarantee"), [&] { return find_guarantee(promise); });
  solvers.emplace(name,
                  (table.has("command") ? read_command : read_library)(table, folder, guarantee));
}

}  // namespace

Solvers read_solvers(const SpecTable& spec, const std::filesystem::path& folder) {
  Solvers solvers;
  for (const SpecTable& table :
       spec.tables("solver", {"name", "command", "library", "argument", "guarantee"})) {
    add_solver(table, folder, solvers);
  }
  return solvers;
}

}  // namespace pocketpath

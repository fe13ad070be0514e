// How a solver passes to another process.
#include <nlohmann/json.hpp>

#include "experiments/solvers/external_solver.h"

namespace pocketpath {

using nlohmann::json;

std::string encode_solver(const ExternalSolver& solver) {
  const json fields{{"command", solver.command},
                    {"folder", solver.folder},
                    {"guarantee", solver.guarantee},
                    {"library", solver.library},
                    {"argument", solver.argument},
                    {"library_hash", solver.library_hash},
                    {"is_gppc_entry", solver.is_gppc_entry}};
  return fields.dump(-1, ' ', false, json::error_handler_t::replace);
}

ExternalSolver decode_solver(const std::string& text) {
  const json fields = json::parse(text);
  const json& guarantee = fields.at("guarantee");
  if (!guarantee.is_number_unsigned() || guarantee > Guarantee::kFreePath) {
    throw InputError("damaged: a solver's guarantee is unknown");
  }
  // A plan that waits in Slurm's queue may be from a version that had only commands.
  return {.command = fields.at("command"),
          .folder = fields.at("folder"),
          .guarantee = guarantee,
          .library = fields.value("library", ""),
          .argument = fields.value("argument", ""),
          .library_hash = fields.value("library_hash", ""),
          .is_gppc_entry = fields.value("is_gppc_entry", false)};
}

}  // namespace pocketpath

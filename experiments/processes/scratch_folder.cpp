#include "experiments/processes/scratch_folder.h"

#include <cstdlib>
#include <system_error>

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

fs::path make_folder() {
  const char* given = std::getenv("TMPDIR");
  const fs::path parent = fs::absolute(given && *given ? given : "/tmp");
  std::string name = parent / "pocketpath-XXXXXX";
  if (mkdtemp(name.data())) return name;
  throw std::system_error(errno, std::generic_category(),
                          "cannot make a scratch folder in " + parent.string());
}

}  // namespace

ScratchFolder::ScratchFolder()
    : path_(make_folder()),
      remover_({.command = {"/bin/sh", "-c",
                            R"(trap '' HUP INT TERM; echo; read -r _; command -p rm -rf -- "$0")",
                            path_.string()}}) {
  std::string ready;
  remover_.output.read_some(ready);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace pocketpath

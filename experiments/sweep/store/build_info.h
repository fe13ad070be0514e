// What this program was built from, and with. The definition is generated at each build.
#pragma once

namespace pocketpath {

struct BuildInfo {
  const char* version;
  const char* commit;  ///< Empty if the source is not a git checkout.
  bool dirty;
  const char* compiler;
  const char* build_type;
  const char* flags;
  const char* libraries;  ///< Names and versions in turn, separated by spaces.
};

extern const BuildInfo kBuildInfo;

}  // namespace pocketpath

// provenance.json: the builds, machines, specs and instances behind a folder's results. It gets
// published, so it names no host, no user and no absolute path.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "experiments/measure/result_rows.h"
#include "experiments/sweep/store/folder.h"
#include "formats/files.h"

namespace pocketpath {

/// A build on a machine.
struct Environment {
  std::string build_id;
  std::string machine_id;
  std::string json;
};

const Environment& this_environment();

/// Cuts each absolute path down to ".../" and its last part, or less if that could be a user's
/// name.
std::string without_paths(const std::string& text);

class Provenance {
 public:
  /// Reads the folder's file, if it has one, and forgets builds and machines that no record used.
  Provenance(const SweepFolder& folder, const std::vector<Record>& records, const Notify& notify);
  ~Provenance();

  /// Takes an Environment's `json`, and says whether it is new.
  bool add_environment(const std::string& environment);
  void add_spec(const std::string& name, const std::string& text);

  /// About a mix of builds or of machines, and how they differ.
  std::vector<std::string> warnings() const;

  void save(const std::vector<Record>& records);

 private:
  struct Document;

  std::filesystem::path path_;
  std::unique_ptr<Document> document_;
};

}  // namespace pocketpath

// What `query` and `matrix` share: an index that is built or loaded, threads, and streamed output.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "cli/inputs.h"
#include "formats/draft_file.h"

namespace pocketpath::cli {

/// The method and its build, --threads and --output.
void declare_answering(Syntax& syntax);

/// Runs the command with the threads of --threads.
int with_chosen_threads(const Arguments& arguments, int (*run)(const Arguments&));

/// Loads DOMAIN if it is a saved index, and otherwise builds one. `read_points` gets the map before
/// a build, so that a fault in another input shows at once.
Index open_or_build(const Arguments& arguments,
                    const std::function<void(const MapView&)>& read_points);

/// Call it when nothing could be answered, for an endpoint was always `inside`.
void suggest_walkable(const MapView& map);

/// The file of --output, or else standard output.
class Output {
 public:
  /// Throws InputError if the file is one of the inputs: DOMAIN, or the arguments named here.
  Output(const Arguments& arguments, std::initializer_list<const char*> inputs);

  bool is_terminal() const;
  void write(std::string_view text);
  /// Only now does the file replace the old one.
  void finish();

 private:
  std::optional<DraftFile> file_;
};

}  // namespace pocketpath::cli

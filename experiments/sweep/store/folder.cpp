#include "experiments/sweep/store/folder.h"

#include <algorithm>

#include "formats/files.h"
#include "pocketpath/error.h"

namespace pocketpath {

namespace fs = std::filesystem;

void keep_file(const fs::path& path, std::string_view bytes) try {
  fs::create_directories(path.parent_path());
  write_file_atomically(path, bytes);
} catch (const InputError& error) {
  throw std::runtime_error(error.what());
}

std::vector<fs::path> json_files(const fs::path& folder) {
  std::vector<fs::path> files;
  if (!fs::is_directory(folder)) return files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace pocketpath

#include "library/index.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/index_file.h"
#include "formats/limits.h"
#include "formats/text.h"
#include "support/own_threads.h"

namespace pocketpath {

void require_fit(const Method& method, const MapView& map) {
  try {
    if (method.needs_convex) require_convex(map.domain, method.name);
  } catch (const InputError& error) {
    throw InputError(map.projection.with_file_places(error.what()));
  }
}

Index build_index(const Map& map, const Method& method, const BuildOptions& options) {
  method.check_epsilon(options.epsilon);
  if (!(options.cell >= 0 && options.cell < kInfinity)) {
    throw InputError(
        fmt::format("a cell's side must be finite and not negative, not {}", options.cell));
  }
  require_fit(method, map);
  std::unique_ptr<PathFinder> finder;
  on_own_threads([&] { finder = method.build(map.domain, options); });
  return {&method, options.epsilon, map.projection, map.origin, std::move(finder)};
}

void require_saved_form(const Method& method) {
  if (method.load != nullptr) return;
  std::vector<std::string_view> names;
  for (const Method& other : methods()) {
    if (other.load != nullptr) names.push_back(other.name);
  }
  throw InputError(fmt::format("{} has no saved form; the methods that have one are {}",
                               method.name, fmt::join(names, ", ")));
}

std::string saved_form(const Index& index) {
  require_saved_form(*index.method);
  return seal_index([&](ArchiveWriter& out) {
    const std::string_view name = index.method->name;
    out.write(std::vector<char>(name.begin(), name.end()), index.epsilon);
    index.projection.save(out);
    on_own_threads([&] { index.finder->save(out); });
    index.origin.save(out);
  });
}

std::size_t save_index(const Index& index, const std::filesystem::path& path) {
  const std::string bytes = saved_form(index);
  write_file_atomically(path, bytes);
  return bytes.size();
}

Index parse_index_contents(std::string_view contents) {
  ArchiveReader in(contents);
  Index index;
  std::vector<char> letters;
  in.read(letters, index.epsilon);
  const std::string name(letters.begin(), letters.end());
  for (const Method& method : methods()) {
    if (method.name == name && method.load != nullptr) index.method = &method;
  }
  if (index.method == nullptr) {
    throw InputError("the index is of a method that this program cannot load: " + excerpt(name));
  }
  index.method->check_epsilon(index.epsilon);
  index.projection = Projection::load(in);
  on_own_threads([&] { index.finder = index.method->load(in); });
  if (!in.at_end()) index.origin = Origin::load(in);
  require_stored(in.at_end(), "length");
  return index;
}

Index load_index(const std::filesystem::path& path) {
  // A copy, since a mapped file that is overwritten would change after its check, or raise SIGBUS.
  const std::string bytes = read_file(path, kMaxIndexBytes);
  try {
    return parse_index_contents(unseal_index(bytes));
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  }
}

}  // namespace pocketpath

// The arguments that several commands share. What the readers have to say goes to standard error.
//
//   void declare(Syntax& syntax) { declare_domain(syntax); declare_queries(syntax); }
//   int run(const Arguments& arguments) {
//     const Map map = load_map(arguments);
//     const std::vector<Query> queries = load_queries(arguments, map).plane;
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "formats/domain_file.h"
#include "formats/placement.h"
#include "library/index.h"

namespace pocketpath::cli {

/// Prints a line on standard error. Serves as a Notify.
void tell(const std::string& message);

/// The positional DOMAIN, --walkable, --within, --repair, --planar, --degrees and
/// --ignore-enclosure.
void declare_domain(Syntax& syntax);
ReadOptions read_options(const Arguments& arguments);
Map load_map(const Arguments& arguments);
/// DOMAIN as a saved index. That has its settings, so a flag that asks for others is refused.
/// Needs declare_method() and declare_build() too.
Index open_index(const Arguments& arguments);

void declare_snap(Syntax& syntax);
/// 0 without --snap.
double snap_distance(const Arguments& arguments);

/// --from, --to and --snap.
void declare_endpoints(Syntax& syntax);
/// The one query of --from and --to, or none if neither is given.
QueryBatch load_endpoints(const Arguments& arguments, const Map& map);

/// The positional QUERIES, and what declare_endpoints() declares.
void declare_queries(Syntax& syntax);
/// From the file or from --from and --to: the user must give one or the other.
QueryBatch load_queries(const Arguments& arguments, const MapView& map, bool keep_columns = false);

/// --method and --epsilon.
void declare_method(Syntax& syntax, std::optional<std::string> default_method = {});
/// Checks --epsilon too.
const Method& chosen_method(const Arguments& arguments);

/// --cell.
void declare_build(Syntax& syntax);
/// From --epsilon and --cell.
BuildOptions build_options(const Arguments& arguments);
/// Shows the progress of a long build on standard error.
Index build_with_progress(const Map& map, const Method& method, BuildOptions options);

/// The value of an option that names an output file. Throws InputError if that file cannot be
/// written, or is DOMAIN or the file of --within.
std::string output_path(const Arguments& arguments, const std::string& option = "output");
/// Throws InputError if both name one file.
void require_distinct(const std::string& output, const std::string& input);

/// Which of `formats` --format names, or else the suffix of --output; with neither, the first.
std::string output_format(const Arguments& arguments, const std::vector<std::string>& formats);

}  // namespace pocketpath::cli

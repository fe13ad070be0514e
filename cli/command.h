// A subcommand is one file that defines one Command, which registers itself:
//
//   const Command command({.name = "check", .summary = "...", .usage = "DOMAIN", .example = "...",
//                          .declare = declare, .run = run});
//
// run() returns the exit status. An InputError that it throws gives status 2, any other exception
// status 1.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "geometry/point.h"

namespace pocketpath::cli {

/// What a command accepts. Boost.Program_options parses it, in arguments.cpp alone.
struct Syntax {
  struct Option {
    std::string name;
    std::string value;  ///< The value's name in the help; empty for a flag.
    std::string help;
    std::optional<std::string> fallback;
    bool is_about_domain = false;  ///< The help lists these apart, after the command's own.
  };

  void positional(std::string name) { positionals.push_back(std::move(name)); }
  void flag(std::string name, std::string help) {
    options.push_back({std::move(name), "", std::move(help), {}});
  }
  void option(std::string name, std::string value, std::string help,
              std::optional<std::string> fallback = {}) {
    options.push_back({std::move(name), std::move(value), std::move(help), std::move(fallback)});
  }

  /// The options, as --help lists them.
  std::string describe() const;

  std::vector<std::string> positionals;
  bool takes_more = false;  ///< Whether any number of words may follow those.
  std::vector<Option> options;
};

/// A parsed command line. A getter throws InputError, naming the argument, if it is missing and has
/// no fallback, or is malformed.
class Arguments {
 public:
  Arguments(const Syntax& syntax, const std::vector<std::string>& words);

  /// Whether the user gave this flag, option or positional argument.
  bool has(const std::string& name) const;

  /// The words after the positional arguments.
  const std::vector<std::string>& more() const { return more_; }

  std::string text(const std::string& name) const;
  /// A finite number.
  double number(const std::string& name) const;
  /// A whole number in [least, most].
  std::uint64_t count(const std::string& name, std::uint64_t least = 0,
                      std::uint64_t most = UINT64_MAX) const;
  /// "X,Y", in range.
  Point point(const std::string& name) const;

 private:
  struct Value {
    std::string name;
    std::string label;  ///< As messages name it.
    std::optional<std::string> text;
    bool given;
  };

  const Value& find(const std::string& name) const;
  [[noreturn]] void refuse(const std::string& name, const std::string& wanted) const;

  std::vector<Value> values_;
  std::vector<std::string> more_;
};

struct CommandInfo {
  const char* name;
  const char* summary;  ///< Empty for an internal command, which the list of commands leaves out.
  const char* usage;    ///< What follows "pocketpath NAME".
  const char* example;  ///< A whole command line.
  void (*declare)(Syntax&);
  int (*run)(const Arguments&);
};

struct Command {
  explicit Command(const CommandInfo& info);
};

}  // namespace pocketpath::cli

#include <fmt/format.h>

#include <boost/program_options.hpp>
#include <charconv>
#include <sstream>

#include "cli/command.h"
#include "pocketpath/error.h"

namespace pocketpath::cli {
namespace {

namespace po = boost::program_options;

po::options_description to_boost(const Syntax& syntax) {
  constexpr unsigned kColumns = 100;
  po::options_description own("Options", kColumns);
  po::options_description reading("How DOMAIN is read", kColumns);
  for (const Syntax::Option& option : syntax.options) {
    po::options_description& description = option.is_about_domain ? reading : own;
    const std::string help =
        option.help + (option.fallback ? " (default: " + *option.fallback + ")" : "");
    if (option.value.empty()) {
      description.add_options()(option.name.c_str(), help.c_str());
    } else {
      description.add_options()(option.name.c_str(),
                                po::value<std::string>()->value_name(option.value), help.c_str());
    }
  }
  if (!reading.options().empty()) own.add(reading);
  return own;
}

template <class Number>
bool parse_whole_text(std::string_view text, Number& number) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

std::string Syntax::describe() const {
  std::ostringstream out;
  out << to_boost(*this);
  std::string text;
  std::istringstream lines(out.str());
  for (std::string line; std::getline(lines, line);)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  return text;
}

Arguments::Arguments(const Syntax& syntax, const std::vector<std::string>& words) {
  const po::options_description description = to_boost(syntax);
  po::variables_map map;
  std::vector<std::string> rest;
  try {
    // No short options, so that "-3,4" is a value; no abbreviations, which a new option can break.
    namespace style = po::command_line_style;
    const po::parsed_options parsed =
        po::command_line_parser(words)
            .options(description)
            .style(style::allow_long | style::long_allow_adjacent | style::long_allow_next)
            .run();
    po::store(parsed, map);
    rest = po::collect_unrecognized(parsed.options, po::include_positional);
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
  if (rest.size() > syntax.positionals.size()) {
    more_.assign(rest.begin() + std::ssize(syntax.positionals), rest.end());
    if (!syntax.takes_more) throw InputError(fmt::format("unexpected argument '{}'", more_[0]));
  }
  for (std::size_t i = 0; i < syntax.positionals.size(); ++i) {
    const std::string& name = syntax.positionals[i];
    values_.push_back({name, name, {}, i < rest.size()});
    if (i < rest.size()) values_.back().text = rest[i];
  }
  for (const Syntax::Option& option : syntax.options) {
    const bool given = map.count(option.name) > 0;
    values_.push_back({option.name, "--" + option.name, option.fallback, given});
    if (given && !option.value.empty()) values_.back().text = map[option.name].as<std::string>();
  }
}

const Arguments::Value& Arguments::find(const std::string& name) const {
  for (const Value& value : values_) {
    if (value.name == name) return value;
  }
  throw std::logic_error("undeclared argument " + name);
}

void Arguments::refuse(const std::string& name, const std::string& wanted) const {
  throw InputError(fmt::format("{} takes {}, not '{}'", find(name).label, wanted, text(name)));
}

bool Arguments::has(const std::string& name) const { return find(name).given; }

std::string Arguments::text(const std::string& name) const {
  const Value& value = find(name);
  if (!value.text) throw InputError(value.label + " is required; see --help");
  return *value.text;
}

double Arguments::number(const std::string& name) const {
  double value = 0;
  if (!parse_whole_text(text(name), value) || !std::isfinite(value))
    refuse(name, "a finite number");
  return value;
}

std::uint64_t Arguments::count(const std::string& name, std::uint64_t least,
                               std::uint64_t most) const {
  std::uint64_t value = 0;
  if (!parse_whole_text(text(name), value) || value < least || value > most) {
    refuse(name, most == UINT64_MAX ? fmt::format("a whole number, {} or more", least)
                                    : fmt::format("a whole number from {} to {}", least, most));
  }
  return value;
}

Point Arguments::point(const std::string& name) const {
  const std::string pair = text(name);
  const std::size_t comma = pair.find(',');
  Point p;
  if (comma == std::string::npos || !parse_whole_text(pair.substr(0, comma), p.x) ||
      !parse_whole_text(pair.substr(comma + 1), p.y) || !in_range(p)) {
    refuse(name, fmt::format("X,Y: two finite numbers within {:g} of zero", kMaxCoordinate));
  }
  return p;
}

}  // namespace pocketpath::cli

// GeoJSON (RFC 7946) and sequences of it (RFC 8142, or a text a line), with the `crs` member of the
// 2008 draft. It is read as a stream of events, so properties cost no memory. An object's members
// may come in any order.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "formats/limits.h"
#include "formats/projection.h"
#include "formats/scanner.h"
#include "formats/shapes.h"
#include "formats/text.h"
#include "pocketpath/error.h"

namespace pocketpath {
namespace {

using Json = nlohmann::json;

/// What an open array or object is.
enum class Role { kObject, kList, kCoordinates, kCrs, kCentre, kProperties, kIgnored };

/// A `coordinates` member, whose type may not be known yet.
struct Coordinates {
  std::size_t depth = 0;                    ///< Of its positions; 0 while it has none.
  std::vector<std::vector<Ring>> polygons;  ///< Closed lists of lists of positions.
  std::vector<Ring> rings;                  ///< Closed lists of positions, not yet in `polygons`.
  Ring positions;                           ///< Not yet in `rings`.
};

struct Frame {
  Role role = Role::kIgnored;
  std::string key;      ///< Of the member being read, in lower case.
  std::string type;     ///< In lower case.
  std::string content;  ///< The key of its member that holds geometry.
  Coordinates coordinates;
  bool is_key_exact = false;   ///< Whether the file has `key` in lower case too.
  bool is_type_exact = false;  ///< Whether it has `type` so.
  bool is_walkable = false;
  std::size_t obstacles_before = 0;
  std::size_t records_before = 0;
};

struct GeoJsonType {
  std::string_view name;
  std::string_view content;  ///< The member that it must have.
  std::size_t depth;         ///< Of its positions.
};

constexpr std::array<GeoJsonType, 9> kGeoJsonTypes = {{
    {"featurecollection", "features", 0},
    {"feature", "geometry", 0},
    {"geometrycollection", "geometries", 0},
    {"point", "coordinates", 1},
    {"multipoint", "coordinates", 2},
    {"linestring", "coordinates", 2},
    {"multilinestring", "coordinates", 3},
    {"polygon", "coordinates", 3},
    {"multipolygon", "coordinates", 4},
}};

bool holds_geometry(std::string_view key) {
  return std::any_of(kGeoJsonTypes.begin(), kGeoJsonTypes.end(),
                     [&](const GeoJsonType& type) { return type.content == key; });
}

/// Runs over a text, and lets its owner see how far the parser has come.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** at;

  reference operator*() const { return **at; }
  Cursor& operator++() { return ++*at, *this; }
  bool operator==(const Cursor& other) const { return *at == *other.at; }
};

/// Receives nlohmann::json's SAX events.
class GeoJsonReader {
 public:
  /// Unless `folds_keys`, a member such as "Type" is foreign, as the standard has it.
  GeoJsonReader(std::string_view text, const std::string& source, bool folds_keys)
      : text_(text), source_(source), folds_keys_(folds_keys) {
    shapes_.place_name = "feature";
    shapes_.degrees_by_default = true;
  }

  Shapes read() {
    const char* end = text_.data() + text_.size();
    do {
      start_ = at_;
      Json::sax_parse(Cursor{&at_}, Cursor{&end}, this, Json::input_format_t::json,
                      /*strict=*/false, /*ignore_comments=*/true);
    } while (!Scanner({at_, end}, source_).peek().empty());
    if (centre_.size() == 2 && could_be_degrees({centre_[0], centre_[1]})) {
      shapes_.centre = {centre_[0], centre_[1]};
    }
    return std::move(shapes_);
  }

  std::ptrdiff_t bytes_read() const { return at_ - text_.data(); }
  bool has_folded_keys() const { return has_folded_; }

  bool null() {
    if (is_member("crs") && frames_.size() == 1) {
      shapes_.degrees_by_default = false;
      shapes_.disowns_crs = true;
    }
    return is_member("geometry") || other_value("null");
  }
  bool boolean(bool /*value*/) { return other_value("true or false"); }
  bool binary(Json::binary_t& /*value*/) { return other_value("binary data"); }
  bool number_integer(Json::number_integer_t value) { return number(static_cast<double>(value)); }
  bool number_unsigned(Json::number_unsigned_t value) { return number(static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*text*/) { return number(value); }

  bool string(std::string& value) {
    if (is_member("type") && (top().is_key_exact || !top().is_type_exact)) {
      top().type = lower_case(value);
      top().is_type_exact = top().is_key_exact;
    }
    if (in(Role::kProperties) && top().key == kRoleKey && lower_case(value) == kWalkableRole) {
      frames_[frames_.size() - 2].is_walkable = true;
    }
    if (is_member("crs") || (in(Role::kCrs) && top().key == "name")) name_crs(value);
    if (in(Role::kCrs) && top().key == "href") name_crs("a link");
    return other_value("text");
  }

  bool key(std::string& name) {
    top().key = folds_keys_ ? lower_case(name) : name;
    top().is_key_exact = top().key == name;
    has_folded_ = has_folded_ || (in(Role::kObject) && !top().is_key_exact);
    if (in(Role::kObject) && holds_geometry(top().key)) {
      if (!top().content.empty()) {
        refuse(fmt::format("an object has both '{}' and '{}'", top().content, top().key));
      }
      top().content = top().key;
    }
    return true;
  }

  bool start_object(std::size_t /*size*/) {
    if (frames_.empty() || (in(Role::kList) && frames_.size() <= 2)) ++feature_;
    if (frames_.empty() || in(Role::kList) || is_member("geometry")) return open(Role::kObject);
    other_value("an object");
    if (is_member("properties")) return open(Role::kProperties);
    return open(is_member("crs") || in(Role::kCrs) ? Role::kCrs : Role::kIgnored);
  }

  bool end_object() {
    if (in(Role::kObject)) finish_object(top());
    frames_.pop_back();
    return true;
  }

  bool start_array(std::size_t /*size*/) {
    if (frames_.empty() || is_member("features") || is_member("geometries")) {
      if (frames_.size() == 1) --feature_;  // Its members count, not the collection.
      return open(Role::kList);
    }
    if (!is_member("coordinates") && !in(Role::kCoordinates)) {
      other_value("an array");
      return open(is_member(kCentreKey) ? Role::kCentre : Role::kIgnored);
    }
    if (ordinates_ > 0) refuse("a position holds an array");
    ++depth_;
    return open(Role::kCoordinates);
  }

  bool end_array() {
    if (in(Role::kCoordinates)) {
      close_coordinates(frames_[frames_.size() - 1 - depth_].coordinates);
      --depth_;
    }
    frames_.pop_back();
    return true;
  }

  bool parse_error(std::size_t /*byte*/, const std::string& /*token*/,
                   const Json::exception& error) {
    constexpr std::size_t kLongest = 200;
    std::string_view cause = error.what();
    cause.remove_prefix(cause.find(' ') + 1);  // The library's own code for the error.
    cause = cause.substr(0, std::min(cause.find("; last read"), kLongest));
    const std::string place =
        is_first_text()
            ? ""
            : fmt::format(" (counting from line {})", 1 + std::count(text_.data(), start_, '\n'));
    throw InputError(fmt::format("{}: not valid JSON{}: {}", source_, place, cause));
  }

 private:
  bool is_first_text() const { return start_ == text_.data(); }
  std::size_t records() const {
    return shapes_.obstacles.polygons.size() + shapes_.walkable.polygons.size() + shapes_.points +
           shapes_.lines + shapes_.blanks;
  }
  Frame& top() { return frames_.back(); }
  bool in(Role role) const { return !frames_.empty() && frames_.back().role == role; }
  bool is_member(std::string_view key) const {
    return in(Role::kObject) && frames_.back().key == key;
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    const bool in_feature = feature_ > 0 && (frames_.size() > 1 || !is_first_text());
    throw InputError(fmt::format("{}: {}{}", source_,
                                 in_feature ? fmt::format("feature {}: ", feature_) : "", cause));
  }

  bool open(Role role) {
    if (frames_.size() == kMaxNesting) {
      refuse(fmt::format("arrays and objects are nested past the limit of {}", kMaxNesting));
    }
    frames_.emplace_back().role = role;
    top().obstacles_before = shapes_.obstacles.polygons.size();
    top().records_before = records();
    return true;
  }

  /// Refuses a value that stands where geometry belongs.
  bool other_value(std::string_view what) {
    if (frames_.empty() || in(Role::kList)) refuse(fmt::format("expected an object, not {}", what));
    if (in(Role::kCoordinates)) refuse(fmt::format("a coordinate is {}, not a number", what));
    if (in(Role::kObject) && holds_geometry(top().key)) {
      refuse(fmt::format("'{}' cannot be {}", top().key, what));
    }
    return true;
  }

  void name_crs(const std::string& name) {
    if (!shapes_.set_crs(name)) {
      refuse(fmt::format("the crs {} differs from {}", excerpt(name), excerpt(shapes_.crs)));
    }
  }

  bool number(double value) {
    if (in(Role::kCrs) && top().key == "code") name_crs(fmt::format("EPSG:{}", value));
    if (in(Role::kCentre) && centre_.size() < 2) centre_.push_back(value);
    if (!in(Role::kCoordinates)) return other_value("a number");
    if (ordinates_ < 2) (ordinates_ == 0 ? position_.x : position_.y) = value;
    ++ordinates_;
    return true;
  }

  void close_coordinates(Coordinates& all) {
    if (ordinates_ > 0 || depth_ == all.depth) {
      if (std::exchange(ordinates_, 0) < 2) refuse("a position needs two numbers");
      if (all.depth != 0 && all.depth != depth_) refuse("positions are nested unevenly");
      if (const auto objection = shapes_.admit(position_)) refuse(*objection);
      all.depth = depth_;
      all.positions.push_back(position_);
    } else if (depth_ + 1 == all.depth && !all.positions.empty()) {
      all.rings.push_back(all.positions);
      all.positions.clear();
    } else if (depth_ + 2 == all.depth && !all.rings.empty()) {
      all.polygons.push_back(std::exchange(all.rings, {}));
    }
  }

  void finish_object(Frame& object) {
    const auto type = std::find_if(kGeoJsonTypes.begin(), kGeoJsonTypes.end(),
                                   [&](const GeoJsonType& one) { return one.name == object.type; });
    if (type == kGeoJsonTypes.end()) {
      refuse(object.type.empty() ? "not GeoJSON: an object has no 'type'"
                                 : excerpt(object.type) + " is not a type of GeoJSON");
    }
    if (object.content != type->content) {
      refuse(fmt::format("a {} needs the member '{}'", type->name, type->content));
    }
    if (object.coordinates.depth > 0) add_geometry(*type, object.coordinates);
    if (records() == object.records_before && type->content != "features") ++shapes_.blanks;
    if (object.is_walkable) shapes_.make_walkable(object.obstacles_before);
  }

  void add_geometry(const GeoJsonType& type, Coordinates& all) {
    if (all.depth != type.depth) {
      refuse(fmt::format("a {} needs its numbers {} arrays deep, not {}", type.name, type.depth,
                         all.depth));
    }
    if (type.name.ends_with("point")) {
      shapes_.points += all.rings.empty() ? 1 : all.rings[0].size();
    } else if (type.name.ends_with("linestring")) {
      shapes_.lines += all.polygons.empty() ? 1 : all.polygons[0].size();
      for (Ring& line : all.polygons.empty() ? all.rings : all.polygons[0]) {
        shapes_.paths.push_back({std::move(line), {}});
      }
    } else {
      for (std::vector<Ring>& rings : all.polygons) {
        shapes_.obstacles.add(std::move(rings), std::max<std::size_t>(feature_, 1));
      }
    }
  }

  std::string_view text_;
  const char* at_ = text_.data();
  const char* start_ = at_;  ///< Of the JSON text being read.
  const std::string& source_;
  bool folds_keys_;
  bool has_folded_ = false;
  std::vector<double> centre_;
  Shapes shapes_;
  std::vector<Frame> frames_;
  std::size_t feature_ = 0;
  std::size_t depth_ = 0;      ///< Within `coordinates`.
  std::size_t ordinates_ = 0;  ///< Read so far of `position_`.
  Point position_;
};

/// The second byte of a character may look like a backslash in the last two.
enum class CodePage { kAsciiSafe, kShiftJis, kBig5OrGbk };

bool is_foreign(char c) { return static_cast<unsigned char>(c) > 0x7F; }

/// Only properties hold other characters than ASCII, and their code page is no reason to refuse.
/// The marks between the texts of a sequence become spaces.
std::string to_ascii(std::string_view text, CodePage page) {
  std::string ascii(text);
  for (std::size_t i = 0; i < ascii.size(); ++i) {
    if (ascii[i] == '\x1E') ascii[i] = ' ';
    if (!is_foreign(ascii[i])) continue;
    const auto byte = static_cast<unsigned char>(std::exchange(ascii[i], '?'));
    const bool is_kana = page == CodePage::kShiftJis && byte >= 0xA1 && byte <= 0xDF;
    if (page != CodePage::kAsciiSafe && !is_kana &&
        static_cast<unsigned char>(ascii[i + 1]) >= '@') {
      ascii[++i] = '?';
    }
  }
  return ascii;
}

}  // namespace

// A file does not say how its keys and properties are spelled, so the readings are tried in turn.
// If none fits, the fault is that of the one that came farthest.
Shapes parse_geojson(std::string_view text, const std::string& source) {
  const bool is_plain =
      std::ranges::none_of(text, [](char c) { return is_foreign(c) || c == '\x1E'; });
  const auto may_be_pair = [](char a, char b) { return is_foreign(a) && b == '\\'; };
  std::string fault;
  std::ptrdiff_t farthest = -1;
  for (const CodePage page : {CodePage::kAsciiSafe, CodePage::kShiftJis, CodePage::kBig5OrGbk}) {
    const std::string ascii = is_plain ? "" : to_ascii(text, page);
    for (const bool folds_keys : {true, false}) {
      GeoJsonReader reader(is_plain ? text : ascii, source, folds_keys);
      try {
        return reader.read();
      } catch (const InputError& error) {
        if (reader.bytes_read() > farthest) fault = error.what();
        farthest = std::max(farthest, reader.bytes_read());
      }
      if (!reader.has_folded_keys()) break;
    }
    if (std::ranges::adjacent_find(text, may_be_pair) == text.end()) break;
  }
  throw InputError(fault);
}

}  // namespace pocketpath

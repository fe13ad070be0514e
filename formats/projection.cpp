#include "formats/projection.h"

#include <fmt/format.h>
#include <tbb/enumerable_thread_specific.h>

#include <algorithm>

#include "formats/proj_library.h"
#include "formats/text.h"

namespace pocketpath {
namespace {

/// The ellipsoid's least radius of curvature, in metres, so that bounds err on the high side.
constexpr double kLeastRadius = 6'335'439;

/// The share by which a stereographic projection of a sphere overstates lengths near a point.
double spherical_stretch(Point plane) {
  constexpr double kLeastGaussianRadius = 6'356'752;
  return dot(plane, plane) / (4 * kLeastGaussianRadius * kLeastGaussianRadius);
}

bool by_plane(const Projection::Anchor& a, const Projection::Anchor& b) {
  return a.plane < b.plane;
}
bool by_file(const Projection::Anchor& a, const Projection::Anchor& b) { return a.file < b.file; }

}  // namespace

bool could_be_degrees(Point p) { return std::abs(p.x) <= 360 && std::abs(p.y) <= 90; }

class Projection::Local {
 public:
  Local(Point middle, std::vector<Anchor> anchors)
      : centre(middle),
        definition(fmt::format("+proj=stere +lon_0={} +lat_0={} +ellps=WGS84", middle.x, middle.y)),
        plane_order(std::move(anchors)) {
    operation();
    std::stable_sort(plane_order.begin(), plane_order.end(), by_plane);
    file_order = plane_order;
    std::stable_sort(file_order.begin(), file_order.end(), by_file);
  }

  Point forward(Point degrees) const { return transform(PJ_FWD, kRadiansPerDegree * degrees); }

  /// PROJ's inverse stops iterating at micrometres; one step of correction gains the rest.
  Point inverse(Point plane) const {
    const Point guess = rough_inverse(plane);
    return rough_inverse(plane + (plane - forward(guess)));
  }

  Point centre;
  std::string definition;
  std::vector<Anchor> plane_order;
  std::vector<Anchor> file_order;

 private:
  Point rough_inverse(Point plane) const {
    const Point radians = transform(PJ_INV, plane);
    return {radians.x / kRadiansPerDegree, radians.y / kRadiansPerDegree};
  }

  PJ* operation() const {
    Operation& own = operations_.local();
    if (!own.object)
      own.object.reset(POCKETPATH_PROJ(proj_create)(own.context.get(), definition.c_str()));
    if (!own.object) throw InputError("PROJ does not take the projection " + definition);
    return own.object.get();
  }

  Point transform(PJ_DIRECTION direction, Point p) const {
    const PJ_COORD point{.v = {p.x, p.y, 0, 0}};
    const PJ_XY result = POCKETPATH_PROJ(proj_trans)(operation(), direction, point).xy;
    return {result.x, result.y};
  }

  /// A PROJ object serves one thread at a time, so each thread has its own.
  struct Operation {
    ProjContext context = quiet_proj_context();
    ProjObject object;
  };
  mutable tbb::enumerable_thread_specific<Operation> operations_;
};

Projection Projection::about(Point centre, std::vector<Anchor> anchors) {
  Projection projection;
  projection.local_ = std::make_shared<const Local>(centre, std::move(anchors));
  return projection;
}

std::string Projection::definition() const { return local_->definition; }

Point Projection::centre() const { return local_->centre; }

// PROJ first maps the ellipsoid to a sphere. The logarithm of that step's scale is 0 at the centre,
// and changes by under 1.02 e^2 sin(latitude) cos(latitude) for each radian of latitude.
double Projection::distortion(Point plane) const {
  if (!local_) return 0;
  constexpr double kSteepest = 1.02 * 0.00669438 / 2;
  const double angle = norm(plane) / kLeastRadius;
  const double sine = std::abs(std::sin(2 * kRadiansPerDegree * local_->centre.y));
  const double ellipsoidal = std::expm1(kSteepest * std::min(1.0, sine + angle) * angle);
  return spherical_stretch(plane) * (1 + ellipsoidal) + ellipsoidal;
}

double Projection::distortion_percent(std::span<const Point> points) const {
  Point farthest;
  for (const Point p : points) farthest = dot(p, p) > dot(farthest, farthest) ? p : farthest;
  const double percent = 100 * distortion(farthest);
  if (percent < std::numeric_limits<float>::min()) return 0;
  const double digit = std::pow(10, std::floor(std::log10(percent)) - 1);
  return std::ceil(percent / digit) * digit;
}

std::string Projection::with_file_places(std::string_view message) const {
  std::string text;
  for (std::size_t open = 0; local_ && (open = message.find('(')) != std::string_view::npos;) {
    text += message.substr(0, open + 1);
    message.remove_prefix(open + 1);
    const std::string_view place = message.substr(0, message.find(')'));
    const std::size_t comma = place.find(", ");
    if (comma == std::string_view::npos) continue;
    const std::optional<double> x = parse_number(place.substr(0, comma));
    const std::optional<double> y = parse_number(place.substr(comma + 2));
    if (!x || !y) continue;
    const Point file = to_file({*x, *y});
    text += fmt::format("{}, {}", file.x, file.y);
    message.remove_prefix(place.size());
  }
  return text.append(message);
}

Point Projection::to_plane(Point file) const {
  if (!in_range(file)) {
    throw InputError(
        fmt::format("({}, {}) is not finite or is beyond {:g}", file.x, file.y, kMaxCoordinate));
  }
  if (!local_) return file;
  const std::vector<Anchor>& anchors = local_->file_order;
  const auto anchor = std::lower_bound(anchors.begin(), anchors.end(), Anchor{{}, file}, by_file);
  if (anchor != anchors.end() && anchor->file == file) return anchor->plane;
  if (!could_be_degrees(file)) {
    throw InputError(fmt::format("({}, {}) is not a longitude and a latitude", file.x, file.y));
  }
  const Point plane = local_->forward(file);
  if (!(spherical_stretch(plane) <= kMaxDistortion)) {
    throw OffProjectionError(fmt::format(
        "longitude {}, latitude {} is so far from the map's centre ({}, {}) that projecting would "
        "distort lengths by over {:g}%",
        file.x, file.y, local_->centre.x, local_->centre.y, 100 * kMaxDistortion));
  }
  return plane;
}

Point Projection::to_file(Point plane) const {
  if (!local_) return plane;
  const std::vector<Anchor>& anchors = local_->plane_order;
  const auto anchor = std::lower_bound(anchors.begin(), anchors.end(), Anchor{plane, {}}, by_plane);
  if (anchor != anchors.end() && anchor->plane == plane) return anchor->file;
  Point file = local_->inverse(plane);
  if (local_->centre.x > 180 && file.x < 0) file.x += 360;  // The file counts from 0 to 360.
  return file;
}

void Projection::save(ArchiveWriter& out) const {
  out.write(std::vector<char>(crs_.begin(), crs_.end()), std::uint8_t{in_degrees()});
  if (local_) out.write(local_->centre, local_->plane_order);
}

Projection Projection::load(ArchiveReader& in) {
  std::vector<char> crs;
  std::uint8_t degrees = 0;
  in.read(crs, degrees);
  require_stored(degrees <= 1, "kind of projection");
  if (degrees == 0) return Projection({crs.begin(), crs.end()});
  Point centre;
  std::vector<Anchor> anchors;
  in.read(centre, anchors);
  const auto is_sound = [](const Anchor& a) {
    return in_range(a.plane) && could_be_degrees(a.file);
  };
  require_stored(could_be_degrees(centre) && std::all_of(anchors.begin(), anchors.end(), is_sound),
                 "projection");
  return about(centre, std::move(anchors));
}

}  // namespace pocketpath

#include "pocketpath/oracle.h"

#include "geometry/domain/union.h"
#include "library/oracle_state.h"

namespace pocketpath {
namespace {

Area area_of(const std::vector<Oracle::Polygon>& polygons) {
  Area area;
  for (const Oracle::Polygon& polygon : polygons)
    area.polygons.push_back({polygon.outline, polygon.holes});
  return area;
}

Oracle::Scene scene_of(const std::vector<std::vector<Point>>& obstacles) {
  Oracle::Scene scene;
  for (const std::vector<Point>& outline : obstacles) scene.obstacles.push_back({outline});
  return scene;
}

}  // namespace

struct __attribute__((visibility("hidden"))) Router::State {
  std::shared_ptr<const Oracle::State> oracle;
  std::unique_ptr<PathQuery> query;

  Point place(Point p) const { return oracle->placer.place(p).plane; }

  std::optional<Path> find(bool taut, Point s, Point t) const {
    const Placer::Placed from = oracle->placer.place(s);
    return oracle->find_path(*query, taut, {s, t}, from, oracle->placer.place(t));
  }
};

Oracle::Oracle(const std::vector<std::vector<Point>>& obstacles, std::string_view method,
               double epsilon)
    : state_(from_scene(scene_of(obstacles), method, epsilon).state_) {}

Oracle Oracle::from_scene(const Scene& scene, std::string_view method, double epsilon) {
  const Method& chosen = find_method(method);
  Plan plan{area_of(scene.obstacles)};
  if (!scene.walkable.empty()) plan.enclosures.push_back(area_of(scene.walkable));
  Map map;
  if (scene.repair_valid) {
    MendedDomain mended = mend_domain(std::move(plan));
    map.domain = std::move(mended.domain);
    map.origin.is_mended = mended.invalid > 0;
  } else {
    map.domain = make_domain(std::move(plan));
  }
  Oracle oracle;
  oracle.state_ = std::make_shared<const State>(build_index(
      map, chosen, {.epsilon = epsilon, .cell = scene.cell, .progress = scene.progress}));
  return oracle;
}

Oracle Oracle::from_file(const std::filesystem::path& domain, std::string_view method,
                         double epsilon, const FileOptions& options) {
  const Method& chosen = find_method(method);
  const ReadOptions reading{.repair_hull = options.repair_hull,
                            .planar = options.planar,
                            .degrees = options.degrees,
                            .ignore_enclosure = options.ignore_enclosure,
                            .repair_valid = options.repair_valid,
                            .walkable = options.walkable,
                            .within = options.within};
  Oracle oracle;
  oracle.state_ = std::make_shared<const State>(
      build_index(read_map(domain, reading, options.notify), chosen,
                  {.epsilon = epsilon, .cell = options.cell, .progress = options.progress}));
  return oracle;
}

Oracle Oracle::load(const std::filesystem::path& index) {
  Oracle oracle;
  oracle.state_ = std::make_shared<const State>(load_index(index));
  return oracle;
}

void Oracle::save(const std::filesystem::path& index) const { save_index(state_->index, index); }

std::string_view Oracle::method() const { return state_->index.method->name; }
double Oracle::epsilon() const { return state_->index.epsilon; }

std::vector<std::string_view> Oracle::method_names() {
  std::vector<std::string_view> names;
  for (const Method& method : methods()) names.push_back(method.name);
  return names;
}

Router::Router(const Oracle& oracle)
    : state_(std::make_unique<State>(
          State{oracle.state_, oracle.state_->index.finder->make_query()})) {}
Router::Router(Router&&) noexcept = default;
Router& Router::operator=(Router&&) noexcept = default;
Router::~Router() = default;

std::optional<double> Router::distance(Point s, Point t) {
  const Answer answer = state_->query->distance(state_->place(s), state_->place(t));
  if (!answer.ok) return {};
  return answer.length;
}

std::optional<Path> Router::path(Point s, Point t) { return state_->find(false, s, t); }

std::optional<Path> Router::taut_path(Point s, Point t) { return state_->find(true, s, t); }

Router::Status Router::status(Point s, Point t) {
  const pocketpath::Status found =
      state_->oracle->space().status(state_->place(s), state_->place(t));
  if (found == pocketpath::Status::kOk) return Status::kOk;
  return found == pocketpath::Status::kInside ? Status::kInside : Status::kUnreachable;
}

}  // namespace pocketpath

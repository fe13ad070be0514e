#include "pocketpath/oracle.h"

#include <fmt/format.h>

#include "formats/index_file.h"
#include "formats/reference_system.h"
#include "library/oracle_state.h"
#include "library/scenes.h"

namespace pocketpath {

struct __attribute__((visibility("hidden"))) Router::State {
  std::shared_ptr<const Oracle::State> oracle;
  std::unique_ptr<PathQuery> query;

  Point place(Point p) const { return oracle->placer.place(p).plane; }

  std::optional<Path> find(bool taut, Point s, Point t) const {
    const Placer::Placed from = oracle->placer.place(s);
    return oracle->find_path(*query, taut, {s, t}, from, oracle->placer.place(t));
  }
};

Oracle Oracle::load(const std::filesystem::path& index) {
  return State::oracle_of(load_index(index));
}

void Oracle::save(const std::filesystem::path& index) const { save_index(state_->index, index); }

bool Oracle::is_saved(const std::filesystem::path& file) { return is_index_file(file); }

Oracle Oracle::from_bytes(std::string_view saved) {
  return State::oracle_of(parse_index_contents(unseal_index(saved)));
}

std::string Oracle::to_bytes() const { return saved_form(state_->index); }

Oracle Oracle::with_snap(double reach) const {
  if (!(reach >= 0 && reach < kInfinity)) {
    throw InputError(fmt::format("snap takes a distance, 0 or more, not {}", reach));
  }
  return State::oracle_of(state_->shared_index, reach);
}

std::string_view Oracle::method() const { return state_->index.method->name; }
double Oracle::epsilon() const { return state_->index.epsilon; }
bool Oracle::is_exact() const { return state_->index.method->exact || epsilon() == 0; }
double Oracle::snap() const { return state_->snap; }
double Oracle::clearance() const { return state_->index.origin.clearance; }
bool Oracle::in_degrees() const { return state_->index.projection.in_degrees(); }
bool Oracle::is_enclosed() const { return state_->index.map().domain.is_bounded(); }
std::size_t Oracle::vertex_count() const { return state_->index.map().domain.vertex_count(); }
std::size_t Oracle::bytes() const { return state_->index.finder->report().bytes(); }

std::string Oracle::crs() const {
  const std::string& name = state_->index.projection.crs();
  return in_degrees() ? "OGC:CRS84" : name == kPlanarCrs ? "" : name;
}

std::vector<std::string> Oracle::notes() const {
  const MapView map = state_->index.map();
  return describe_lengths(map.domain, map.projection, map.origin);
}

Oracle::Scene Oracle::scene() const {
  return scene_of(state_->index.finder->domain(), state_->index.projection);
}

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

std::string Router::note(Point s, Point t) {
  const Placer& placer = state_->oracle->explainer();
  return note_of({placer.place(s).move, placer.place(t).move});
}

}  // namespace pocketpath

#include "oracle/fast/hulls/anchor_labels.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include "oracle/fast/hulls/tangent_view.h"
#include "support/checkpoint.h"

namespace pocketpath::fast {
namespace {

struct AnchorLabel {
  std::vector<double> words;
  std::vector<AnchorLabels::Way> ways;
};

class Labeller {
 public:
  Labeller(const HubLabels& stations, const AnchorLabels::Hubs& hubs, const Mesh& mesh,
           const BoundaryLengths& boundary)
      : stations_(stations),
        hubs_(hubs),
        mesh_(mesh),
        view_(mesh),
        search_(mesh, boundary),
        offered_(static_cast<std::uint32_t>(hubs.stations.size())),
        packing_(offered_.packing()),
        kept_(hubs.stations.size(), kInfinity),
        legs_(hubs.stations.size()) {}

  AnchorLabel label(const Site& anchor) {
    const Labels& labels = stations_.labels();
    const std::span<const Sighting> seen = view_.from(anchor);
    candidates_.clear();
    for (const Sighting& sighting : seen) {
      for (double word : labels.of(sighting.station)) {
        const std::uint32_t hub = packing_.tag(word);
        if (offered_[hub] == Labels::kUnreached) candidates_.push_back(hub);
      }
      offered_.spread(labels.of(sighting.station), sighting.distance, sighting.station);
      legs_[sighting.station] = {};
    }
    std::sort(candidates_.begin(), candidates_.end());

    AnchorLabel label;
    for (std::uint32_t hub : candidates_) {
      if (is_served(hub)) continue;
      kept_[hub] = offered_[hub];
      const std::uint32_t station = packing_.tag(offered_[hub]);
      const std::uint32_t node = stations_.node_of(labels.find(station, hub, packing_));
      Leg& leg = legs_[station];
      if (leg.length == 0) {
        leg.length = search_.shortest(anchor, mesh_.site_of_vertex(stations_.vertex_of(node)));
        leg.is_bent = !search_.bends().empty();
      }
      label.words.push_back(packing_.pack(offered_[hub], hub));
      label.ways.push_back({leg.length + stations_.length_from(node), node, leg.is_bent});
    }
    for (double word : label.words) kept_[packing_.tag(word)] = kInfinity;
    for (const Sighting& sighting : seen) offered_.clear(labels.of(sighting.station));
    return label;
  }

 private:
  struct Leg {
    double length = 0;  ///< 0 until it is needed.
    bool is_bent = false;
  };

  bool is_served(std::uint32_t hub) const {
    // Each side of the comparison has been packed twice.
    const double weighted = hubs_.weights[hub] * offered_[hub] * (1 - 4 * packing_.error());
    const Label label = stations_.labels().of(hubs_.stations[hub]);
    return std::any_of(label.rbegin(), label.rend(), [&](double word) {
      const std::uint32_t earlier = packing_.tag(word);
      return hubs_.weights[earlier] * (kept_[earlier] + word) <= weighted;
    });
  }

  const HubLabels& stations_;
  const AnchorLabels::Hubs& hubs_;
  const Mesh& mesh_;
  TangentView view_;
  DetourSearch search_;
  HubTable offered_;
  Packing packing_;
  std::vector<double> kept_;  ///< By hub.
  std::vector<Leg> legs_;     ///< By station.
  std::vector<std::uint32_t> candidates_;
};

}  // namespace

AnchorLabels::AnchorLabels(std::span<const Site> anchors, const HubLabels& stations,
                           const Hubs& hubs, const Mesh& mesh, const BoundaryLengths& boundary) {
  std::vector<AnchorLabel> found(anchors.size());
  tbb::enumerable_thread_specific<Labeller> labellers(
      [&] { return Labeller(stations, hubs, mesh, boundary); });
  tbb::parallel_for(std::size_t{0}, anchors.size(), [&](std::size_t i) {
    checkpoint();
    found[i] = labellers.local().label(anchors[i]);
  });
  std::size_t entries = 0;
  for (const AnchorLabel& label : found) entries += label.words.size();
  require_countable(entries);
  labels_.words.reserve(entries);
  ways_.reserve(entries);
  for (const AnchorLabel& label : found) {
    labels_.words.insert(labels_.words.end(), label.words.begin(), label.words.end());
    ways_.insert(ways_.end(), label.ways.begin(), label.ways.end());
    labels_.starts.push_back(static_cast<std::uint32_t>(ways_.size()));
  }
}

AnchorLabels::AnchorLabels(ArchiveReader& in, std::size_t anchors, const HubLabels& stations) {
  labels_.load(in, anchors, static_cast<std::uint32_t>(stations.labels().starts.size() - 1));
  in.read(ways_);
  const auto is_sound = [&](const Way& way) { return way.node < stations.node_count(); };
  require_stored(
      ways_.size() == labels_.words.size() && std::all_of(ways_.begin(), ways_.end(), is_sound),
      "ways from the anchors");
}

void AnchorLabels::save(ArchiveWriter& out) const {
  labels_.save(out);
  out.write(ways_);
}

}  // namespace pocketpath::fast

#include "oracle/fast/cells/cell_labels.h"

namespace pocketpath::fast {
namespace {

bool is_sound(const Label& label, const HubBits& bits, const CellLabels::Counts& counts) {
  const Label::Head& head = label.head();
  bool sound = head.windows > 0;
  std::size_t words = 0;
  std::size_t least_number = 0;
  for (const Label::Page& page : label.pages()) {
    sound &= page.before == words && page.number >= least_number &&
             64 * std::size_t{page.number} + std::bit_width(page.bits) <= bits.words;
    least_number = page.number + std::size_t{1};
    words += std::popcount(page.bits);
  }
  sound &= words == head.words;
  std::size_t hubs = 0;
  for (const Label::Word& word : label.words()) {
    sound &= word.before == hubs;
    hubs += std::popcount(word.bits);
  }
  sound &= hubs == head.hubs && label.hubs()[head.hubs].first == head.entries;
  for (std::size_t i = 0; i < head.hubs; ++i)
    sound &= label.hubs()[i].first < label.hubs()[i + 1].first;
  const std::size_t windows = Label::kOpen + head.windows;
  for (const Label::Entry& entry : label.entries())
    sound &= entry.node < counts.nodes && entry.slot < (head.slots == 0 ? windows : head.slots);
  for (const auto& [right, left] : label.windows())
    sound &= right.vertex() < counts.vertices && left.vertex() < counts.vertices;
  for (std::uint32_t leaf = 0; leaf < head.leaves; ++leaf) {
    for (std::uint8_t window : label.table(leaf)) sound &= window < windows;
  }
  return sound;
}

}  // namespace

void CellLabels::check(std::span<const Link> roots, const Counts& counts) const {
  const Box& extent = lattice.extent;
  require_stored(
      extent.empty() || (lattice.scale > 0 &&
                         (extent.width() + extent.height()) * lattice.scale <= Lattice::kMostSteps),
      "scale of the labels");
  const std::size_t lines = bytes.size() / Label::kLineBytes;
  require_stored(lines <= kSplit / Label::kMostLeaves, "length of the labels");
  std::vector<std::uint8_t> leaves(lines);
  for_each([&](Link link) {
    const Label label = at(link);
    const std::size_t line = link / Label::kMostLeaves;
    require_stored(
        label.head().leaves <= Label::kMostLeaves && label.layout().lines() <= lines - line,
        "length of a label");
    require_stored(is_sound(label, bits, counts), "label");
    leaves[line] = static_cast<std::uint8_t>(label.head().leaves);
  });
  const auto leads_on = [&](Link link, std::size_t least_split) {
    if (link < kSplit) {
      const std::size_t line = link / Label::kMostLeaves;
      return line < lines && leaf_of(link) < leaves[line];
    }
    return link == kNone || (link - kSplit >= least_split && link - kSplit < splits.size());
  };
  bool sound = true;
  for (Link root : roots) sound &= leads_on(root, 0);
  for (std::size_t i = 0; i < splits.size(); ++i) {
    for (Link part : splits[i].parts) sound &= leads_on(part, i + 1);
  }
  require_stored(sound, "splits of the cells");
}

}  // namespace pocketpath::fast

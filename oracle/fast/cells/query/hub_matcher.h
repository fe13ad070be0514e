// Finds the hubs that two labels share. It compares 16 keys with 16 at once where the processor
// can, and otherwise marks one label's hubs in a table.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace pocketpath::fast {

class HubMatcher {
 public:
  /// A key's hub is what it has above `shift` bits. Both ways give the same matches.
  HubMatcher(std::uint32_t hubs, int shift, bool may_use_vectors = true);

  /// The places of all the keys, in each of two lists by rising hub, whose hub the other has too.
  /// A list has under 2^16 keys. The result lasts until the next call.
  struct Matches {
    std::span<const std::uint16_t> first;
    std::span<const std::uint16_t> last;
  };
  Matches match(std::span<const std::uint32_t> first, std::span<const std::uint32_t> last);

 private:
  Matches match_by_table(std::span<const std::uint32_t> first, std::span<const std::uint32_t> last);

  int shift_;
  bool uses_vectors_;
  std::vector<std::uint8_t> marks_;  ///< By hub.
  std::vector<std::uint16_t> first_;
  std::vector<std::uint16_t> last_;
};

}  // namespace pocketpath::fast

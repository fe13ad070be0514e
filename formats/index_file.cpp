#include "formats/index_file.h"

#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <fstream>

#include "formats/text.h"

namespace pocketpath {
namespace {

constexpr std::string_view kMagic = "\x89PPI\r\n\x1A\n";

struct Header {
  std::array<char, kMagic.size()> magic{};
  std::uint32_t version = kIndexVersion;
  std::uint32_t checksum = 0;
  std::uint64_t length = 0;
};

/// From version 3 on it starts from the version, or one changed bit would give an older one.
std::uint32_t checksum_of(std::string_view contents, std::uint32_t version) {
  return static_cast<std::uint32_t>(crc32_z(version >= 3 ? version : 0,
                                            reinterpret_cast<const Bytef*>(contents.data()),
                                            contents.size()));
}

}  // namespace

std::string seal_index(const std::function<void(ArchiveWriter&)>& write) {
  Header header;
  ArchiveWriter out;
  out.write(header);
  write(out);
  const std::string_view contents = std::string_view(out.bytes()).substr(sizeof header);
  kMagic.copy(header.magic.data(), header.magic.size());
  header.checksum = checksum_of(contents, header.version);
  header.length = contents.size();
  std::memcpy(out.bytes().data(), &header, sizeof header);
  return std::move(out.bytes());
}

std::string_view unseal_index(std::string_view bytes) {
  if (!kMagic.starts_with(bytes.substr(0, kMagic.size()))) {
    throw InputError("not a pocketpath index, or a damaged one: its first bytes are wrong");
  }
  if (bytes.size() < sizeof(Header)) {
    throw InputError("the index is cut short (truncated) within its header");
  }
  Header header;
  ArchiveReader(bytes).read(header);
  if (header.version > kIndexVersion) {
    throw InputError(fmt::format(
        "the index has format version {}, newer than version {} that this program reads; upgrade "
        "pocketpath, or build the index again",
        header.version, kIndexVersion));
  }
  require_stored(header.version >= 1, "format version");
  const std::string_view contents = bytes.substr(sizeof header);
  if (contents.size() < header.length) {
    throw InputError(fmt::format("the index is cut short (truncated): it has {} of its {} bytes",
                                 contents.size(), header.length));
  }
  require_stored(contents.size() == header.length, "length, with bytes after its end");
  require_stored(checksum_of(contents, header.version) == header.checksum,
                 "checksum, so its bytes were altered");
  return contents;
}

bool is_index_file(const std::filesystem::path& path) {
  if (lower_case(path.extension().string()) == ".ppi") return true;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  std::string start(kMagic.size(), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), kMagic.size());
  return start == kMagic;
}

}  // namespace pocketpath

// The container of a saved index (.ppi): a header of 24 bytes, then the contents.
//
//   bytes 0-7    89 'P' 'P' 'I' 0D 0A 1A 0A, which a transfer as text would alter
//   bytes 8-11   the format's version
//   bytes 12-15  the CRC-32 of the contents, which from version 3 on starts from the version
//   bytes 16-23  the length of the contents
//
// Numbers are little-endian.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "support/archive.h"

namespace pocketpath {

/// Raise it whenever what any method saves changes. Version 2 may hold a general domain, and ends
/// with the map's Origin; the contents of version 1 are those of version 2 without either.
/// Version 3 adds the clearance, the width of lines and the true walls to the end of the Origin.
inline constexpr std::uint32_t kIndexVersion = 4;

/// The bytes of a file whose contents `write` gives.
std::string seal_index(const std::function<void(ArchiveWriter&)>& write);

/// The contents of a file. Throws InputError if it is cut, altered, newer or no index.
std::string_view unseal_index(std::string_view bytes);

/// Whether the file is named or begins as an index. Takes nothing out of a pipe.
bool is_index_file(const std::filesystem::path& path);

}  // namespace pocketpath

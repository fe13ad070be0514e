#include "formats/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>

#include "formats/draft_file.h"
#include "formats/limits.h"
#include "pocketpath/error.h"

namespace pocketpath {
namespace {

/// Faulting in small pages takes longer than reading a large file into them. Only a hint.
void ask_for_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = 2 << 20;
  if (std::align(kHugePage, kHugePage, memory, size) != nullptr) {
    ::madvise(memory, size - size % kHugePage, MADV_HUGEPAGE);
  }
#endif
}

namespace fs = std::filesystem;
using namespace std::string_view_literals;

std::string failure(const fs::path& path) {
  return fmt::format("cannot read {}: {}", path.string(), std::strerror(errno));
}

void require_size(std::size_t size, std::size_t limit, const fs::path& path) {
  if (size <= limit) return;
  throw InputError(fmt::format("{}: larger than the limit of {} GiB", path.string(), limit >> 30));
}

/// The iconv name of a wide encoding, or null. Without a mark, it goes by the zero bytes of the
/// first two characters, which are ASCII in all our formats.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

std::string to_utf8(std::string bytes, const char* encoding, const std::string& source) {
  std::string text(bytes.size() / 2 * 3, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  const iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(fmt::format("{}: this system cannot decode {}", source, encoding));
  }
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) {
    throw InputError(fmt::format("{}: the {} text is cut or damaged at byte {}", source, encoding,
                                 bytes.size() - in_left));
  }
  text.resize(text.size() - out_left);
  return text;
}

/// Joined files have a byte-order mark in the middle too, and DOS ends a file with Ctrl-Z.
void normalize(std::string& text) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  if (text.ends_with('\x1A')) text.pop_back();
  std::size_t kept = std::min({text.find('\r'), text.find(kMark), text.size()});
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] == kMark[0] && text.compare(i, kMark.size(), kMark) == 0) {
      i += kMark.size() - 1;
    } else if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (text[i + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

const char* describe_binary(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4")) return "a ZIP archive or a workbook: unpack it, or save as CSV";
  if (bytes.starts_with("\x1F\x8B")) return "compressed with gzip: unpack it first";
  if (bytes.starts_with("\x89PPI"))
    return "a saved index, which only `query` and `matrix` take, as DOMAIN";
  return "binary data";
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t limit) try {
  constexpr std::size_t kChunk = 1 << 16;
  const Descriptor file(path, O_RDONLY);
  struct stat status {};
  if (!file.is_open() || ::fstat(file.get(), &status) != 0) {
    throw InputError(failure(path));
  }
  const auto expected = static_cast<std::size_t>(status.st_size);
  require_size(expected, limit, path);
  std::string bytes;
  bytes.reserve(expected + 1);
  ask_for_huge_pages(bytes.data(), expected);
  bytes.resize(expected + 1);
  for (std::size_t size = 0;;) {
    if (size == bytes.size()) bytes.resize(size + kChunk);
    const ssize_t got = ::read(file.get(), bytes.data() + size, bytes.size() - size);
    if (got < 0 && errno != EINTR) throw InputError(failure(path));
    if (got > 0) size += static_cast<std::size_t>(got);
    require_size(size, limit, path);
    if (got == 0) {
      bytes.resize(size);
      return bytes;
    }
  }
} catch (const std::bad_alloc&) {
  throw TooLargeError(path.string() + ": too large for the memory that is free");
}

std::string decode_text(std::string bytes, const std::string& source) {
  if (const char* encoding = wide_encoding(bytes)) {
    bytes = to_utf8(std::move(bytes), encoding, source);
  }
  if (bytes.find('\0') != std::string::npos) {
    throw InputError(fmt::format("{}: not text but {}", source, describe_binary(bytes)));
  }
  normalize(bytes);
  return bytes;
}

std::string read_text_file(const fs::path& path) {
  return decode_text(read_file(path, kMaxTextBytes), path.string());
}

void require_writable(const fs::path& path) { DraftFile::require_creatable(path); }

void write_file_atomically(const fs::path& path, std::string_view bytes) {
  DraftFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace pocketpath

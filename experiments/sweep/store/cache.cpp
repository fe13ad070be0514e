#include "experiments/sweep/store/cache.h"

#include "experiments/measure/instance.h"
#include "experiments/measure/result_rows.h"
#include "formats/files.h"

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

/// A file ends with this of its contents. Another layout of the bytes needs another letter.
std::string seal(std::string_view bytes) { return fingerprint('a', bytes); }

void keep_sealed(const fs::path& path, std::string_view bytes) {
  keep_file(path, std::string(bytes) + seal(bytes));
}

std::optional<std::string> read_sealed(const fs::path& path) {
  if (!fs::exists(path)) return std::nullopt;
  std::string bytes = read_file(path, SIZE_MAX);
  const std::size_t size = bytes.size() - std::min(bytes.size(), seal({}).size());
  if (bytes.substr(size) != seal({bytes.data(), size})) return std::nullopt;
  bytes.resize(size);
  return bytes;
}

}  // namespace

std::optional<std::string> InstanceCache::instance_bytes() const { return read_sealed(instance_); }

void InstanceCache::keep_instance(std::string_view bytes) const { keep_sealed(instance_, bytes); }

std::optional<GroundTruth> InstanceCache::truth() const {
  const std::optional<std::string> bytes = read_sealed(truth_);
  if (!bytes) return std::nullopt;
  ArchiveReader in(*bytes);
  GroundTruth truth;
  for (std::string* text : {&truth.instance_hash, &truth.status, &truth.message}) {
    std::vector<char> characters;
    in.read(characters);
    text->assign(characters.begin(), characters.end());
  }
  in.read(truth.distances);
  return truth;
}

void InstanceCache::keep_truth(const GroundTruth& truth) const {
  ArchiveWriter out;
  for (const std::string* text : {&truth.instance_hash, &truth.status, &truth.message}) {
    out.write(std::vector<char>(text->begin(), text->end()));
  }
  out.write(truth.distances);
  keep_sealed(truth_, out.bytes());
}

void InstanceCache::forget_failed_truth() const {
  if (const auto known = truth(); known && known->status != status::kOk) fs::remove(truth_);
}

}  // namespace pocketpath

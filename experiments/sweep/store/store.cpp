#include "experiments/sweep/store/store.h"

#include <fmt/format.h>

namespace pocketpath {
namespace {

namespace fs = std::filesystem;

bool is_status(const std::string& text) {
  return text == status::kOk || text == status::kViolation || text == status::kTimeout ||
         text == status::kOutOfMemory || text == status::kError;
}

void require_whole(const Row& row, const fs::path& file) {
  const std::string place = fmt::format("{}: run {}", file.string(), cell(row, "run_id"));
  for (const char* column : {"method", "family", "n", "h", "seed", "query_kind", "status"}) {
    if (cell(row, column).empty()) throw InputError(fmt::format("{} has no {}", place, column));
  }
  if (is_status(row.at("status"))) return;
  throw InputError(fmt::format("{} has the unknown status '{}'", place, row.at("status")));
}

/// Of two rows of one race.
bool is_same_line(const Row& a, const Row& b) {
  return cell(a, "position") == cell(b, "position") && cell(a, "call") == cell(b, "call");
}

fs::path unused_backup(const fs::path& file) {
  for (int number = 1;; ++number) {
    fs::path backup = fmt::format("{}.{}.bak", file.string(), number);
    if (!fs::exists(backup)) return backup;
  }
}

}  // namespace

ResultStore::ResultStore(SweepFolder folder, Notify notify)
    : folder_(std::move(folder)),
      notify_(std::move(notify)),
      results_(folder_.root / "results.csv", result_columns()),
      structures_(folder_.root / "structures.csv", structure_columns()),
      cases_(folder_.root / "cases.csv", case_columns()),
      races_(folder_.root / "races.csv", race_columns()) {
  std::map<std::string, Record> recorded = read_records();
  try {
    read_tables(recorded);
  } catch (const InputError& error) {
    if (recorded.empty()) throw;
    throw InputError(
        fmt::format("{}; mend the file, or move it away and its rows will be restored from {}",
                    error.what(), folder_.records().string()));
  }
  rows_read_ = records_.size();
  for (auto& [id, record] : recorded) {
    Record& kept = slot(id);
    record.result.merge(kept.result);  // The user's own columns.
    for (Row& row : record.races) {
      for (Row& found : kept.races) {
        if (is_same_line(row, found)) row.merge(found);
      }
    }
    kept = std::move(record);
  }
}

std::map<std::string, Record> ResultStore::read_records() {
  std::map<std::string, Record> recorded;
  for (const fs::path& file : json_files(folder_.records())) {
    try {
      SignedRecord found = decode_record(read_text_file(file));
      const std::string id = found.id();
      if (id != file.stem()) throw InputError("it holds another run");
      environments_.insert(found.environment);
      recorded[id] = std::move(found.record);
    } catch (const InputError& error) {
      notify_(fmt::format("warning: ignoring {}: {}", file.string(), error.what()));
    }
  }
  return recorded;
}

void ResultStore::read_tables(const std::map<std::string, Record>& recorded) {
  const auto is_only_copy = [&](const std::string& id) { return !recorded.contains(id); };
  for (Row& row : results_.read(is_only_copy)) {
    const std::string id = cell(row, "run_id");
    if (is_only_copy(id)) require_whole(row, results_.path());
    slot(id).result = std::move(row);
  }
  for (Row& row : structures_.read(is_only_copy)) {
    const std::string id = cell(row, "run_id");
    if (find(id)) slot(id).structures.push_back(std::move(row));
  }
  for (Row& row : cases_.read(is_only_copy)) {
    const std::string id = cell(row, "run_id");
    if (find(id)) slot(id).cases.push_back(std::move(row));
  }
  for (Row& row : races_.read([](const std::string&) { return true; })) {
    const std::string id = cell(row, "run_id");
    if (is_only_copy(id)) require_whole(row, races_.path());
    Record& race = slot(id);
    race.races.push_back(std::move(row));
    race.result = sum_up_race(race.races);
  }
}

Record& ResultStore::slot(const std::string& run_id) {
  const auto [place, added] = places_.emplace(run_id, records_.size());
  return added ? records_.emplace_back() : records_[place->second];
}

const Row* ResultStore::find(const std::string& run_id) const {
  const auto place = places_.find(run_id);
  return place == places_.end() ? nullptr : &records_[place->second].result;
}

std::string ResultStore::format_results() {
  std::vector<Row> rows;
  for (const Record& record : records_) {
    if (record.races.empty()) rows.push_back(record.result);
  }
  return results_.format(rows);
}

std::vector<Row> ResultStore::race_rows() const {
  std::vector<Row> rows;
  for (const Record& record : records_)
    rows.insert(rows.end(), record.races.begin(), record.races.end());
  return rows;
}

void ResultStore::rewrite() {
  std::vector<Row> structures;
  std::vector<Row> cases;
  for (const Record& record : records_) {
    structures.insert(structures.end(), record.structures.begin(), record.structures.end());
    cases.insert(cases.end(), record.cases.begin(), record.cases.end());
  }
  if (const std::vector<Row> races = race_rows(); !races.empty())
    races_.replace(races_.format(races));
  structures_.replace(structures_.format(structures));
  cases_.replace(cases_.format(cases));
  results_.replace(format_results());
}

void ResultStore::back_up_if_changed(const fs::path& file, const std::string& ours) const {
  const std::string found = fs::exists(file) ? read_file(file, SIZE_MAX) : "";
  if (!ours.starts_with(found)) {
    const fs::path backup = unused_backup(file);
    keep_file(backup, found);
    notify_(fmt::format("{} is not as a sweep writes it: rewriting it, and keeping a copy as {}",
                        file.string(), backup.filename().string()));
  }
}

void ResultStore::restore() {
  back_up_if_changed(results_.path(), format_results());
  back_up_if_changed(races_.path(), races_.format(race_rows()));
  rewrite();
  if (records_.size() > rows_read_) {
    notify_(fmt::format("restored {} rows from {}", records_.size() - rows_read_,
                        folder_.records().string()));
  }
}

void ResultStore::add(const SignedRecord& finished) {
  const std::string id = finished.id();
  keep_file(folder_.records() / (id + ".json"), encode(finished) + "\n");
  const bool is_new = find(id) == nullptr;
  const Record& record = slot(id) = finished.record;
  const bool appended =
      is_new && structures_.append(record.structures) && cases_.append(record.cases) &&
      (record.races.empty() ? results_.append({record.result}) : races_.append(record.races));
  if (!appended) rewrite();
}

}  // namespace pocketpath

// A sweep folder's results.
//
// A run is done once its record is in runs/, where it is written atomically before the CSV files
// grow. So those can always be rebuilt, to the last digit, after a crash or a spreadsheet. A row
// with no record, as in a published folder, counts as done too.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "experiments/sweep/store/folder.h"
#include "experiments/sweep/store/messages.h"
#include "experiments/sweep/store/table_file.h"
#include "formats/files.h"

namespace pocketpath {

class ResultStore {
 public:
  /// Only reads. Throws InputError for a CSV file that it cannot understand.
  ResultStore(SweepFolder folder, Notify notify);

  /// Null if the run is not done.
  const Row* find(const std::string& run_id) const;
  const std::vector<Record>& records() const { return records_; }
  /// Those of the records that were read.
  const std::set<std::string>& environments() const { return environments_; }

  /// Brings the CSV files in line with the records. Call it, with the folder locked, before add().
  void restore();

  /// Replaces any earlier record of the same run.
  void add(const SignedRecord& finished);

 private:
  std::map<std::string, Record> read_records();
  void read_tables(const std::map<std::string, Record>& recorded);
  Record& slot(const std::string& run_id);
  void rewrite();
  std::string format_results();
  std::vector<Row> race_rows() const;
  void back_up_if_changed(const std::filesystem::path& file, const std::string& ours) const;

  SweepFolder folder_;
  Notify notify_;
  TableFile results_;
  TableFile structures_;
  TableFile cases_;
  TableFile races_;  ///< Only a folder with races has the file.
  std::vector<Record> records_;
  std::map<std::string, std::size_t> places_;
  std::set<std::string> environments_;
  std::size_t rows_read_ = 0;
};

}  // namespace pocketpath

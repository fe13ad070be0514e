// Runs and records as JSON, on one line: how they pass between processes, and how records are kept.
#pragma once

#include <string>

#include "experiments/measure/result_rows.h"
#include "experiments/sweep/spec/run.h"

namespace pocketpath {

/// A record, with the build and the machine that made it.
struct SignedRecord {
  Record record;
  std::string environment;  ///< See provenance.h.

  std::string id() const { return cell(record.result, "run_id"); }
};

std::string encode(const Run& run);
std::string encode(const SignedRecord& record);

/// These throw InputError for anything that encode() did not write.
Run decode_run(const std::string& text);
SignedRecord decode_record(const std::string& text);

}  // namespace pocketpath

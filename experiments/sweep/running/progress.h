// A sweep's progress on standard error: a bar on a terminal, and a line a run elsewhere.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "experiments/sweep/spec/run.h"
#include "support/stopwatch.h"

namespace pocketpath {

/// Not for two threads at once.
class Progress {
 public:
  explicit Progress(const std::vector<Run>& runs);
  ~Progress() { clear_bar(); }

  void start(const Run& run);
  /// Ignores the row of a run that it was not given.
  void finish(const Row& result);
  /// Prints a line above the bar.
  void say(const std::string& message);
  void redraw();

 private:
  /// The runs that differ only in their seed, and so take about equally long.
  struct Setting {
    std::size_t left = 0;
    std::size_t done = 0;
    double seconds = 0;
  };
  struct Waiting {
    Setting* setting;
    std::string description;
  };

  std::string time_left();
  void clear_bar() const;

  std::map<std::string, Setting> settings_;
  std::map<std::string, Waiting> waiting_;
  std::size_t total_;
  std::string current_;
  Stopwatch watch_;
  double elapsed_ = 0;
  bool on_terminal_;
};

}  // namespace pocketpath

#include "experiments/sweep/running/progress.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

#include "experiments/measure/single_run.h"

namespace pocketpath {
namespace {

constexpr std::size_t kBarWidth = 20;
constexpr const char* kClearLine = "\r\033[K";

/// Does not throw: a closed terminal must not end a sweep.
void show(const std::string& text) { std::fputs(text.c_str(), stderr); }

std::size_t terminal_width() {
  constexpr std::size_t kUsualWidth = 80;
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                         : kUsualWidth;
}

std::string clock_text(double seconds) {
  const auto whole = static_cast<std::uint64_t>(std::ceil(seconds));
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

Progress::Progress(const std::vector<Run>& runs)
    : total_(runs.size()), on_terminal_(isatty(STDERR_FILENO) != 0) {
  for (const Run& run : runs) {
    Setting& setting = settings_[describe_setting(run)];
    ++setting.left;
    waiting_[run.id] = {&setting, describe(run)};
  }
}

void Progress::start(const Run& run) {
  current_ = describe(run);
  redraw();
}

void Progress::finish(const Row& result) {
  const auto found = waiting_.find(cell(result, "run_id"));
  if (found == waiting_.end()) return;
  const Waiting run = found->second;
  waiting_.erase(found);
  --run.setting->left;
  ++run.setting->done;
  run.setting->seconds += std::atof(cell(result, "wall_s").c_str());
  elapsed_ += watch_.lap();

  if (on_terminal_ && passed(result)) return redraw();
  std::string outcome = cell(result, "status");
  if (!passed(result))
    outcome += fmt::format(" ({}; see {})", cell(result, "message"), cell(result, "log"));
  say(fmt::format("[{}/{}, {}] {}: {}", total_ - waiting_.size(), total_, time_left(),
                  run.description, outcome));
}

// A run to come is expected to take as long as the other seeds of its setting did, or else as long
// as the average run. The pace so far scales that, for ground truth, queues and parallel jobs.
std::string Progress::time_left() {
  double spent = 0;
  double expected = 0;
  std::size_t unknown = 0;
  for (const auto& [name, setting] : settings_) {
    spent += setting.seconds;
    if (setting.done == 0) {
      unknown += setting.left;
    } else {
      expected +=
          setting.seconds * static_cast<double>(setting.left) / static_cast<double>(setting.done);
    }
  }
  if (spent == 0) return "time left unknown";
  expected += spent * static_cast<double>(unknown) / static_cast<double>(total_ - waiting_.size());
  return clock_text(expected * elapsed_ / spent) + " left";
}

void Progress::clear_bar() const {
  if (on_terminal_) show(kClearLine);
}

void Progress::say(const std::string& message) {
  clear_bar();
  show(message + "\n");
  redraw();
}

void Progress::redraw() {
  if (!on_terminal_ || waiting_.empty()) return;
  const std::size_t done = total_ - waiting_.size();
  const std::string line =
      fmt::format("[{:-<{}}] {}/{}, {}  {}", std::string(kBarWidth * done / total_, '#'), kBarWidth,
                  done, total_, time_left(), current_);
  show(kClearLine + line.substr(0, terminal_width() - 1));
}

}  // namespace pocketpath

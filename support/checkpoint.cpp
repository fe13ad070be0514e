#include "support/checkpoint.h"

#include <tbb/task_group.h>

#include <stdexcept>
#include <utility>

namespace pocketpath {
namespace {

using Clock = std::chrono::steady_clock;

thread_local Watcher* innermost = nullptr;

}  // namespace

Watcher::Watcher(std::function<void()> hear, std::chrono::milliseconds interval)
    : hear_(std::move(hear)),
      interval_(interval),
      next_(Clock::now() + interval),
      outer_(std::exchange(innermost, this)) {
  ++count_;
}

Watcher::~Watcher() {
  --count_;
  innermost = outer_;
}

void Watcher::pass() {
  Watcher* const watcher = innermost;
  if (watcher == nullptr) {
    // TBB passes on the exception that cancelled the loop, and drops this one.
    if (tbb::is_current_task_group_canceling()) throw std::runtime_error("the work was cancelled");
  } else if (Clock::now() >= watcher->next_) {
    watcher->hear_();
    watcher->next_ = Clock::now() + watcher->interval_;
  }
}

}  // namespace pocketpath

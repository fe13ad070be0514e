// Parallel work that outlives a shortage of threads. oneTBB's workers start each other, so one that
// cannot be started, as under `ulimit -v` or `ulimit -u`, throws where nothing can catch it and
// aborts the process. A library may not do that to its caller.
//
//   on_own_threads([&] { finder = method.build(domain, options); });
#pragma once

#include <functional>

namespace pocketpath {

/// Calls `work` on this thread, and passes on what it throws. Its oneTBB loops are shared with
/// threads that last for this call: as many as the caller's arena allows, or as can be started.
void on_own_threads(const std::function<void()>& work);

}  // namespace pocketpath

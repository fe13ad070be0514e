// The entrant's side of a race: `pocketpath race-lane`, which builds one entrant, and then checks
// and times it on request. See lane_messages.h.
#pragma once

namespace pocketpath {

/// Serves until standard input ends. Returns the exit status.
int serve_lane();

}  // namespace pocketpath

"""Statistics on the runs: fits, ratios and costs. Nothing here is drawn or printed."""

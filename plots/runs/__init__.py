"""A folder of results in memory, and which of its points may be set side by side."""

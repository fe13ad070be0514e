"""The report's HTML page, and the sentences that open it."""

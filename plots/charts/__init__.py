"""The report's figures, and how they are drawn."""

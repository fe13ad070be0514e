"""The paper's bounds, and the rules that judge each against the runs."""

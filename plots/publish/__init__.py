"""Makes the docs' figures and measured numbers from results/. scripts/redraw runs it."""

"""`heatlib grade` and `heatlib mark`. Start at `grade` in command.py."""

"""Reports, explanations and schedules: their content, then their output formats."""

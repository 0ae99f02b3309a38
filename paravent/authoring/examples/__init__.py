"""The `example` declarations of rule files: their projects, expectations and results."""

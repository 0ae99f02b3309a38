"""Writing a project, blank or filled in, as YAML or as a workbook."""

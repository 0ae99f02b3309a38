"""Reading a PDF report, and comparing its pages with what its data gives."""

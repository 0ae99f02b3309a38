"""Starting a project from an IFC model. It measures shapes, and knows no regulation."""

"""What the web page shows and does, apart from HTTP: its form, its interview, its files."""

"""What the packs encode of each section of each source, and what they leave out."""

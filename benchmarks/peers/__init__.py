"""The same rules in Paravent and in its peers. Each module offers `variants(projects)`."""

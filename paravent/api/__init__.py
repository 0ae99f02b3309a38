"""The HTTP API and the web checklist."""

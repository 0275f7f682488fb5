"""Pages for doing, reviewing and exporting work."""

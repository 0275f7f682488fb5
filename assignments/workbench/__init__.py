"""The shaft workbench page."""

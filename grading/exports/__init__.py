"""Grade sheets as files."""

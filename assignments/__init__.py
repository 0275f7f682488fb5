"""People, groups, rosters, courses, assignments and variant codes."""

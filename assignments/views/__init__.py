"""Pages for signing in, staff, courses, rosters, the handbook and print."""

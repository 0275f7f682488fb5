"""Group lists: reading them as offices save them (no Django), and merging them into a course."""

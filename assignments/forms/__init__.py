"""Forms for people, courses and assignments."""

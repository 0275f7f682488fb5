"""Marking, submissions, review and grade sheets."""

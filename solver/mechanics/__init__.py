"""Mechanics too long for one formula."""

"""Measurements of marking quality, speed and load. docs/performance.md holds their results."""

"""SVG drawings made from a method and its values."""

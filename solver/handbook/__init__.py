"""Tables that several methods share."""

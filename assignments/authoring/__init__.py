"""Pages for adapting a method or adding one."""

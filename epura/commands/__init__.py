"""The commands that need no Django. Each has add_arguments and run."""

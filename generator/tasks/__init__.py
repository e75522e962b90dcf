"""The tasks: a folder a manual, and in it a module and a template a task."""

"""One module a subcommand. `run` imports what is heavy, so that the others start quickly."""

"""What tasks of several manuals have in common."""

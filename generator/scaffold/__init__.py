"""What `reshebnik init` puts into a course folder."""

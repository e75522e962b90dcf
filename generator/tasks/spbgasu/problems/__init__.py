"""The small problems of the chapter on errors. A kind of problem serves both the examples and the variants."""

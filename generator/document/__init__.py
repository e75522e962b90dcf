"""A solution as a document: from its template to blocks, which each output draws in its own way."""

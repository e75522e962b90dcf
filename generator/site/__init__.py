"""The site: its pages as blocks, and a thin layer that hands them to MkDocs."""

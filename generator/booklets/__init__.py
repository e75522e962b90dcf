"""Documents for paper: the key, the solutions and the hand-outs, as PDF and as DOCX."""

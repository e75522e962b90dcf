"""The theory of errors: series of measurements, functions of them, and what an instrument can give."""

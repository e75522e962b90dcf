"""Strict least squares in numpy floats: the independent check of the classroom methods.

Nothing here imports their rounding, weights or means.
"""

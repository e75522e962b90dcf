"""Geodetic methods: frozen dataclasses in and out, every intermediate value kept.

The classroom methods compute in `Decimal` and round where a student rounds. `solver.strict` is
least squares in floats and imports none of their arithmetic.
"""

"""Tests of a bound, from just inside it and from just outside.

A bound that has moved gives a green verdict over a doubt, or a warning on sound data.
"""

import pytest


def bound(sound, doubted):
    """Parametrises a test by a `value`, and by whether it `is_doubted`."""
    cases = [(own, False) for own in sound] + [(own, True) for own in doubted]
    return pytest.mark.parametrize(("value", "is_doubted"), cases)

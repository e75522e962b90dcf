"""The parts of an area under the condition that they make up the whole."""

from collections.abc import Sequence

from solver.strict.levelling import adjust_differences


def adjust_parts(measured: Sequence[float], whole: float) -> list[float]:
    """Least squares with weights 1 / area. The unknowns are the running totals, as heights are along a line."""
    steps = [(str(i), str(i + 1), part, part) for i, part in enumerate(measured)]
    found = adjust_differences(steps, {"0": 0.0, str(len(measured)): whole})
    return [part + correction / 1000 for part, correction in zip(measured, found.corrections, strict=True)]

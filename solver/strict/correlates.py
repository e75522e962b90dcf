"""Least squares by conditions: every polygon must close. No height is an unknown here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.levelling.network import Network
from solver.levelling.polygons import Polygon
from solver.strict.levelling import StrictHeights


@dataclass(frozen=True)
class StrictCorrelates(StrictHeights):
    """One correlate for each polygon, in mm per unit of length."""

    correlates: tuple[float, ...]


def adjust_conditions(network: Network, polygons: Sequence[Polygon]) -> StrictCorrelates:
    """Solves B·L·Bᵀ·k + w = 0 over a full set of independent polygons; then v = L·Bᵀ·k."""
    members: list[list[tuple[int, int]]] = [[] for _ in network.runs]
    for number, polygon in enumerate(polygons):
        for leg in polygon.legs:
            members[leg.index].append((number, leg.sign))
    # B is kept by columns: the polygons that a run is in, and its signs there.
    columns = [np.array(member, dtype=int).reshape(-1, 2).T for member in members]
    lengths = [float(run.length) for run in network.runs]

    normal = np.zeros((len(polygons), len(polygons)))
    for (rows, signs), length in zip(columns, lengths, strict=True):
        normal[np.ix_(rows, rows)] += length * np.outer(signs, signs)
    inverse = np.linalg.inv(normal)
    misclosures = np.array([float(polygon.misclosure) for polygon in polygons])
    k = -inverse @ misclosures
    k -= inverse @ (normal @ k + misclosures)
    del normal

    v = [length * float(signs @ k[rows]) + 0.0 for (rows, signs), length in zip(columns, lengths, strict=True)]
    qv = [
        length**2 * float(signs @ inverse[np.ix_(rows, rows)] @ signs)
        for (rows, signs), length in zip(columns, lengths, strict=True)
    ]
    mu = math.sqrt(abs(k @ misclosures) / len(polygons)) if polygons else None

    # A height is the sum of adjusted rises along its way f, so 1/P = f·L·fᵀ − gᵀ·N⁻¹·g with g = B·L·fᵀ.
    # One more leg changes N⁻¹·g and 1/P by a few terms.
    heights = {name: float(height) for name, height in network.benchmarks.items()}
    q = dict.fromkeys(heights, 0.0)
    solved = dict.fromkeys(heights, np.zeros(len(polygons)))
    for leg in network.tree:
        (rows, signs), length = columns[leg.index], lengths[leg.index]
        g = leg.sign * length * signs
        heights[leg.end] = heights[leg.start] + float(leg.rise) + leg.sign * v[leg.index] / 1000
        q[leg.end] = q[leg.start] + length - qv[leg.index] - 2 * float(g @ solved[leg.start][rows])
        solved[leg.end] = solved[leg.start] + g @ inverse[rows]
    return StrictCorrelates(
        heights={node: heights[node] for node in network.nodes},
        corrections=tuple(v),
        mu=mu,
        sigmas={node: None if mu is None else mu * math.sqrt(abs(q[node])) for node in network.nodes},
        inverse_weights={node: abs(q[node]) for node in network.nodes},
        normalised=tuple(
            abs(own) / math.sqrt(weight) if weight > 0 else 0.0 for own, weight in zip(v, qv, strict=True)
        ),
        correlates=tuple(k.tolist()),
    )

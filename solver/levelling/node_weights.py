"""Weights and heights of nodes that are joined in a chain or a tree, each tied to benchmarks.

Equivalent substitution is exact on such a network. Kozlov's formula looks only at a node's neighbours.
"""

from dataclasses import dataclass
from decimal import Decimal

from solver.levelling.network import Leg, Network
from solver.linear import Matrix, determinant
from solver.mean import UnitError, WeightedMean, inverse_weights, unit_error, weight_digits, weighted_mean
from solver.rounding import ONE, TENTH, ZERO, rounded, significant_step, step_of, total


@dataclass(frozen=True)
class Branch:
    """All that lies beyond a leg, as one run: the `height` that it brings, and its `weight`.

    For a leg from another node, `beyond` is that node without this leg, `equivalent` the length of the one
    run that replaces it, and `length` includes the leg's own.
    """

    leg: Leg
    beyond: "Junction | None"
    equivalent: Decimal
    length: Decimal
    weight: Decimal
    height: Decimal


@dataclass(frozen=True)
class Junction:
    """The weighted mean of the branches that meet at a node, with one guard digit."""

    name: str
    branches: tuple[Branch, ...]
    mean: WeightedMean


@dataclass(frozen=True)
class NodeWeight:
    """One node's weight in three ways. `excess` is how much Kozlov's is above the strict one, in per cent."""

    junction: Junction
    links: tuple[Leg, ...]
    kozlov: Decimal
    minor: Matrix
    minor_determinant: Decimal
    strict: Decimal
    excess: Decimal
    error: Decimal

    @property
    def weight(self) -> Decimal:
        """By equivalent substitution."""
        return self.junction.mean.weight_sum


@dataclass(frozen=True)
class NodeWeights:
    """Weights are `unit` / length. `sums` are the nodes' [p]; `substitutions` come in the order of need."""

    unit: Decimal
    weights: tuple[Decimal, ...]
    sums: dict[str, Decimal]
    substitutions: tuple[Branch, ...]
    matrix: Matrix
    determinant: Decimal
    nodes: dict[str, NodeWeight]
    heights: dict[str, Decimal]
    accuracy: UnitError
    error_per_km: Decimal


def weigh_nodes(network: Network) -> NodeWeights:
    """A run halfway between the shortest and the longest has the weight 1."""
    lengths = [run.length for run in network.runs]
    unit = (min(lengths) + max(lengths)) / 2
    digits = weight_digits(network.discrepancy())
    weights = inverse_weights(lengths, digits, unit)
    step = step_of(*weights)
    substitutions: dict[Leg, Branch] = {}

    def junction(name: str, without: int | None = None) -> Junction:
        branches = tuple(branch(leg) for leg in network.arrivals[name] if leg.index != without)
        heights, own = [b.height for b in branches], [b.weight for b in branches]
        return Junction(name, branches, weighted_mean(heights, own, network.step / 10, shift=3))

    def branch(leg: Leg) -> Branch:
        if leg.start in network.benchmarks:
            return Branch(leg, None, ZERO, leg.length, weights[leg.index], network.benchmarks[leg.start] + leg.rise)
        if leg not in substitutions:
            beyond = junction(leg.start, leg.index)
            equivalent = rounded(unit / beyond.mean.weight_sum, significant_step(min(lengths), digits + 1))
            length = equivalent + leg.length
            weight = rounded(unit / length, step)
            substitutions[leg] = Branch(leg, beyond, equivalent, length, weight, beyond.mean.value + leg.rise)
        return substitutions[leg]

    junctions = {name: junction(name) for name in network.nodes}
    heights = {name: rounded(own.mean.value, network.step) for name, own in junctions.items()}
    accuracy = unit_error(network.corrections(heights), weights, unknowns=len(heights))

    sums = {name: total(weights[leg.index] for leg in network.arrivals[name]) for name in network.nodes}
    matrix = tuple(
        tuple(
            sums[one]
            if one == other
            else 0 - total(weights[g.index] for g in network.arrivals[one] if g.start == other)
            for other in network.nodes
        )
        for one in network.nodes
    )
    whole = rounded(determinant(matrix), step / 10)
    nodes = {}
    for i, (name, own) in enumerate(junctions.items()):
        links = tuple(leg for leg in network.arrivals[name] if leg.start in sums)
        kozlov = rounded(sums[name] - total(weights[leg.index] ** 2 / sums[leg.start] for leg in links), step)
        minor = tuple(row[:i] + row[i + 1 :] for row in matrix[:i] + matrix[i + 1 :])
        part = rounded(determinant(minor) if minor else ONE, step / 10)
        strict = rounded(whole / part, step)
        excess = rounded(100 * (kozlov - strict) / strict, TENTH)
        nodes[name] = NodeWeight(
            own, links, kozlov, minor, part, strict, excess, accuracy.error_at(own.mean.weight_sum)
        )
    ordered = tuple(sorted(substitutions.values(), key=lambda own: (_depth(own), own.leg.index)))
    return NodeWeights(unit, weights, sums, ordered, matrix, whole, nodes, heights, accuracy, accuracy.error_at(unit))


def _depth(branch: Branch) -> int:
    return 1 + max(map(_depth, branch.beyond.branches)) if branch.beyond else 0

"""Successive approximations: each node in turn becomes the weighted mean of its neighbours' values."""

from dataclasses import dataclass
from decimal import Decimal

from solver.errors import Unsolvable
from solver.levelling.network import Leg, Network
from solver.mean import UnitError, inverse_weights, unit_error, weight_digits
from solver.rounding import ONE, root, rounded, spread, total

MOST_APPROXIMATIONS = 500


@dataclass(frozen=True)
class Approximation:
    """The neighbours' heights, the heights carried from them to a node, and their mean."""

    sources: tuple[Decimal, ...]
    carried: tuple[Decimal, ...]
    mean: Decimal


@dataclass(frozen=True)
class NodeIterations:
    """`reduced` weights sum to exactly 1; `corrections` (mm) are to the rises taken towards the node."""

    name: str
    legs: tuple[Leg, ...]
    weights: tuple[Decimal, ...]
    weight_sum: Decimal
    reduced: tuple[Decimal, ...]
    approximations: tuple[Approximation, ...]
    corrections: tuple[Decimal, ...]
    pvv: tuple[Decimal, ...]
    pvv_sum: Decimal


@dataclass(frozen=True)
class IteratedAdjustment:
    """`starts` carry the `initial` heights to the nodes.

    `recounted_*` add up the nodes' own [pv²], which takes a run between two nodes twice.
    """

    starts: tuple[Leg, ...]
    initial: dict[str, Decimal]
    nodes: tuple[NodeIterations, ...]
    heights: dict[str, Decimal]
    accuracy: UnitError
    recounted_pvv: Decimal
    recounted_mu: Decimal
    recounted_per_length: Decimal
    guarded: bool


def adjust_by_iterations(
    network: Network, unit: Decimal = ONE, digits: int | None = None, guard: int = 1
) -> IteratedAdjustment:
    """Iterate with weights unit / length until two approximations agree in `guard` extra digits.

    Without a guard digit the approximations can stall more than a millimetre short of the answer.
    """
    digits = digits or weight_digits(network.discrepancy())
    weights = inverse_weights([run.length for run in network.runs], digits, unit)
    legs = {
        name: tuple(sorted(network.arrivals[name], key=lambda leg: leg.start not in network.benchmarks))
        for name in network.nodes
    }
    own = {name: tuple(weights[leg.index] for leg in legs[name]) for name in legs}
    reduced = {name: spread(ONE, own[name], ONE.scaleb(-digits)) for name in legs}
    starts = tuple(_start(network, leg) for leg in network.tree)
    initial = dict(network.benchmarks)
    for leg in starts:
        initial[leg.end] = initial[leg.start] + leg.rise
    history = _iterate(legs, reduced, initial, network.step.scaleb(-guard))

    heights = {name: rounded(history[name][-1].mean, network.step) for name in legs}
    accuracy = unit_error(network.corrections(heights), weights, unknowns=len(legs))
    nodes = []
    for name in legs:
        corrections = tuple(leg.sign * accuracy.corrections[leg.index] + 0 for leg in legs[name])
        pvv = tuple(accuracy.pvv[leg.index] for leg in legs[name])
        nodes.append(
            NodeIterations(
                name, legs[name], own[name], total(own[name]), reduced[name],
                tuple(history[name]), corrections, pvv, total(pvv),
            )
        )  # fmt: skip
    recounted = total(node.pvv_sum for node in nodes)
    recounted_mu = root(recounted / accuracy.redundancy, accuracy.mu)
    return IteratedAdjustment(
        starts,
        initial,
        tuple(nodes),
        heights,
        accuracy,
        recounted,
        recounted_mu,
        rounded(recounted_mu / unit.sqrt(), recounted_mu),
        guard > 0,
    )


def _start(network: Network, tree_leg: Leg) -> Leg:
    """A node takes its first height from the nearest benchmark that it is tied to, if there is one."""
    direct = [leg for leg in network.arrivals[tree_leg.end] if leg.start in network.benchmarks]
    return min(direct, key=lambda leg: leg.length, default=tree_leg)


def _iterate(
    legs: dict[str, tuple[Leg, ...]],
    reduced: dict[str, tuple[Decimal, ...]],
    initial: dict[str, Decimal],
    step: Decimal,
) -> dict[str, list[Approximation]]:
    heights = dict(initial)
    history: dict[str, list[Approximation]] = {name: [] for name in legs}
    for number in range(MOST_APPROXIMATIONS):
        before = dict(heights)
        for name in legs:
            sources = tuple(heights[leg.start] for leg in legs[name])
            carried = tuple(rounded(heights[leg.start] + leg.rise, step) for leg in legs[name])
            heights[name] = rounded(total(p * h for p, h in zip(reduced[name], carried, strict=True)), step)
            history[name].append(Approximation(sources, carried, heights[name]))
        if heights == before and number:
            return history
    raise Unsolvable("no_convergence")

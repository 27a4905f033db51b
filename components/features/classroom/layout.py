"""Arranges a model's compartments in layers, by Sugiyama's method. The browser turns spots into pixels."""

from collections import defaultdict
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import combinations, pairwise
from statistics import fmean

from surto.models.engine.declaration import Model

# A compartment's name, or the (flow, layer) at which a long arrow passes between boxes.
Node = str | tuple[int, int]
Link = tuple[Node, Node]
# The layer, and the distance across it in boxes.
Spot = tuple[int, float]

_LANE_BREADTH = 0.2
_SWEEPS = 12


@dataclass(frozen=True)
class Layout:
    boxes: dict[str, Spot]
    # By flow, from its earlier layer to its later. Empty for a flow from or to the outside.
    routes: list[list[Spot]]
    breadth: float


def _layer_of(model: Model) -> dict[str, int]:
    """Each compartment follows all that feed it, leaving out the flows that close a loop."""
    feeders: dict[str, list[str]] = {}

    def visit(name: str, trail: tuple[str, ...]) -> None:
        feeders[name] = []
        for flow in model.flows:
            if flow.source == name and flow.target and flow.target not in (*trail, name):
                if flow.target not in feeders:
                    visit(flow.target, (*trail, name))
                feeders[flow.target].append(name)

    for name in (*model.named("susceptible"), *model.position):
        if name not in feeders:
            visit(name, ())
    # A tally stands just after the compartments that it counts.
    tallies = model.named("tally")
    for flow in model.flows:
        if flow.source is None and flow.target in tallies:
            counted = model.formula(flow.rate).names
            feeders[flow.target] += [
                name for name in model.position if name in counted and name not in tallies
            ]
    layer: dict[str, int] = {}
    for name in TopologicalSorter(feeders).static_order():
        layer[name] = max((layer[feeder] + 1 for feeder in feeders[name]), default=0)
    return layer


def _crossings(layers: list[list[Node]], gaps: list[list[Link]]) -> int:
    rank = {node: index for layer in layers for index, node in enumerate(layer)}
    return sum(
        (rank[a] - rank[c]) * (rank[b] - rank[d]) < 0
        for links in gaps
        for (a, b), (c, d) in combinations(links, 2)
    )


def _untangled(layers: list[list[Node]], gaps: list[list[Link]]) -> list[list[Node]]:
    """Moves each node to its best place in its layer. Taking ties too lets a long arrow cross over."""
    for sweep in range(_SWEEPS):
        for depth in range(len(layers))[:: -1 if sweep % 2 else 1]:
            layer, near = layers[depth], gaps[max(depth - 1, 0) : depth + 1]
            for node in list(layer):
                rest = [other for other in layer if other != node]
                orders = [[*rest[:at], node, *rest[at:]] for at in range(len(layer))]
                layer = min(
                    orders[:: -1 if sweep % 4 < 2 else 1],
                    key=lambda order: _crossings([*layers[:depth], order, *layers[depth + 1 :]], near),
                )
            layers[depth] = layer
    return layers


def _breadth(node: Node) -> float:
    return 1.0 if isinstance(node, str) else _LANE_BREADTH


def _spread(layer: list[Node], wanted: list[float], room: float) -> dict[Node, float]:
    """The places nearest to those wanted that keep the order, overlap nowhere and stay within `room`."""
    packed, used = [], 0.0
    for node in layer:
        packed.append(used + _breadth(node) / 2)
        used += _breadth(node)
    pools: list[list[float]] = []
    for place, want in zip(packed, wanted, strict=True):
        pools.append([want - place])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    shifts = [min(max(fmean(pool), 0), room - used) for pool in pools for _ in pool]
    return {node: place + shift for node, place, shift in zip(layer, packed, shifts, strict=True)}


def _straightened(layers: list[list[Node]], gaps: list[list[Link]], room: float) -> dict[Node, float]:
    neighbours: dict[Node, list[Node]] = defaultdict(list)
    for links in gaps:
        for earlier, later in links:
            neighbours[earlier].append(later)
            neighbours[later].append(earlier)
    across = {node: room / 2 for layer in layers for node in layer}
    for layer in (layers + layers[::-1]) * _SWEEPS:
        wanted = [fmean(across[other] for other in neighbours[node] or [node]) for node in layer]
        across |= _spread(layer, wanted, room)
    return across


def arrange(model: Model) -> Layout:
    layer_of = _layer_of(model)
    layers: list[list[Node]] = [[] for _ in range(max(layer_of.values()) + 1)]
    gaps: list[list[Link]] = [[] for _ in layers]
    for name in model.position:
        layers[layer_of[name]].append(name)
    chains: list[list[Node]] = []
    for index, flow in enumerate(model.flows):
        if flow.source is None or flow.target is None:
            chains.append([])
            continue
        first, last = sorted((flow.source, flow.target), key=layer_of.__getitem__)
        lanes = [(index, depth) for depth in range(layer_of[first] + 1, layer_of[last])]
        for lane in lanes:
            layers[lane[1]].append(lane)
        chains.append([first, *lanes, last])
        for depth, link in enumerate(pairwise(chains[-1]), layer_of[first]):
            gaps[depth].append(link)
    room = max(sum(map(_breadth, layer)) for layer in layers)
    across = _straightened(_untangled(layers, gaps), gaps, room)
    spot = {node: (depth, across[node]) for depth, layer in enumerate(layers) for node in layer}
    routes = [[spot[node] for node in chain] for chain in chains]
    return Layout({name: spot[name] for name in model.position}, routes, room)

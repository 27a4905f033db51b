"""Edits that touch many fields of a scenario at once: other age bands, or no ages. Each gives a document."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..engine.contacts import SETTINGS, Mixing
from ..engine.formulas import Array
from ..errors import InputError
from ..text import Text
from .bands import Bands
from .document import read_document
from .scenario import Scenario

OLDEST_EDGE = 100

_BAD_EDGES = Text(
    "Give each band's lowest age in whole years, rising from 0 to at most {oldest}, as in 0, 20, 60.",
    "Informe a idade inicial de cada faixa em anos inteiros, em ordem crescente de 0 até no máximo "
    "{oldest}, como em 0, 20, 60.",
).format(oldest=OLDEST_EDGE)


def mixing_of(scenario: Scenario) -> Mixing:
    if (mixing := scenario.problem.mixing) is None:
        raise InputError("ages", Text("Turn ages on first.", "Ative as faixas etárias primeiro."))
    return mixing


def _sections(document: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Wherever parameters are written."""
    yield document.get("parameters", {})
    yield from (change["set"] for change in document.get("changes", []))


def _regions_by_band(document: dict[str, Any]) -> list[dict[str, Any]]:
    regions = document.get("territory", {}).get("regions", [])
    return [region for region in regions if isinstance(region["population"], list)]


def without_ages(scenario: Scenario) -> dict[str, Any]:
    document = scenario.to_document()
    document.pop("ages", None)
    for region in _regions_by_band(document):
        region["population"] = sum(region["population"])
    aged = {parameter.name for parameter in scenario.declaration.parameters if parameter.needs == "ages"}
    for section in _sections(document):
        for name in [name for name, value in section.items() if name in aged or isinstance(value, list)]:
            del section[name]
    if "changes" in document:
        pairs = zip(document["changes"], scenario.document.changes, strict=True)
        document["changes"] = [left for left, before in pairs if left["set"] or not before.set]
    for name in aged:
        document.get("uncertainty", {}).get("ranges", {}).pop(name, None)
    return document


def _shares(scenario: Scenario, edges: Sequence[float]) -> Array:
    """(new band, old band): the share of the old one's people in the new one, going by the place's ages."""
    old = mixing_of(scenario).edges
    cuts = np.union1d(old, edges)
    # Any contacts will do, and the place may have none.
    ages = {"edges": cuts.tolist(), "contacts": dict.fromkeys(SETTINGS, np.eye(len(cuts)).tolist())}
    finest = read_document({"model": scenario.model, "ages": ages})
    # The small addition spreads a band in which the place has nobody. Below the old first band is nobody.
    by_cut = (Bands(finest, scenario.locality.age_source).population + 1e-9) * (cuts >= old[0])
    people = np.zeros((len(edges), len(old)))
    new_band, old_band = (np.searchsorted(lows[1:], cuts, "right") for lows in (np.array(edges), old))
    np.add.at(people, (new_band, old_band), by_cut)
    return np.asarray(people / people.sum(axis=0))


def _written(values: Array) -> list[Any]:
    """Without the noise in the last digits, which would show in every cell."""
    return list(np.vectorize(lambda value: float(f"{value:.10g}"))(values).tolist())


def with_bands(scenario: Scenario, edges: Sequence[float]) -> dict[str, Any]:
    """People are shared out, and rates and contacts averaged over the people of each new band."""
    whole = all(edge == int(edge) for edge in edges)
    rising = all(low < high for low, high in pairwise(edges))
    if not (edges and whole and rising and edges[0] == 0 and edges[-1] <= OLDEST_EDGE):
        raise InputError("ages.edges", _BAD_EDGES)
    document = scenario.to_document()
    if list(edges) == mixing_of(scenario).edges.tolist():
        return document
    shares = _shares(scenario, edges)
    people = shares * np.asarray(scenario.population_by_band)
    people = np.where(people.sum(axis=1, keepdims=True) > 0, people, shares)
    # A new band younger than all the old ones takes the first one's rates.
    people[~people.any(axis=1), 0] = 1
    mean = people / people.sum(axis=1, keepdims=True)
    for section in _sections(document):
        section |= {name: _written(mean @ rate) for name, rate in section.items() if isinstance(rate, list)}
    ages = document["ages"] = document.get("ages", {}) | {"edges": [int(edge) for edge in edges]}
    if "population" in ages:
        ages["population"] = _written(shares @ ages["population"])
    for region in _regions_by_band(document):
        region["population"] = _written(shares @ region["population"])
    if "contacts" in ages:
        matrices = zip(SETTINGS, mixing_of(scenario).contacts, strict=True)
        ages["contacts"] = {setting: _written(mean @ matrix @ shares.T) for setting, matrix in matrices}
    return document

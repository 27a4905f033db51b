"""The day-0 counts, checked and spread over bands and regions."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..engine.declaration import Model
from ..engine.formulas import Array
from ..errors import InputError, unknown_name
from ..text import Text
from .territory import Territory

_NO_TERRITORY = Text(
    "This names regions, but the scenario has no territory. Add one, or leave the regions out.",
    "Isto cita regiões, mas o cenário não tem território. Inclua um ou omita as regiões.",
)
_TOO_MANY = Text(
    "Day 0 counts {placed} people in a population of {everyone}. Lower the counts or raise N.",
    "O dia 0 soma {placed} pessoas em uma população de {everyone}. Reduza as contagens ou aumente N.",
)
_TOO_MANY_THERE = Text(
    "Day 0 counts {placed} people in {region}, whose population is {everyone}. Lower the counts.",
    "O dia 0 soma {placed} pessoas em {region}, cuja população é de {everyone}. Reduza as contagens.",
)


def regions_named(territory: Territory | None, names: list[str], field: str) -> np.ndarray:
    if territory is None:
        raise InputError(field, _NO_TERRITORY)
    return territory.find_all(names, field)


def spread_counts(
    model: Model, written: Mapping[str, Any], population: Array, territory: Territory | None
) -> dict[str, Array]:
    for name in written.keys() - model.position.keys():
        raise unknown_name(f"initial.{name}", name, model.position)
    counts = {
        name: _spread(count, population, territory, f"initial.{name}") for name, count in written.items()
    }
    rest = model.named("susceptible")[0]
    susceptible = counts.pop(rest, None)
    people = {
        name: count[0].sum(axis=0) for name, count in counts.items() if name not in model.named("tally")
    }
    everyone = population[0].sum(axis=0)
    placed = sum(people.values(), 0 * everyone)
    for region in np.flatnonzero(placed > everyone * (1 + 1e-12))[:1]:
        message = (_TOO_MANY_THERE if territory else _TOO_MANY).format(
            placed=placed[region],
            everyone=everyone[region],
            region=territory and territory.regions[region].name,
        )
        raise InputError(f"initial.{max(people, key=lambda name: people[name][region])}", message)
    left = float((everyone - placed).sum())
    if susceptible is not None and not math.isclose(susceptible.sum(), left, abs_tol=1e-9 * everyone.sum()):
        message = Text(
            "{name} takes the rest of the population, {left}. Leave it out, or change N.",
            "{name} fica com o restante da população, {left}. Omita-o ou altere N.",
        )
        raise InputError(f"initial.{rest}", message.format(name=rest, left=left))
    return counts


def _spread(count: Any, population: Array, territory: Territory | None, field: str) -> Array:
    if isinstance(count, dict):
        spread = np.zeros_like(population)
        for name, people in count.items():
            inside = regions_named(territory, [name], f"{field}.{name}")
            spread[..., inside] += _spread(people, population[..., inside], None, f"{field}.{name}")
        return spread
    if not 0 <= count <= 1e12:
        raise InputError(field, Text("Give a count from 0 to 10¹².", "Informe uma contagem de 0 a 10¹²."))
    # Where nobody lives the count is still placed, so that it is then refused as too many.
    pattern = population if population.any() else np.ones_like(population)
    shared: Array = count * (pattern / pattern.sum())
    return shared

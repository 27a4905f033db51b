"""Which data teach the networks, in what measure, and which are kept back to score them."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

import numpy as np

from surto.models.outlook.network import CENSUS_KNOTS, COUNT_KNOTS, Method

from .epidemics import simulated_countries
from .examples import Examples, examples
from .hospitals import simulated_hospitals
from .sources import Source
from .training import train

Sources = Mapping[str, Source]

# What comes after these days, and all of Bahia, is never learnt from.
KEPT_BACK_AFTER = {"italy": dt.date(2022, 12, 31), "srag": dt.date(2024, 12, 31)}
MEMBERS = 4
_COUNTRIES, _HOSPITALS = 240, 1200
# How many examples are drawn for each quantity of a source.
_CENSUS_EXAMPLES, _COUNT_EXAMPLES, _SEASONAL_EXAMPLES, _COUNTRY_EXAMPLES = 20_000, 6000, 30_000, 400
_SEASONAL = ("influenza", "srag")
# An example from a simulated hospital counts as this many real ones.
_HOSPITAL_WEIGHT = 2


def teaching(sources: Sources) -> Sources:
    """Those that the shipped networks learn from."""
    kept = {name: source.without("BA") for name, source in sources.items() if name != "bahia"}
    return kept | {name: kept[name].until(day) for name, day in KEPT_BACK_AFTER.items()}


def learn(sources: Sources) -> Method:
    random = np.random.default_rng(0)
    drawn = [*_from_simulated_countries()]
    for name, source in sources.items():
        count_rows = _SEASONAL_EXAMPLES if name in _SEASONAL else _COUNT_EXAMPLES
        drawn += _draw(source, _CENSUS_EXAMPLES, count_rows, 1, random)
    hospitals = simulated_hospitals(list(sources.values()), _HOSPITALS, random)
    drawn += _draw(hospitals, _CENSUS_EXAMPLES, _COUNT_EXAMPLES, _HOSPITAL_WEIGHT, random)
    census, counts = (
        Examples.joined([one for is_count, one in drawn if is_count == kind]) for kind in (False, True)
    )
    return Method(train(census, CENSUS_KNOTS, MEMBERS, random), train(counts, COUNT_KNOTS, MEMBERS, random))


@cache
def _from_simulated_countries() -> list[tuple[bool, Examples]]:
    """These owe nothing to the real sources, so every back-test may share them."""
    random = np.random.default_rng(1)
    countries = simulated_countries(_COUNTRIES, random)
    hospitals = simulated_hospitals(countries, _HOSPITALS * 2 // 3, random)
    drawn = _draw(hospitals, _CENSUS_EXAMPLES * 3 // 4, 0, _HOSPITAL_WEIGHT, random)
    return drawn + [one for country in countries for one in _draw(country, 0, _COUNTRY_EXAMPLES, 1, random)]


def _draw(
    source: Source, census_rows: int, count_rows: int, weight: float, random: np.random.Generator
) -> list[tuple[bool, Examples]]:
    """For each quantity of the source, whether it is a count, and its examples."""
    drawn = []
    for quantity, history in next(iter(source.places.values())).items():
        if rows := count_rows if history.is_count else census_rows:
            found = examples(source, quantity, rows, random)
            drawn.append((history.is_count, replace(found, weights=found.weights * weight)))
    return drawn

"""Which data teach the networks, in what measure, and which are kept back to score them."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import replace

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
_COUNTRIES = 240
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
    census, counts = [], []

    def add(source: Source, census_rows: int, count_rows: int, weight: float = 1) -> None:
        for quantity, history in next(iter(source.places.values())).items():
            found, rows = (counts, count_rows) if history.is_count else (census, census_rows)
            if rows:
                drawn = examples(source, quantity, rows, random)
                found.append(replace(drawn, weights=drawn.weights * weight))

    for name, source in sources.items():
        add(source, _CENSUS_EXAMPLES, _SEASONAL_EXAMPLES if name in _SEASONAL else _COUNT_EXAMPLES)
    countries = simulated_countries(_COUNTRIES, random)
    for country in countries:
        add(country, 0, _COUNTRY_EXAMPLES)
    real_waves = simulated_hospitals(list(sources.values()), 1200, random)
    add(real_waves, _CENSUS_EXAMPLES, _COUNT_EXAMPLES, _HOSPITAL_WEIGHT)
    add(simulated_hospitals(countries, 750, random), _CENSUS_EXAMPLES * 3 // 4, 0, _HOSPITAL_WEIGHT)
    return Method(
        train(Examples.joined(census), CENSUS_KNOTS, MEMBERS, random),
        train(Examples.joined(counts), COUNT_KNOTS, MEMBERS, random),
    )

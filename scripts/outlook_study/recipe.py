"""Which data teach the networks, in what measure, and which are kept back to score them."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from surto.models.outlook.network import CENSUS_KNOTS, COUNT_KNOTS, Method

from .examples import Examples, examples
from .simulation import simulated
from .sources import Source
from .training import train

Sources = Mapping[str, Source]

# What comes after these days, and all of Bahia, is never learnt from.
KEPT_BACK_AFTER = {"italy": dt.date(2022, 12, 31), "srag": dt.date(2024, 12, 31)}
MEMBERS = 4
_SIMULATED_PLACES = 1200
# How many examples are drawn for each quantity of a source.
_CENSUS_EXAMPLES = 20_000
_COUNT_EXAMPLES, _MORE_COUNT_EXAMPLES = 6000, {"influenza": 30_000, "srag": 30_000}
_SIMULATED_WEIGHT = 2


def teaching(sources: Sources) -> Sources:
    """Those that the shipped networks learn from."""
    kept = {name: source.without("BA") for name, source in sources.items() if name != "bahia"}
    return kept | {name: kept[name].until(day) for name, day in KEPT_BACK_AFTER.items()}


def learn(sources: Sources) -> Method:
    random = np.random.default_rng(0)
    everything = {**sources, "simulated": simulated(list(sources.values()), _SIMULATED_PLACES, random)}
    census, counts = [], []
    for name, source in everything.items():
        for quantity, history in next(iter(source.places.values())).items():
            rows = _MORE_COUNT_EXAMPLES.get(name, _COUNT_EXAMPLES) if history.is_count else _CENSUS_EXAMPLES
            drawn = examples(source, quantity, rows, random)
            weight = _SIMULATED_WEIGHT if name == "simulated" else 1
            (counts if history.is_count else census).append(replace(drawn, weights=drawn.weights * weight))
    return Method(
        train(Examples.joined(census), CENSUS_KNOTS, MEMBERS, random),
        train(Examples.joined(counts), COUNT_KNOTS, MEMBERS, random),
    )

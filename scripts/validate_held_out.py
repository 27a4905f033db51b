"""Chooses the forecast's growth constants afresh on part of the data, and scores them on the rest.

Usage: python scripts/validate_held_out.py DATA_FOLDER. It takes about two minutes.
"""

import sys
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from validate_forecast import HALF_YEAR, JUNE, MAY, MONTH, brazilian_states, origins, print_scores, rolling

from surto.models.engine.formulas import Array
from surto.models.forecast import projection
from surto.models.forecast.history import History

FOLDS = (("AM", "RS"), ("BA", "DF"), ("CE", "SP"))
HORIZONS = np.array([14, MONTH, 56, 112, HALF_YEAR])
# Signals that are followed as they are, and no feedback: nothing here was learnt from the data.
NEUTRAL = np.array([1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0])
LOWEST, HIGHEST = np.array([-1e-3] * 6 + [0.2]), np.full(7, 5.0)


def constants(values: Array) -> AbstractContextManager[Any]:
    admissions, cases, own, unchecked, caution, immunity, relaxation = values.tolist()
    return patch.multiple(
        projection,
        _SIGNAL_WEIGHTS={"admissions": admissions, "cases": cases},
        _OWN_WEIGHT_WITH_SIGNAL=own,
        _UNCHECKED=unchecked / 100,
        _CAUTION=caution / 100,
        _IMMUNITY=immunity / 1e5,
        _RELAXATION_DAYS=30 * relaxation,
    )


def chosen_on(places: list[History]) -> Array:
    """By robust least squares on the logarithm of new deaths, from every third week."""
    examples = []
    for history in places:
        for origin in origins(history)[::3]:
            past = history.earlier(known := (history.last - origin).days)
            days = HORIZONS[known >= HORIZONS]
            examples.append((past, days, history.deaths[len(past.deaths) - 1 + days] - past.deaths[-1]))

    def errors(values: Array) -> Array:
        with constants(values):
            ratios = [
                (projection.new_deaths(past, days[-1], "trend")[days - 1] + 1) / (observed + 1)
                for past, days, observed in examples
            ]
        return np.log(np.concatenate(ratios))

    found = least_squares(errors, NEUTRAL, bounds=(LOWEST, HIGHEST), loss="soft_l1", f_scale=0.3, ftol=1e-3)
    return np.asarray(found.x)


def scored(data: dict[str, list[History]], values: Array, states: tuple[str, ...]) -> pd.DataFrame:
    with constants(values):
        return pd.concat(
            rolling([each for each in places if each.place in states], "combined").assign(file=name)
            for name, places in data.items()
        )


def main(folder: Path) -> None:
    data = brazilian_states(folder)
    every = [history for places in data.values() for history in places]
    other_states = pd.concat(
        scored(data, chosen_on([each for each in every if each.place not in fold]), fold) for fold in FOLDS
    )
    until_june = [each.earlier(max((each.last - JUNE).days, 0)) for each in every]
    earlier_days = scored(data, chosen_on(until_june), sum(FOLDS, ()))
    tests = {
        "other states": other_states[other_states["origin"] > MAY],
        "data to 30 June": earlier_days[earlier_days["origin"] > JUNE],
    }
    groups = {f"{name}: {file}": rows for name, each in tests.items() for file, rows in each.groupby("file")}
    print_scores("constants from", groups)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))

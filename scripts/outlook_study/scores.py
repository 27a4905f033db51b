"""Sums up trials as the tables of docs/outlook.md."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from surto.models.outlook.levels import LEVELS

from .trials import QUANTILES

# Below this many patients or events a week, a relative error says little, so such trials are scored apart.
FEWEST = 10
DAYS = (7, 14, 28)
_CHANCE_BINS = [0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]


@dataclass(frozen=True)
class Skill:
    """Errors are those of the median, over the flat forecast's."""

    name: str
    forecasts: int
    # Of the median relative error, at each of `DAYS`.
    median_errors: list[float]
    # Of the mean absolute error, over all four weeks.
    mean_error: float
    # The share of true values inside the 90% band.
    held: float

    @classmethod
    def of(cls, name: str, rows: pd.DataFrame) -> "Skill":
        errors = rows[["q0.5", "flat"]].sub(rows.actual, axis=0).abs()
        medians = errors.div(rows.actual.clip(lower=1), axis=0).groupby(rows.days).median()
        return cls(
            name,
            int((rows.days == DAYS[0]).sum()),
            (medians["q0.5"] / medians.flat)[list(DAYS)].tolist(),
            errors["q0.5"].sum() / errors.flat.sum(),
            held(rows),
        )

    def cells(self) -> list[str]:
        errors = [f"{error:.2f}" for error in (*self.median_errors, self.mean_error)]
        return [self.name, f"{self.forecasts:,}", *errors, f"{self.held:.0%}"]


def sizeable(rows: pd.DataFrame, *quantities: str) -> pd.DataFrame:
    return rows[(rows.flat >= FEWEST) & rows.quantity.isin(quantities)]


def held(rows: pd.DataFrame) -> float:
    return rows.actual.between(rows["q0.05"], rows["q0.95"]).mean()


def interval_scores(rows: pd.DataFrame) -> np.ndarray:
    """The weighted interval score of each row: twice its mean pinball loss."""
    misses = rows.actual.to_numpy()[:, None] - rows[QUANTILES].to_numpy(float)
    return 2 * np.maximum(LEVELS * misses, (LEVELS - 1) * misses).mean(axis=1)


def reliability(fillings: pd.DataFrame) -> pd.DataFrame:
    """For each range of stated chances: their mean, how often the beds filled, and how many there were."""
    groups = fillings.groupby(pd.cut(fillings.chance, _CHANCE_BINS, include_lowest=True), observed=True)
    return groups.agg(chance=("chance", "mean"), filled=("filled", "mean"), cases=("filled", "size"))


def print_skills(skills: Sequence[Skill]) -> None:
    header = ["data", "forecasts", *(f"{days} days" for days in DAYS), "mean error", "90% band held"]
    print_table(header, [skill.cells() for skill in skills])


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |")
    print(flush=True)

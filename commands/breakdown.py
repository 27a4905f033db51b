"""The daily table by region, by age, or by both, for `surto run --by`."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import typer

from ..models.analysis.regions import daily_blocks
from ..models.scenario import Result, Scenario


def _refusal(message: str) -> typer.BadParameter:
    return typer.BadParameter(message, param_hint="--by")


def read_split(written: str | None, summary: bool) -> set[str]:
    split = set() if written is None else {part.strip().lower() for part in written.split(",")}
    if split - {"region", "age"}:
        raise _refusal("give region, age or region,age")
    if split and summary:
        raise _refusal("it does not go with --summary; give one of them")
    return split


def check_split(split: set[str], scenario: Scenario) -> None:
    if "region" in split and scenario.territory is None:
        raise _refusal("the scenario has no regions; add “territory” to it")
    if "age" in split and not scenario.bands:
        raise _refusal("the scenario has no age bands; add “ages” to it")


def daily_rows(
    result: Result, split: set[str], progress: Callable[[float], None] | None
) -> Iterator[dict[str, Any]]:
    """A block of rows for each day."""
    scenario = result.scenario
    bands = len(scenario.bands) or 1
    summed = tuple(axis for axis, name in enumerate(("region", "age")) if name not in split)
    # A block lists each region's bands in turn; these rows name what is left after the sums.
    named = slice(None, None, 1 if "age" in split else bands) if "region" in split else slice(bands)
    labels = [
        "day",
        "date",
        *(["code", "region"] if "region" in split else []),
        *(["band"] if "age" in split else []),
    ]
    for day, block in enumerate(daily_blocks(result)):
        people = {
            name: np.reshape(block[name], (-1, bands)).sum(axis=summed) + 0.0
            for name in scenario.declaration.position
        }
        yield {name: block[name][named] for name in labels} | {
            name: values.ravel().tolist() for name, values in people.items()
        }
        if progress:
            progress(day / scenario.days)

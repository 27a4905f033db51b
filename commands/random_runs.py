"""The table and the summary of `surto run --random`."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import typer

from ..models.analysis.assessment import Assessment
from ..models.analysis.chance import chance_summary, chances, runs_and_seed, why_chance_matters
from ..models.analysis.notices import notices
from ..models.analysis.summary import summary
from ..models.engine.stochastic.sampling import check_runnable, random_batches
from ..models.scenario import Scenario
from ..models.scenario.document import MOST_RANDOM_RUNS, MOST_SEED
from . import output


def check_random_options(runs: int | None, seed: int | None, split: bool) -> None:
    if runs is None and seed is not None:
        raise typer.BadParameter("it is the seed of random runs, so give --random too", param_hint="--seed")
    if runs is not None and not 1 <= runs <= MOST_RANDOM_RUNS:
        raise typer.BadParameter(f"give from 1 to {MOST_RANDOM_RUNS:,} runs", param_hint="--random")
    if seed is not None and not 0 <= seed <= MOST_SEED:
        raise typer.BadParameter(f"give a whole number from 0 to {MOST_SEED}", param_hint="--seed")
    if runs is not None and split:
        raise typer.BadParameter("random runs are summed over the ages, so leave it out", param_hint="--by")


def suggest_random_runs(scenario: Scenario) -> None:
    if reason := why_chance_matters(scenario):
        output.tell(f"note: {reason.en} Add --random {runs_and_seed(scenario)[0]} to see what it can do.")


def print_random_runs(scenario: Scenario, runs: int, seed: int | None, headline: bool) -> None:
    """Without a seed it takes the scenario's, so that a file saved from the page gives the page's runs."""
    check_runnable(scenario.problem)
    seed = scenario.document.random.seed if seed is None else seed
    assessment = Assessment(scenario)
    for notice in notices(assessment):
        output.tell(f"note: {notice.en}")
    if not headline:
        output.write_blocks(_rows(scenario, runs, seed))
        return
    with output.progress("drawing") as show:
        found = chances(assessment, runs, seed, show)
    if found.undecided:
        output.tell(
            f"note: {round(found.undecided * runs)} of the runs are still small on the last day but have not "
            "ended, so died_out leaves them out. Lengthen “days” to see how they end."
        )
    output.write_json(chance_summary(assessment, found) | summary(assessment))


def _rows(scenario: Scenario, runs: int, seed: int) -> Iterator[dict[str, Any]]:
    """A block of rows for each run."""
    days = list(range(scenario.days + 1))
    dates = [str(scenario.date(day)) for day in days]
    batches = random_batches(scenario.problem, runs, seed)
    states = (run for batch in batches for run in batch.run.states[..., 0, 0].astype(np.int64))
    for number, people in enumerate(states, start=1):
        counts = dict(zip(scenario.declaration.position, people.T.tolist(), strict=True))
        yield {"run": [number] * len(days), "day": days, "date": dates, **counts}

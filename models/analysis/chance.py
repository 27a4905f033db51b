"""What random runs say: how often an outbreak dies out, how large it gets, and whether the beds last."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..engine.declaration import Resource
from ..engine.formulas import Array
from ..engine.problem import Problem
from ..engine.run import Progress
from ..engine.stochastic.sampling import Batch, obstacle, random_batches
from ..scenario import Scenario
from ..text import Text
from .assessment import Assessment
from .verdicts import Crossings, Verdict

# Runs that are kept day by day, to be drawn.
SHOWN_RUNS = 20
_USUAL_RUNS, _USUAL_RUNS_BY_AGE = 500, 100
# The need for n beds varies by about √n, which passes the margin of a verdict below about 50.
_FEW_PEOPLE, _FEW_BEDS = 50_000, 50
# This many infections are a large outbreak in any population.
_ALWAYS_LARGE = 1000
# The share of runs that the beds named as needed cover.
_COVERED = 0.9
_SPREAD = {"q0.05": 0.05, "q0.25": 0.25, "median": 0.5, "q0.75": 0.75, "q0.95": 0.95}

_SMALL_POPULATION = Text("With so few people, chance matters.", "Com tão pouca gente, o acaso pesa.")
_SMALL_UNIT = Text("With so few beds, chance matters.", "Com tão poucos leitos, o acaso pesa.")


@dataclass(frozen=True)
class BedRisk:
    resource: Resource
    # From the end of the data on, if there are any, and with the scenario's own doubts.
    verdict: Verdict
    # The median of the days on which it runs out, among the runs in which it does.
    first_day: int | None
    # The runs that became large outbreaks, and the share of them in which it runs out.
    large_runs: int
    chance_if_large: float | None
    # By run: the most patients who need it on one day.
    peaks: Array
    # (shown run, day)
    shown: Array

    @property
    def needed(self) -> float:
        """The beds that are enough in nine runs out of ten."""
        return float(np.quantile(self.peaks, _COVERED, method="inverted_cdf"))


@dataclass(frozen=True)
class Chances:
    seed: int
    # The new infections that make an outbreak large.
    threshold: int
    # By run. A final size counts day 0's carriers and every infection up to the last day.
    final_sizes: Array
    large: NDArray[np.bool_]
    ended: NDArray[np.bool_]
    deaths: Array | None
    # (shown run, day): the infected at once.
    shown: Array
    risks: list[BedRisk]

    @property
    def runs(self) -> int:
        return len(self.final_sizes)

    @property
    def fizzled(self) -> NDArray[np.bool_]:
        """By run: whether it ended without becoming a large outbreak."""
        return self.ended & ~self.large

    @property
    def died_out(self) -> float:
        return float(self.fizzled.mean())

    @property
    def undecided(self) -> float:
        """The share that are still small on the last day, but have not ended."""
        return float((~self.ended & ~self.large).mean())


def runs_and_seed(scenario: Scenario) -> tuple[int, int]:
    """Those that the scenario names, or else the usual ones. Runs by age cost many times more."""
    choice = scenario.document.random
    return choice.runs or (_USUAL_RUNS_BY_AGE if scenario.bands else _USUAL_RUNS), choice.seed


def why_chance_matters(scenario: Scenario) -> Text | None:
    """A reason to look at random runs, if the scenario can have them and its people or beds are few."""
    problem = scenario.problem
    if obstacle(problem):
        return None
    if scenario.population_by_region.sum() <= _FEW_PEOPLE:
        return _SMALL_POPULATION
    capacities = (problem.by_stretch(resource.capacity) for resource in scenario.declaration.resources)
    return _SMALL_UNIT if any(((beds > 0) & (beds <= _FEW_BEDS)).any() for beds in capacities) else None


def large_outbreak(susceptible: float) -> int:
    """The new infections from which an outbreak counts as large.

    Outbreaks at exactly R = 1 reach a size of the order of S^(2/3), which therefore lies between the small
    ones and those that take off.
    """
    return max(1, math.ceil(min(susceptible ** (2 / 3), _ALWAYS_LARGE) - 1e-9))


def chances(assessment: Assessment, runs: int, seed: int, progress: Progress | None = None) -> Chances:
    """Draws the runs, and where full beds turn patients away draws them again with unlimited beds."""
    model, problem = assessment.model, assessment.scenario.problem
    outbreaks, demands = _Outbreaks(problem), [_Demand(assessment, one) for one in model.resources]
    samples: list[tuple[Problem, list[_Outbreaks | _Demand]]] = (
        [(problem, [outbreaks]), (problem.unlimited(), [*demands])]
        if model.rationing
        else [(problem, [outbreaks, *demands])]
    )
    done = 0
    for sample, readers in samples:
        for batch in random_batches(sample, runs, seed):
            for reader in readers:
                reader.read(batch)
            done += len(batch.infections)
            if progress:
                progress(done / (runs * len(samples)))
    return outbreaks.chances(seed, [demand.risk(outbreaks.threshold) for demand in demands])


def _keep(shown: list[Array], curves: Array) -> None:
    shown += list(curves[: SHOWN_RUNS - len(shown)])


class _Outbreaks:
    """Keeps what is needed of each run, so that memory does not grow with runs × days."""

    def __init__(self, problem: Problem) -> None:
        self._model = model = problem.model
        susceptible = [model.position[name] for name in model.named("susceptible")]
        self.threshold = large_outbreak(round(problem.initial[0, susceptible].sum()))
        self._ends: list[Array] = []
        self._shown: list[Array] = []

    def read(self, batch: Batch) -> None:
        carriers = batch.run.total(" + ".join(self._model.named("infected")))
        deaths = batch.run.total(self._model.series_formula("deaths") or "0")
        self._ends.append(np.array([carriers[:, 0], carriers[:, -1], batch.infections[:, -1], deaths[:, -1]]))
        _keep(self._shown, batch.run.total(self._model.series_formula("infected") or "0"))

    def chances(self, seed: int, risks: list[BedRisk]) -> Chances:
        first_carriers, last_carriers, infections, deaths = np.concatenate(self._ends, axis=1)
        return Chances(
            seed=seed,
            threshold=self.threshold,
            final_sizes=first_carriers + infections,
            large=infections >= self.threshold,
            ended=last_carriers == 0,
            deaths=deaths if self._model.series_formula("deaths") else None,
            shown=np.array(self._shown),
            risks=risks,
        )


class _Demand:
    """Likewise, of the need for one resource."""

    def __init__(self, assessment: Assessment, resource: Resource) -> None:
        self._assessment, self._resource = assessment, resource
        self._finding = next(one for one in assessment.findings if one.shortage.resource is resource)
        self._crossings: list[Crossings] = []
        self._peaks: list[Array] = []
        self._infections: list[Array] = []
        self._shown: list[Array] = []

    def read(self, batch: Batch) -> None:
        demand, ahead = batch.run.total(self._resource.demand), slice(self._assessment.since, None)
        self._crossings.append(Crossings.of(demand[:, ahead], self._finding.shortage.capacity[ahead]))
        self._peaks.append(demand[:, ahead].max(axis=1))
        self._infections.append(batch.infections[:, -1].copy())
        _keep(self._shown, demand)

    def risk(self, threshold: int) -> BedRisk:
        crossings = Crossings.joined(self._crossings)
        days = self._assessment.since + crossings.first_day[crossings.passes]
        # Chance can add a warning to the smooth curve's verdict, but cannot clear one or settle a doubt.
        verdict = crossings.verdict() if self._finding.kind == "enough" else crossings.verdict().doubted()
        large = np.concatenate(self._infections) >= threshold
        return BedRisk(
            resource=self._resource,
            verdict=verdict,
            first_day=int(np.median(days)) if days.size else None,
            large_runs=int(large.sum()),
            chance_if_large=float(crossings.passes[large].mean()) if large.any() else None,
            peaks=np.concatenate(self._peaks),
            shown=np.array(self._shown),
        )


def chance_summary(assessment: Assessment, found: Chances) -> dict[str, Any]:
    """As plain data. Shares run from 0 to 1."""

    def spread(values: Array | None) -> dict[str, float] | None:
        if values is None or not values.size:
            return None
        quantiles = np.quantile(values, list(_SPREAD.values()), method="inverted_cdf")
        return {"mean": float(values.mean()), **dict(zip(_SPREAD, quantiles.tolist(), strict=True))}

    def beds(risk: BedRisk) -> dict[str, Any]:
        return {
            "chance": risk.verdict.chance,
            "chance_if_large": risk.chance_if_large,
            "verdict": risk.verdict.kind,
            "date": None if risk.first_day is None else str(assessment.scenario.date(risk.first_day)),
            "needed": risk.needed,
            "peak_demand": spread(risk.peaks),
        }

    return {
        "died_out": found.died_out,
        "random": {
            "runs": found.runs,
            "seed": found.seed,
            "large_outbreak_from": found.threshold,
            "large": float(found.large.mean()),
            "undecided": found.undecided,
            "unfinished": float((~found.ended).mean()),
            "final_size": spread(found.final_sizes),
            "final_size_if_large": spread(found.final_sizes[found.large]),
            "deaths": spread(found.deaths),
            "resources": {risk.resource.name: beds(risk) for risk in found.risks},
        },
    }

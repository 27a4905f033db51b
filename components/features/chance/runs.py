"""Draws the runs, at once or as a job."""

from dataclasses import dataclass

from surto.components.charts.spec import Charts, charts_to_browser
from surto.components.jobs.work import Progress, unwatched
from surto.components.protocol.replies import AsJob, Localised
from surto.components.protocol.requests import ScenarioRequest
from surto.components.results.chance import (
    bed_figures,
    demand_runs,
    final_sizes,
    infected_runs,
    outbreak_figures,
)
from surto.components.results.figures import Figure
from surto.components.scenarios.limits import now_or_as_job, page_scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.chance import chances, runs_and_seed
from surto.models.engine.stochastic.kernel import is_compiled
from surto.models.engine.stochastic.sampling import check_runnable
from surto.models.scenario import Scenario
from surto.models.text import Text

# A random run costs about as much as this many smooth ones.
_SMOOTH_RUNS_EACH = 10
_COMPILING = Text(
    "Compiling random runs for this model, which is done only once…",
    "Compilando as simulações aleatórias deste modelo, o que só é feito uma vez…",
)
_DRAWING = Text("Drawing the runs…", "Sorteando as simulações…")


@dataclass(frozen=True)
class RandomRuns:
    beds: list[Figure]
    outbreak: list[Figure]
    charts: Charts


def _draw(scenario: Scenario, progress: Progress) -> RandomRuns:
    progress(None, _DRAWING if is_compiled(scenario.declaration) else _COMPILING)
    assessment = Assessment(scenario)
    found = chances(assessment, *runs_and_seed(scenario), lambda share: progress(share, _DRAWING))
    charts = [infected_runs(assessment, found), final_sizes(found), *demand_runs(assessment, found)]
    return RandomRuns(
        bed_figures(assessment, found), outbreak_figures(found), charts_to_browser(charts, scenario)
    )


def _runnable(request: ScenarioRequest) -> Scenario:
    scenario = page_scenario(request.document)
    check_runnable(scenario.problem)
    return scenario


def random_runs(request: ScenarioRequest) -> Localised[RandomRuns | AsJob]:
    scenario = _runnable(request)
    if not is_compiled(scenario.declaration):
        return AsJob("random-runs")
    size = _SMOOTH_RUNS_EACH * runs_and_seed(scenario)[0]
    return now_or_as_job("random-runs", scenario, size, lambda: _draw(scenario, unwatched))


def random_runs_job(request: ScenarioRequest, progress: Progress) -> Localised[RandomRuns]:
    return _draw(_runnable(request), progress)

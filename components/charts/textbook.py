"""What the textbook models add to the charts: the herd-immunity threshold, and the S–I phase plane."""

import math

import numpy as np

from surto.models.analysis.assessment import Assessment
from surto.models.catalog.textbook import HERD_THRESHOLD
from surto.models.engine.formulas import Array
from surto.models.text import Text

from .colours import compartment_colours
from .spec import BLACK, ChartSpec, Line, TimeScale

_THRESHOLD = Text("Herd-immunity threshold", "Limiar de imunidade coletiva")
_PLANE = Text("Phase plane: infected against susceptible", "Plano de fase: infectados por suscetíveis")
_PATH = Text("Infected", "Infectados")
_START = Text("Day 0", "Dia 0")
_SUSCEPTIBLE_AXIS = TimeScale(Text("Susceptible", "Suscetíveis"), 1)
_READING = Text(
    "Infections grow to the right of the threshold, and fall to its left.",
    "As infecções crescem à direita do limiar e caem à esquerda dele.",
)


def _threshold(assessment: Assessment) -> Array:
    """By day, the susceptible below which infections fall: N/R0, or everyone if they never grow."""
    return assessment.result.total(f"N * (1 - {HERD_THRESHOLD})")


def threshold_lines(assessment: Assessment) -> list[Line]:
    """A line and not a level, since it moves with each measure and dated change."""
    if not assessment.model.textbook:
        return []
    return [Line("threshold", _THRESHOLD, _threshold(assessment), BLACK, "dash", width=1.5, step=True)]


def phase_planes(assessment: Assessment, last_day: int | None = None) -> list[ChartSpec]:
    """The susceptible take the place of days on the horizontal axis."""
    if not assessment.model.textbook:
        return []
    days = slice(None if last_day is None else last_day + 1)
    susceptible, infected = (assessment.result[name][days] for name in "SI")
    # Whole people would make a small population's curve ragged.
    across, threshold = susceptible.round(2).tolist(), round(float(_threshold(assessment)[days][-1]), 2)
    colour, height = compartment_colours(assessment.model)["I"], np.array([0, max(infected.max(), 1)])
    lines = [
        Line("path", _PATH, infected, colour, days=across),
        Line("start", _START, infected[:1], BLACK, markers=True, days=across[:1]),
        Line("threshold", _THRESHOLD, height, BLACK, "dash", width=1.5, days=[threshold, threshold]),
    ]
    people = math.ceil(1.01 * assessment.scenario.value("N"))
    return [ChartSpec("phase-plane", _PLANE, lines, _READING, last_day=people, time_scale=_SUSCEPTIBLE_AXIS)]

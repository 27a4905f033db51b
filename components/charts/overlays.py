"""Several scenarios on one chart, lined up by their real dates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.comparison import pinned_assessments
from surto.models.scenario import Scenario
from surto.models.text import BLANK, Text

from .beds import resource_charts
from .spec import BLACK, ChartSpec, Line, shortened
from .standard import death_charts, infected_chart, reproduction_charts, standard_charts
from .timeline import effect_charts

_FAINT = "#a3aeb9"
_PINNED = Text("{line} ({name})")
_CAPACITY_OF = Text("Capacity ({name})", "Capacidade ({name})")
_DEMAND_FOR = Text("{resource}: demand", "{resource}: demanda")


@dataclass(frozen=True)
class Contender:
    name: Text
    colour: str
    assessment: Assessment
    pinned: bool = True


def _aligned(line: Line, source: Scenario, axis: Scenario) -> Line:
    """`line` of `source`, counting its days from the start of `axis`."""
    offset = (source.start - axis.start).days
    return replace(line, days=list(range(offset, offset + len(line.y)))) if offset else line


# Pinned assessments are the same objects from one step of a drag to the next.
@lru_cache(maxsize=4)
def _leading_lines(pinned: Assessment) -> dict[str, Line]:
    return {chart.name: chart.lines[0] for chart in standard_charts(pinned) if not chart.wide}


def with_first_pinned(charts: Sequence[ChartSpec], scenario: Scenario) -> list[ChartSpec]:
    """Adds to each chart, faintly, its leading line in the first pinned scenario."""
    pinned = pinned_assessments(scenario)
    if not pinned:
        return list(charts)
    source, lines = pinned[0].scenario, _leading_lines(pinned[0])

    def faint(chart: ChartSpec) -> list[Line]:
        line = lines.get(chart.name)
        if line is None or line.key != chart.lines[0].key:
            return []
        name = _PINNED.format(line=line.name, name=shortened(source.name or "", 24))
        ghost = Line("pinned", name, line.y, _FAINT, width=1.5, step=line.step)
        return [_aligned(ghost, source, scenario)]

    return [replace(chart, lines=[*chart.lines, *faint(chart)]) for chart in charts]


@lru_cache(maxsize=16)
def _compared_charts(assessment: Assessment) -> dict[str, ChartSpec]:
    demand = [
        replace(chart, title=_DEMAND_FOR.format(resource=chart.title))
        for chart in resource_charts(assessment)
    ]
    others = [
        infected_chart(assessment),
        *death_charts(assessment),
        *reproduction_charts(assessment),
    ]
    return {chart.name: chart for chart in (*demand, *others, *effect_charts(assessment))}


def _overlay(name: str, contenders: Sequence[Contender], axis: Scenario) -> ChartSpec:
    curves, capacities = [], []
    for index, contender in enumerate(contenders):
        if name not in (charts := _compared_charts(contender.assessment)):
            continue
        chart, source = charts[name], contender.assessment.scenario
        label = shortened(contender.name, 48)
        curve = Line(f"scenario-{index}", label, chart.lines[0].y, contender.colour, step=chart.lines[0].step)
        curves.append(_aligned(curve if contender.pinned else replace(curve, dash="dot"), source, axis))
        for line in chart.lines:
            if line.key == "capacity":
                shared, own = line, _CAPACITY_OF.format(name=label)
                capacity = replace(line, key=f"capacity-{index}", name=own, colour=contender.colour)
                capacities.append(_aligned(capacity, source, axis))
    if capacities and all(
        line.days == capacities[0].days and np.array_equal(line.y, capacities[0].y) for line in capacities
    ):
        capacities = [replace(capacities[0], key=shared.key, name=shared.name, colour=BLACK)]
    starts = [(contender.assessment.scenario.start - axis.start).days for contender in contenders]
    ends = [start + one.assessment.scenario.days for start, one in zip(starts, contenders, strict=True)]
    return replace(chart, lines=curves + capacities, note=BLANK, first_day=min(starts), last_day=max(ends))


def overlays(contenders: Sequence[Contender], axis: Scenario) -> list[ChartSpec]:
    """Each chart that any of them has, over all their dates. Days count from the start of `axis`."""
    names = dict.fromkeys(name for contender in contenders for name in _compared_charts(contender.assessment))
    return [_overlay(name, contenders, axis) for name in names]

"""A scenario's dated changes and measures, as marks on its charts and as charts of their own."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from surto.components.scenarios.digits import brief
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.past import last_observed_day
from surto.models.scenario import Scenario
from surto.models.scenario.document import Change
from surto.models.text import BLANK, Text, join_texts

from .spec import ChartSpec, Line, Shape, shortened, today_in

_MEASURE_COLOUR = "#7353b3"
# Past these many days with a change, their lines would hide the curves. The timeline still lists them.
_MOST_LINES = 15
# About as many notches as a small chart can show apart.
_MOST_NOTCHES = 60
_MOST_NAMED_A_DAY = 3
_LABEL_LETTERS = 26
_MOST_STATES = 3


def _where(label: Text, scenario: Scenario, regions: Sequence[str] | None) -> Text:
    """The label, followed by the regions to which it is limited."""
    if not regions or scenario.territory is None:
        return label
    chosen = scenario.territory.find_all(regions, "regions")
    inside = list(compress(scenario.territory.regions, chosen))
    states = sorted({region.state or "" for region in inside})
    whole = all(states) and len(inside) == sum(one.state in states for one in scenario.territory.regions)
    if whole and len(states) <= _MOST_STATES:
        where = Text(", ".join(states))
    elif len(inside) == 1:
        where = shortened(inside[0].name, _LABEL_LETTERS)
    else:
        where = Text("{n} regions", "{n} regiões").format(n=len(inside))
    return Text("{label} · {where}" if label.en else "{where}").format(label=label, where=where)


def _what_changes(scenario: Scenario, values: Mapping[str, object]) -> Text:
    if len(values) != 1:
        return Text("{n} changes", "{n} mudanças").format(n=len(values)) if values else BLANK
    [(name, value)] = values.items()
    parameter = scenario.declaration.parameter[name]
    if not isinstance(value, float | int):
        return parameter.label
    if value in parameter.choices:
        return parameter.choices[value]
    unit = "%" if parameter.unit.en == "%" else ""
    return Text("{label}: {value}{unit}").format(label=parameter.label, value=brief(value), unit=unit)


def _change_marks(scenario: Scenario) -> list[Shape]:
    by_day: dict[float, list[Change]] = defaultdict(list)
    for change, setting in zip(scenario.document.changes, scenario.setup.settings, strict=True):
        if (day := float(setting.day[0])) <= scenario.days:
            by_day[day].append(change)
    days = sorted(by_day)
    if len(days) > _MOST_LINES:
        apart = {round(day / scenario.days * _MOST_NOTCHES): day for day in days}
        return [
            Shape(day=day, notch=True) for day in (days if len(days) <= _MOST_NOTCHES else apart.values())
        ]

    def label(changes: Sequence[Change]) -> Text:
        if len(changes) > _MOST_NAMED_A_DAY:
            return Text("{n} changes", "{n} mudanças").format(n=len(changes))
        names = [
            _where(one.label or _what_changes(scenario, one.set), scenario, one.regions) for one in changes
        ]
        return join_texts([name for name in names if name.en], "; ")

    return [Shape(day=day, label=label(by_day[day])) for day in days]


def _measure_spans(scenario: Scenario) -> list[Shape]:
    return [
        Shape(
            day=float(days.start[0]),
            until=min(float(days.end[0]), scenario.days),
            label=_where(Text(written.name), scenario, written.regions),
            colour=_MEASURE_COLOUR,
        )
        for written, days in zip(scenario.document.measures, scenario.setup.measures, strict=True)
        if days.start[0] < scenario.days
    ]


def marked(charts: Sequence[ChartSpec], scenario: Scenario) -> list[ChartSpec]:
    """With the scenario's measures and changes, and with today if it has data."""
    marks = [*_measure_spans(scenario), *_change_marks(scenario)]
    today = None if last_observed_day(scenario) is None else today_in(scenario)
    if not marks and today is None:
        return list(charts)
    return [replace(chart, shapes=[*chart.shapes, *marks], today=today) for chart in charts]


def effect_charts(assessment: Assessment) -> list[ChartSpec]:
    """The combined effect of the measures, if there are any."""
    if assessment.restriction is None:
        return []
    cut = Text("Contacts cut, %", "Redução de contatos, %")
    return [
        ChartSpec(
            "restriction",
            Text("Contacts cut by measures, %", "Contatos reduzidos pelas medidas, %"),
            [Line("restriction", cut, assessment.restriction, _MEASURE_COLOUR, step=True, fill=True)],
            Text("Measures that overlap multiply.", "Medidas simultâneas se multiplicam."),
            decimals=1,
            least_top=100,
        )
    ]


def lever_charts(assessment: Assessment) -> list[ChartSpec]:
    """The value in force of the parameter that measures act on, unless it differs by band or region."""
    model = assessment.model
    if model.lever is None:
        return []
    parameter = model.parameter[model.lever.parameter]
    problem = assessment.result.run.problem
    values = problem.values[parameter.name]
    if values[0, 0].size > 1:
        return []
    by_day = np.broadcast_to(problem.daily(values).reshape(-1), problem.days + 1)
    title = Text("{label}, {unit}") if parameter.unit.en else Text("{label}")
    return [
        ChartSpec(
            "lever",
            title.format(label=parameter.label, unit=parameter.unit),
            [Line("lever", parameter.label, by_day, step=True)],
            Text("In force, after changes and measures.", "Em vigor, após mudanças e medidas."),
            decimals=2,
        )
    ]

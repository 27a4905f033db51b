"""A scenario's dated changes and measures, as marks on its charts and as charts of their own."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from surto.components.scenarios.digits import brief
from surto.models.analysis.assessment import Assessment
from surto.models.scenario import Scenario
from surto.models.text import BLANK, Text

from .spec import ChartSpec, Line, Shape, shortened

_MEASURE_COLOUR = "#7353b3"
# Past these many days with a change, names and then whole lines would hide the curves.
_MOST_NAMED = 4
_MOST_LINES = 8
# About as many notches as a small chart can show apart.
_MOST_NOTCHES = 60
_MOST_NUMBERED = 15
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


def _named_days(scenario: Scenario) -> dict[float, Text]:
    """In order of time. Empty if there are more than a chart can number; the timeline still lists them."""
    named: dict[float, Text] = {}
    for change, setting in zip(scenario.document.changes, scenario.setup.settings, strict=False):
        if (label := change.label) and (day := float(setting.day[0])) <= scenario.days:
            label = _where(label, scenario, change.regions)
            named[day] = Text("{one}; {other}").format(one=named[day], other=label) if day in named else label
    return dict(sorted(named.items())) if len(named) <= _MOST_NUMBERED else {}


def _what_changes(scenario: Scenario, values: Mapping[str, object], before: Collection[str]) -> Text:
    """The parameter and its new value; the value alone if the mark before names that same parameter."""
    if len(values) != 1:
        return Text("{n} changes", "{n} mudanças").format(n=len(values)) if values else BLANK
    [(name, value)] = values.items()
    parameter = scenario.declaration.parameter[name]
    label = shortened(parameter.label, _LABEL_LETTERS)
    if not isinstance(value, float | int):
        return label
    if value in parameter.choices:
        return shortened(parameter.choices[value], _LABEL_LETTERS)
    # The value leads, so that it stands at its own line and not over a later one.
    pattern = Text("{value}{unit}" if list(before) == [name] else "{value}{unit} · {label}")
    return pattern.format(label=label, value=brief(value), unit="%" if parameter.unit.en == "%" else "")


def _change_marks(scenario: Scenario, numbered: Collection[float]) -> list[Shape]:
    values: dict[float, dict[str, object]] = defaultdict(dict)
    scopes: dict[float, list[list[str] | None]] = defaultdict(list)
    for change, setting in zip(scenario.document.changes, scenario.setup.settings, strict=True):
        if (day := float(setting.day[0])) <= scenario.days and day not in numbered:
            # Two changes of one day may give two regions different values.
            values[day] |= {name: None if name in values[day] else new for name, new in change.set.items()}
            scopes[day].append(change.regions)
    days = sorted(values)
    if len(days) > _MOST_LINES:
        apart = {round(day / scenario.days * _MOST_NOTCHES): day for day in days}
        return [
            Shape(day=day, notch=True) for day in (days if len(days) <= _MOST_NOTCHES else apart.values())
        ]
    if len(days) > _MOST_NAMED:
        return [Shape(day=day) for day in days]

    def mark(day: float, before: Collection[str]) -> Shape:
        regions = [name for scope in scopes[day] for name in scope or ()] if all(scopes[day]) else None
        return Shape(day=day, label=_where(_what_changes(scenario, values[day], before), scenario, regions))

    return [mark(day, values[days[index - 1]] if index else ()) for index, day in enumerate(days)]


def _measure_spans(scenario: Scenario) -> list[Shape]:
    return [
        Shape(
            day=float(days.start[0]),
            until=min(float(days.end[0]), scenario.days),
            label=_where(shortened(written.name, _LABEL_LETTERS), scenario, written.regions),
            colour=_MEASURE_COLOUR,
        )
        for written, days in zip(scenario.document.measures, scenario.setup.measures, strict=True)
        if days.start[0] < scenario.days
    ]


def marked(charts: Sequence[ChartSpec], scenario: Scenario) -> list[ChartSpec]:
    named = _named_days(scenario)
    numbers = [Shape(day=day, label=Text(str(number)), numbered=True) for number, day in enumerate(named, 1)]
    key = [Text("{name} ({date})").format(date=scenario.date(day), name=name) for day, name in named.items()]
    marks = [*_measure_spans(scenario), *_change_marks(scenario, named), *numbers]
    if not marks:
        return list(charts)
    return [replace(chart, shapes=[*chart.shapes, *marks], key=key) for chart in charts]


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

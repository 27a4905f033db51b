"""What went into a scenario, as rows of text: its values with their sources, and its timeline."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from surto.components.results.regions import region_names
from surto.components.scenarios.digits import as_typed
from surto.components.scenarios.relevance import parameters_in_use
from surto.models.engine.parameters import Parameter
from surto.models.places import find_place
from surto.models.scenario import Scenario
from surto.models.scenario.provenance import counts_beds, figure_source, source_notes
from surto.models.text import BLANK, Language, Text, format_date, join_texts

_AUTOMATIC = Text("worked out by the model", "calculado pelo modelo")
_ASSUMED = Text("Assumed", "Suposto")
_WRITTEN = Text("Set for this scenario", "Definido neste cenário")
_FITTED = Text("Fitted to the data", "Ajustado aos dados")
_DISEASE = Text("Disease", "Doença")
_OF_DISEASE = Text("From the disease: {disease}", "Da doença: {disease}")
_RANGE = Text("range: {low} to {high}", "intervalo: de {low} a {high}")
_FEWER = Text("{name}: {strength}% fewer contacts", "{name}: {strength}% menos contatos")


@dataclass(frozen=True)
class Assumption:
    label: str
    symbol: str
    value: str
    source: Text
    edited: bool
    # For a spreadsheet: the value as a number where it is one, and the ends of its range.
    exact: object
    unit: Text = BLANK
    range: Sequence[float] | None = None


def _worded(value: object, language: Language) -> str:
    if value is None:
        return _AUTOMATIC(language)
    if isinstance(value, Mapping):
        return "; ".join(f"{name}: {_worded(part, language)}" for name, part in value.items())
    if isinstance(value, Sequence):
        return "; ".join(_worded(part, language) for part in value)
    return as_typed(float(str(value)))(language)


def _named(scenario: Scenario, written: str) -> str:
    """The region or state that a document names, perhaps by its code."""
    assert scenario.territory is not None
    first, *others = scenario.territory.find(written, "").nonzero()[0]
    if others:
        return find_place(written).name("pt")
    return region_names(scenario)[int(first)]


def _only_in(scenario: Scenario, regions: Sequence[str] | None, language: Language) -> list[str]:
    if not regions:
        return []
    names = ", ".join(_named(scenario, name) for name in regions)
    return [Text("only in {names}", "só em {names}")(language, names=names)]


def _with_unit(parameter: Parameter, value: object, language: Language) -> str:
    if isinstance(value, float | int) and value in parameter.choices:
        return f"{parameter.choices[value](language)} ({_worded(value, language)})"
    unit = BLANK if value is None else parameter.unit
    return f"{_worded(value, language)} {unit(language)}".strip()


def _assumption(scenario: Scenario, parameter: Parameter, language: Language) -> Assumption:
    name, value = parameter.name, scenario.value(parameter.name)
    edited = value != scenario.default(name)
    if edited:
        source = _origin(scenario, f"parameters.{name}")
    elif scenario.disease and name in scenario.locality.from_disease:
        source = _OF_DISEASE.format(disease=scenario.disease.label)
    elif parameter.from_place and scenario.origin(name) != "default":
        source = figure_source(scenario, parameter)
    else:
        source = parameter.source or _ASSUMED
    text = _with_unit(parameter, value, language)
    if ends := scenario.document.uncertainty.ranges.get(name):
        text += f" ({_RANGE(language, low=ends[0], high=ends[1])})"
    exact = _exact(value, language)
    return Assumption(
        parameter.label(language), parameter.symbol, text, source, edited, exact, parameter.unit, ends
    )


def _exact(value: object, language: Language) -> object:
    return value if isinstance(value, float | int) else _worded(value, language)


def _origin(scenario: Scenario, field: str) -> Text:
    """Of a value that the scenario writes."""
    fitted, choice = scenario.document.fitted, scenario.document.fit
    return _FITTED if fitted and choice and any(free.field == field for free in choice.free) else _WRITTEN


def assumptions(scenario: Scenario, language: Language) -> dict[Text, list[Assumption]]:
    """By the groups of the page's controls."""
    model = scenario.declaration
    groups: dict[Text, list[Assumption]] = {}
    if disease := scenario.disease:
        name, sources = disease.label(language), join_texts([disease.note, *disease.sources], " ")
        groups[_DISEASE] = [Assumption(_DISEASE(language), "", name, sources, False, name)]
    for parameter in parameters_in_use(scenario):
        groups.setdefault(parameter.group, []).append(_assumption(scenario, parameter, language))
    for part in model.compartments:
        count: object = (scenario.document.initial or {}).get(part.name)
        if isinstance(count, Mapping):
            count = {_named(scenario, name): people for name, people in count.items()}
        else:
            count = scenario.counts.get(part.name)
        if count:
            edited = count != model.initial.get(part.name)
            source = _origin(scenario, f"initial.{part.name}") if edited else _ASSUMED
            text, exact = _worded(count, language), _exact(count, language)
            row = Assumption(part.label(language), part.name, text, source, edited, exact)
            groups.setdefault(Text("People on day 0", "Pessoas no dia 0"), []).append(row)
    return groups


def place_notes(scenario: Scenario) -> list[Text]:
    place = None if scenario.territory else scenario.location
    if not (place or scenario.territory):
        return []
    notes = source_notes(scenario)
    beds = scenario.document.beds
    if counts_beds(scenario) and (place or (scenario.territory and scenario.territory.outlines)):
        public = Text("public (SUS) beds", "leitos públicos (SUS)")
        sector = public if beds.sector == "public" else Text("all beds", "todos os leitos")
        counted = Text(
            "Counted from the place's data: {sector}, with {free}% of them free.",
            "Contados nos dados do local: {sector}, com {free}% deles livres.",
        )
        notes.append(counted.format(sector=sector, free=beds.free))
    return notes


def timeline(scenario: Scenario, language: Language) -> list[tuple[str, str]]:
    """When and what, in the order of their first days."""

    def when(day: float) -> str:
        return format_date(scenario.date(day), language)

    events = []
    for written, measure in zip(scenario.document.measures, scenario.setup.measures, strict=True):
        start, end = float(measure.start[0]), float(measure.end[0])
        period = Text("From {start}", "A partir de {start}")(language, start=when(start))
        if math.isfinite(end):
            lifted = Text("{period}; lifted on {end}", "{period}; suspensa em {end}")
            period = lifted(language, period=period, end=when(end))
        name = written.name or Text("Measure", "Medida")
        what = _FEWER(language, name=name, strength=written.strength)
        events.append((start, period, " · ".join([what, *_only_in(scenario, written.regions, language)])))
    for change, setting in zip(scenario.document.changes, scenario.setup.settings, strict=False):
        day = float(setting.day[0])
        period = Text("From {start}", "A partir de {start}")(language, start=when(day))
        parts = [change.label(language)] if change.label else []
        for key, value in change.set.items():
            parameter = scenario.declaration.parameter[key]
            parts.append(f"{parameter.label(language)}: {_with_unit(parameter, value, language)}")
        events.append((day, period, " · ".join([*parts, *_only_in(scenario, change.regions, language)])))
    return [(period, what) for _, period, what in sorted(events, key=lambda event: event[0])]

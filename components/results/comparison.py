"""The pinned scenarios beside the present one, as plain data for the page and for print."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from surto.components.charts.overlays import Contender, overlays
from surto.components.charts.spec import BLACK, PALETTE, ChartSpec, style
from surto.components.scenarios.digits import as_typed
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.comparison import (
    Outcome,
    alternatives,
    assumed_values,
    chosen_comparison,
    outcomes,
    pinned_assessments,
)
from surto.models.analysis.findings import overall_tone, worst
from surto.models.analysis.outcomes import whole_outcome
from surto.models.analysis.verdicts import LABELS, Tone
from surto.models.engine.declaration import Alternatives
from surto.models.scenario import Scenario
from surto.models.text import BLANK, Text, join_texts, rounded

_PRESENT = Text("Current scenario", "Cenário atual")
_MOST_LISTED = 5
_ASSUMED = Text(
    "The scenario leaves “{label}” at 0, so {value} is assumed here. Type your own to replace it.",
    "O cenário deixa “{label}” em 0; por isso, supõe-se aqui {value}. Digite o seu valor para substituí-lo.",
)
_REFERENCE = Text("Differences are from “{name}”.", "As diferenças são em relação a “{name}”.")
_OTHER_PERIOD = Text(
    "“{name}” runs from {first} to {last}, and the reference does not. "
    "Their totals are not comparable, so no difference is given.",
    "“{name}” vai de {first} a {last}, e a referência não. "
    "Os totais não são comparáveis; a diferença é omitida.",
)
_OTHER_MODEL = Text(
    "“{name}” uses another model, {model}. Its totals are not comparable, so no difference is given.",
    "“{name}” usa outro modelo, {model}. Os totais não são comparáveis; a diferença é omitida.",
)
_OTHER_PEOPLE = Text(
    "“{name}” is for another place or population, which accounts for part of the difference.",
    "“{name}” é de outro local ou população, o que explica parte da diferença.",
)
_DOUBT = Text("“{name}” is in doubt. {doubt}", "Há dúvidas sobre “{name}”. {doubt}")
_UNFINISHED = Text(
    "“At least” marks a figure that the horizon cuts short. A plan that only delays the wave can look "
    "better than it is: lengthen the horizons before choosing.",
    "“Pelo menos” marca um valor cortado pelo horizonte. Um plano que só adia a onda pode parecer "
    "melhor do que é: amplie os horizontes antes de escolher.",
)


@dataclass(frozen=True)
class Cell:
    value: Text
    difference: Text = BLANK
    tone: Tone = "plain"


@dataclass(frozen=True)
class Row:
    name: str
    label: Text
    cells: Sequence[Cell]


@dataclass(frozen=True)
class ComparisonTable:
    """One column a scenario; the first is the reference. `notes` belong with it wherever it is shown."""

    columns: Sequence[Text]
    colours: Sequence[str]
    rows: Sequence[Row]
    notes: Sequence[Text]


def _obstacle(contender: Contender, reference: Scenario) -> Text | None:
    """Why its totals cannot be set against the reference's."""
    scenario = contender.assessment.scenario
    if scenario.model != reference.model:
        return _OTHER_MODEL.format(name=contender.name, model=scenario.declaration.title)
    if (scenario.start, scenario.days) != (reference.start, reference.days):
        return _OTHER_PERIOD.format(
            name=contender.name, first=scenario.start, last=scenario.date(scenario.days)
        )
    return None


def _cell(outcome: Outcome | None, reference: Outcome | None) -> Cell:
    if outcome is None:
        return Cell(Text("—"))
    whole = whole_outcome(outcome.name, outcome.value)
    value = rounded(whole)
    if outcome.unfinished:
        value = Text("at least {n}", "pelo menos {n}").format(n=value)
    if reference is None:
        return Cell(value)
    # From the rounded figures, so that the table adds up as printed.
    base = whole_outcome(reference.name, reference.value)
    gap = whole - base
    slight = abs(gap) <= base / 1000
    difference = Text("same", "igual")
    if gap:
        sign = "+" if gap > 0 else "−"
        pattern = Text("{sign}{n} ({sign}{share}%)") if base and not slight else Text("{sign}{n}")
        share = rounded(100 * abs(gap) / base, 1) if base else BLANK
        difference = pattern.format(sign=sign, n=rounded(abs(gap)), share=share)
    if outcome.unfinished or reference.unfinished:
        return Cell(value, Text("{difference} so far", "{difference} até aqui").format(difference=difference))
    return Cell(value, difference, "plain" if slight else "alarm" if gap > 0 else "good")


def _verdict(assessment: Assessment) -> Cell:
    kind = worst(assessment.findings)
    return Cell(LABELS[kind] if kind else Text("—"), tone=overall_tone(assessment.findings))


def _assumptions(scenario: Scenario, reference: Scenario) -> Text:
    """What sets a scenario apart from the reference."""
    if scenario is reference:
        return Text("The reference", "A referência")
    if scenario.model != reference.model:
        return scenario.declaration.title
    own, base = scenario.document, reference.document
    parts = [scenario.location.label] if scenario.location and own.place != base.place else []
    if own.disease != base.disease:
        parts.append(
            scenario.disease.label if scenario.disease else Text("No named disease", "Sem doença definida")
        )
    if own.territory != base.territory:
        territory = scenario.territory
        parts.append(Text("Territory", "Território") if territory else Text("No territory", "Sem território"))
    if bool(scenario.bands) != bool(reference.bands) or own.ages != base.ages:
        parts.append(Text("Age settings", "Definições por idade"))
    if own.measures != base.measures:
        names = ", ".join(shown.name or "—" for shown in own.measures[:_MOST_LISTED])
        names += ", …" if len(own.measures) > _MOST_LISTED else ""
        listed = Text("Measures: {names}", "Medidas: {names}").format(names=names)
        parts.append(listed if names else Text("No measures", "Sem medidas"))
    if own.changes != base.changes:
        parts.append(Text("Dated changes: {n}", "Mudanças com data: {n}").format(n=len(own.changes)))
    # What a disease fills in follows from it and from the place, which are named above.
    implied = {*scenario.locality.from_disease, *reference.locality.from_disease} - {
        *own.parameters,
        *base.parameters,
    }
    for parameter in scenario.declaration.parameters:
        value = scenario.value(parameter.name)
        if value != reference.value(parameter.name) and parameter.name not in implied:
            shown = parameter.choices.get(value, as_typed(value)) if isinstance(value, float | int) else "…"
            parts.append(Text("{label}: {value}").format(label=parameter.label, value=shown))
    if scenario.counts != reference.counts:
        parts.append(Text("People on day 0", "Pessoas no dia 0"))
    if (scenario.start, scenario.days) != (reference.start, reference.days):
        parts.append(Text("Dates", "Datas"))
    if len(parts) > _MOST_LISTED:
        parts[_MOST_LISTED:] = [Text("and {n} more", "e mais {n}").format(n=len(parts) - _MOST_LISTED)]
    return join_texts(parts, "; ") if parts else Text("—")


def _table(contenders: Sequence[Contender], like_for_like: bool = False) -> ComparisonTable:
    """Alternatives are `like_for_like`: they share dates and people, even where their models differ."""
    scenarios = [contender.assessment.scenario for contender in contenders]
    reference = scenarios[0]
    found = [{outcome.name: outcome for outcome in outcomes(one.assessment)} for one in contenders]
    obstacles = [None if like_for_like else _obstacle(contender, reference) for contender in contenders]
    bases = [{} if obstacle or not index else found[0] for index, obstacle in enumerate(obstacles)]
    labels = {name: outcome.label for column in found for name, outcome in column.items()}
    rows = [
        Row(
            name,
            label,
            [_cell(own.get(name), base.get(name)) for own, base in zip(found, bases, strict=True)],
        )
        for name, label in labels.items()
    ]
    if any(one.assessment.findings for one in contenders):
        rows.append(Row("verdict", Text("Beds", "Leitos"), [_verdict(one.assessment) for one in contenders]))
    differing = [Cell(_assumptions(scenario, reference)) for scenario in scenarios]
    if not like_for_like:
        rows.append(Row("assumptions", Text("What differs", "O que difere"), differing))
    notes = [_REFERENCE.format(name=contenders[0].name), *filter(None, obstacles)]
    notes += [
        _OTHER_PEOPLE.format(name=contender.name)
        for contender, scenario, obstacle in zip(contenders, scenarios, obstacles, strict=True)
        if not obstacle and scenario.value("N") != reference.value("N")
    ]
    doubted = [one for one in contenders if one.pinned and one.assessment.doubts and not like_for_like]
    notes += [_DOUBT.format(name=one.name, doubt=one.assessment.doubts[0]) for one in doubted]
    if any(outcome.unfinished for column in found for outcome in column.values()):
        notes.append(_UNFINISHED)
    return ComparisonTable([one.name for one in contenders], [one.colour for one in contenders], rows, notes)


def _ready_comparison(
    scenario: Scenario, comparison: Alternatives
) -> tuple[ComparisonTable, list[ChartSpec]]:
    rivals = [
        Contender(name, style(index)[0], rival)
        for index, (name, rival) in enumerate(alternatives(scenario, comparison))
    ]
    table = _table(rivals, like_for_like=True)
    assumed = [
        _ASSUMED.format(label=scenario.declaration.parameter[name].label, value=value)
        for name, value in assumed_values(scenario, comparison).items()
    ]
    return replace(table, notes=[*assumed, *table.notes]), overlays(rivals, scenario)


def comparison_section(assessment: Assessment) -> tuple[ComparisonTable, list[ChartSpec]] | None:
    """The alternatives if asked for, else the pins, else None. Days count from the assessment's start."""
    if comparison := chosen_comparison(assessment.scenario):
        return _ready_comparison(assessment.scenario, comparison)
    contenders = [
        Contender(Text(pinned.scenario.name or ""), colour, pinned)
        for pinned, colour in zip(pinned_assessments(assessment.scenario), PALETTE, strict=False)
    ]
    if not contenders:
        return None
    contenders.append(Contender(_PRESENT, BLACK, assessment, pinned=False))
    return _table(contenders), overlays(contenders, assessment.scenario)

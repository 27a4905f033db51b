"""What the Ages view shows and exports, band by band."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from surto.components.protocol.replies import Problem
from surto.models.analysis.assessment import Assessment
from surto.models.errors import InputError
from surto.models.reading.dates import parse_date
from surto.models.scenario import Scenario
from surto.models.scenario.age_edits import mixing_of
from surto.models.text import BLANK, Language, Text, rounded
from surto.models.writing import Table

POPULATION = "ages.population"
TITLE = Text("Ages", "Idades")
BAND = Text("Age", "Idade")
PEOPLE = Text("Population", "População")
EVERYONE = Text("All ages", "Todas")
PER_100K = Text("Per 100,000", "Por 100 mil")

_CONTACTS = Text(
    "On {date} a person meets {mean} others a day on average. Those aged {band} meet the most, {most}.",
    "Em {date}, uma pessoa encontra em média {mean} outras por dia. A faixa de {band} anos é a que mais "
    "encontra: {most}.",
)
_OUTSIDE = Text(
    "Choose a date from {first} to {last}. The first day is shown.",
    "Escolha uma data de {first} a {last}. A tabela mostra o primeiro dia.",
)


@dataclass(frozen=True)
class AgeColumn:
    field: str
    label: Text
    unit: Text
    values: list[float | None]


@dataclass(frozen=True)
class AgeOutcome:
    """Each list ends with all ages together. A band with nobody has no rate."""

    name: str
    label: Text
    counts: list[float]
    rates: list[float | None]


@dataclass(frozen=True)
class Contacts:
    matrix: list[list[float]]
    highest: float
    date: dt.date
    summary: Text
    error: Problem | None


def by_band(scenario: Scenario, field: str) -> list[float | None]:
    """The population or a parameter, before any change. None where the model works it out."""
    value = (
        scenario.population_by_band
        if field == POPULATION
        else scenario.value(field.removeprefix("parameters."))
    )
    return list(np.broadcast_to(value, len(scenario.bands)).tolist())


def input_columns(scenario: Scenario) -> list[AgeColumn]:
    described = {POPULATION: (PEOPLE, BLANK)} | {
        f"parameters.{parameter.name}": (parameter.label, parameter.unit)
        for parameter in scenario.declaration.parameters
        if parameter.by_band and parameter.needs in (None, "ages")
    }
    return [AgeColumn(field, *words, by_band(scenario, field)) for field, words in described.items()]


def outcomes(assessment: Assessment) -> list[AgeOutcome]:
    people = np.asarray(assessment.scenario.population_by_band).tolist()
    found = []
    for statistic, values in assessment.by_age:
        counts = [*values.tolist(), float(values.sum())]
        sizes = zip(counts, [*people, sum(people)], strict=True)
        rates = [1e5 * count / size if size else None for count, size in sizes]
        found.append(AgeOutcome(statistic.name, statistic.label, counts, rates))
    return found


def contacts_on(scenario: Scenario, date: str) -> Contacts:
    try:
        day = (parse_date(date, "date") - scenario.start).days if date else 0
    except InputError:
        day = -1
    error = None
    if not 0 <= day <= scenario.days:
        day, error = (
            0,
            Problem("date", _OUTSIDE.format(first=scenario.start, last=scenario.date(scenario.days))),
        )
    matrix = scenario.contact_matrix(day)
    daily = matrix.sum(axis=1)
    summary = _CONTACTS.format(
        date=scenario.date(day),
        mean=rounded(float(np.average(daily, weights=scenario.population_by_band)), 1),
        band=scenario.bands[int(daily.argmax())],
        most=rounded(float(daily.max()), 1),
    )
    # Life as usual sets the colours, so that a closure shows as fading.
    highest = float(max(matrix.max(), mixing_of(scenario).contacts.sum(axis=0).max()))
    return Contacts(matrix.round(4).tolist(), highest, scenario.date(day), summary, error)


def age_table(assessment: Assessment, language: Language) -> Table:
    scenario = assessment.scenario
    people = np.asarray(scenario.population_by_band).tolist()
    # A spreadsheet would make a date of 5-9.
    spans = [band.replace("–", Text(" to ", " a ")(language)) for band in scenario.bands]
    table = {BAND(language): [*spans, "Total"], PEOPLE(language): [*people, sum(people)]}
    for outcome in outcomes(assessment):
        table[outcome.label(language)] = outcome.counts
        table[f"{outcome.label(language)} ({PER_100K(language).lower()})"] = outcome.rates
    return table

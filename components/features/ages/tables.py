"""What the Ages view shows and exports, band by band."""

import datetime as dt
from typing import Any

import numpy as np

from surto.models.analysis.assessment import Assessment
from surto.models.scenario import Scenario
from surto.models.scenario.age_edits import mixing_of
from surto.models.text import Language, Text, rounded
from surto.models.writing import Table

POPULATION = "ages.population"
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


def by_band(scenario: Scenario, field: str) -> list[float | None]:
    """The population or a parameter, before any change. None where the model works it out."""
    value = (
        scenario.population_by_band
        if field == POPULATION
        else scenario.value(field.removeprefix("parameters."))
    )
    return list(np.broadcast_to(value, len(scenario.bands)).tolist())


def input_columns(scenario: Scenario, language: Language) -> list[dict[str, object]]:
    described = {POPULATION: (PEOPLE(language), "")} | {
        f"parameters.{parameter.name}": (parameter.label(language), parameter.unit(language))
        for parameter in scenario.declaration.parameters
        if parameter.by_band and parameter.needs in (None, "ages")
    }
    return [
        {"field": field, "label": label, "unit": unit, "values": by_band(scenario, field)}
        for field, (label, unit) in described.items()
    ]


def outcomes(assessment: Assessment, language: Language) -> list[dict[str, Any]]:
    """Each list ends with all ages together. A band with nobody has no rate."""
    people = np.asarray(assessment.scenario.population_by_band).tolist()
    found = []
    for statistic, values in assessment.by_age:
        counts = [*values.tolist(), float(values.sum())]
        sizes = zip(counts, [*people, sum(people)], strict=True)
        rates = [1e5 * count / size if size else None for count, size in sizes]
        found.append(
            {"name": statistic.name, "label": statistic.label(language), "counts": counts, "rates": rates}
        )
    return found


def contacts_on(scenario: Scenario, date: str, language: Language) -> dict[str, object]:
    try:
        day = (dt.date.fromisoformat(date) - scenario.start).days if date else 0
    except ValueError:
        day = -1
    error = ""
    if not 0 <= day <= scenario.days:
        day, error = 0, _OUTSIDE(language, first=scenario.start, last=scenario.date(scenario.days))
    matrix = scenario.contact_matrix(day)
    daily = matrix.sum(axis=1)
    summary = _CONTACTS(
        language,
        date=scenario.date(day),
        mean=rounded(float(np.average(daily, weights=scenario.population_by_band)), 1),
        band=scenario.bands[int(daily.argmax())],
        most=rounded(float(daily.max()), 1),
    )
    return {
        "matrix": matrix.round(4).tolist(),
        # Life as usual sets the colours, so that a closure shows as fading.
        "highest": float(max(matrix.max(), mixing_of(scenario).contacts.sum(axis=0).max())),
        "date": scenario.date(day).isoformat(),
        "summary": summary,
        "error": error,
    }


def age_table(assessment: Assessment, language: Language) -> Table:
    scenario = assessment.scenario
    people = np.asarray(scenario.population_by_band).tolist()
    # A spreadsheet would make a date of 5-9.
    spans = [band.replace("–", Text(" to ", " a ")(language)) for band in scenario.bands]
    table = {BAND(language): [*spans, "Total"], PEOPLE(language): [*people, sum(people)]}
    for outcome in outcomes(assessment, language):
        table[outcome["label"]] = outcome["counts"]
        table[f"{outcome['label']} ({PER_100K(language).lower()})"] = outcome["rates"]
    return table

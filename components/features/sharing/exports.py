"""A scenario's results as tables for a spreadsheet."""

import datetime as dt
import math
from collections.abc import Iterator, Mapping

from surto.components.results.figures import is_peak
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.notices import notices
from surto.models.analysis.summary import summary
from surto.models.text import Language, Text, rounded
from surto.models.writing import Table

_FIGURES = {
    "name": Text("Scenario", "Cenário"),
    "model": Text("Model", "Modelo"),
    "start": Text("First day", "Primeiro dia"),
    "end": Text("Last day", "Último dia"),
    "outbreak": Text("There is an outbreak", "Há surto"),
    "R0": Text("Real R0", "R0 real"),
    "growth_rate": Text("Growth rate at the start, a day", "Taxa de crescimento no início, ao dia"),
    "doubling_time": Text("Days to double at the start", "Dias para dobrar no início"),
    "halving_time": Text("Days to halve at the start", "Dias para cair à metade no início"),
    "peak_infected": Text("Most infected at once in the period", "Máximo de infectados no período"),
    "peak_day": Text("Day of the peak", "Dia do pico"),
    "peak_date": Text("Date of the peak", "Data do pico"),
    "still_rising": Text("Still rising on the last day", "Ainda cresce no último dia"),
    "rebound_date": Text("Rises again from", "Volta a subir em"),
    "deaths": Text("Deaths", "Óbitos"),
    "deaths_for_want_of_a_bed": Text("Deaths for want of a bed", "Óbitos por falta de leito"),
    "deaths_for_want_of_a_bed_if_filled_first": Text(
        "Deaths for want of a bed, if beds fill first", "Óbitos por falta de leito, lotando-os primeiro"
    ),
    "runs_out": Text("run out on", "esgotam-se em"),
    "last_day_over": Text("last day over capacity", "último dia acima da capacidade"),
    "days_over": Text("days over capacity", "dias acima da capacidade"),
    "still_over_on_last_day": Text("still short on the last day", "ainda faltam no último dia"),
    "peak_shortfall": Text("highest shortfall", "déficit máximo"),
    "peak_demand": Text("highest demand", "demanda máxima"),
    "peak_demand_day": Text("day of peak demand", "dia do pico de demanda"),
    "peak_demand_date": Text("date of peak demand", "data do pico de demanda"),
    "capacity": Text("capacity on day 0", "capacidade no dia 0"),
}
_DATED = ("start", "end", "runs_out", "last_day_over")
_COLUMNS = {
    "day": Text("Days from the start", "Dias desde o início"),
    "date": Text("Date", "Data"),
    "R_t": Text("Reproduction number", "Número de reprodução"),
}
_NOT_REACHED = Text("Not reached: the highest so far is given", "Não atingido: consta o máximo até então")
_DEMAND = Text("{of}: demand, if beds were unlimited", "{of}: demanda, se não faltassem leitos")
_CAPACITY = Text("{of}: capacity", "{of}: capacidade")


def daily_table(assessment: Assessment) -> Table:
    """The columns of `surto run`."""
    columns = assessment.result.columns()
    return columns | {"date": [assessment.scenario.date(day) for day in columns["day"]]}


def _labelled(figures: Mapping[str, object], language: Language) -> Iterator[tuple[str, object]]:
    for key, value in figures.items():
        is_date = isinstance(value, str) and (key in _DATED or key.endswith("_date"))
        yield _FIGURES.get(key, Text(key))(language), dt.date.fromisoformat(str(value)) if is_date else value


def _statistics(assessment: Assessment, language: Language) -> Iterator[tuple[str, object]]:
    def cell(value: float) -> object:
        """A spreadsheet has no number for infinity."""
        return value if math.isfinite(value) else None if math.isnan(value) else rounded(value)

    for reading in assessment.statistics:
        label = reading.statistic.label(language)
        yield label, cell(reading.value)
        if is_peak(reading):
            when = _NOT_REACHED if reading.day is None else assessment.scenario.date(reading.day)
            yield f"{label}: {_COLUMNS['date'](language).lower()}", when
    for statistic, values in assessment.by_age:
        for band, value in zip(assessment.scenario.bands, values, strict=True):
            yield f"{statistic.label(language)}: {band}", cell(float(value))


def summary_table(assessment: Assessment, language: Language) -> Table:
    """The figures of `surto run --summary`, one a row, with the place and the notices."""
    figures, place = summary(assessment), assessment.scenario.location
    resources = figures.pop("resources")
    declared = {item.name + end for item in assessment.model.statistics for end in ("", "_day", "_date")}
    single = {key: value for key, value in figures.items() if key not in {"notices", "by_age", *declared}}
    rows = [*_labelled(single, language), *_statistics(assessment, language)]
    if place:
        rows.insert(1, (Text("Place", "Local")(language), place.label))
    for resource in assessment.model.resources:
        own = _labelled(resources[resource.name], language)
        rows += [(f"{resource.label(language)}: {label}", value) for label, value in own]
    rows += [(Text("Notice", "Aviso")(language), notice) for notice in notices(assessment)]
    labels, values = zip(*rows, strict=True)
    return {Text("Figure", "Indicador")(language): labels, Text("Value", "Valor")(language): values}


def workbook(assessment: Assessment, language: Language) -> dict[str, Table]:
    model, daily = assessment.model, daily_table(assessment)
    meanings = _COLUMNS | {part.name: part.label for part in model.compartments}
    meanings |= {output.name: output.label for output in model.outputs}
    for resource in model.resources:
        meanings[f"{resource.name}_demand"] = _DEMAND.format(of=resource.label)
        meanings[f"{resource.name}_capacity"] = _CAPACITY.format(of=resource.label)
    return {
        Text("Summary", "Resumo")(language): summary_table(assessment, language),
        Text("Daily", "Por dia")(language): daily,
        Text("Columns", "Colunas")(language): {
            Text("Column", "Coluna")(language): list(daily),
            Text("Meaning", "Significado")(language): [meanings.get(name) for name in daily],
        },
    }

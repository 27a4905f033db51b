"""A scenario's results as tables for a spreadsheet."""

import datetime as dt
import math
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import Any

from surto.components.briefing.assumptions import assumptions, place_notes, timeline
from surto.components.results.epidemic import is_peak
from surto.components.results.headline import headline
from surto.components.results.uncertainty import basis
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.notices import notices
from surto.models.analysis.summary import summary
from surto.models.analysis.verdicts import LABELS
from surto.models.scenario import Scenario
from surto.models.text import Language, Text, rounded
from surto.models.writing import Table

_FIGURES = {
    "name": Text("Scenario", "Cenário"),
    "model": Text("Model", "Modelo"),
    "start": Text("First day", "Primeiro dia"),
    "end": Text("Last day", "Último dia"),
    "judged_from": Text("Beds are judged from", "Leitos avaliados a partir de"),
    "verdict": Text("Verdict", "Conclusão"),
    "outbreak": Text("There is an outbreak", "Há surto"),
    "falling": Text("Infections are falling", "As infecções estão caindo"),
    "in_hospital": Text("In hospital on the first day judged", "Internados no primeiro dia avaliado"),
    "in_hospital_halved_date": Text("Half as many as at the peak by", "Internados caem à metade do pico até"),
    "R0": Text("Infections per case if nobody were immune (R0)", "Contágios por caso sem imunidade (R0)"),
    "R_t": Text("Infections per case now (Rt)", "Contágios por caso agora (Rt)"),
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
    "transfers": Text("patients to transfer", "pacientes a transferir"),
}
_DATED = ("start", "end", "judged_from", "runs_out", "last_day_over")
_COLUMNS = {
    "day": Text("Days from the start", "Dias desde o início"),
    "date": Text("Date", "Data"),
    "R_t": Text("Reproduction number", "Número de reprodução"),
}
_VALUE = Text("Value", "Valor")
_ASSUMPTIONS = (
    Text("Group", "Grupo"),
    Text("Assumption", "Premissa"),
    Text("Symbol", "Símbolo"),
    _VALUE,
    Text("Unit", "Unidade"),
    Text("Range: from", "Intervalo: de"),
    Text("Range: to", "Intervalo: até"),
    Text("Source", "Fonte"),
)
_NOT_REACHED = Text("Not reached: the highest so far is given", "Não atingido: consta o máximo até então")
_DEMAND = Text("{of}: demand, if beds were unlimited", "{of}: demanda, se não faltassem leitos")
_CAPACITY = Text("{of}: capacity", "{of}: capacidade")


def daily_table(assessment: Assessment) -> Table:
    """The columns of `surto run`."""
    columns = assessment.result.columns()
    return columns | {"date": [assessment.scenario.date(day) for day in columns["day"]]}


def _labelled(figures: Mapping[str, Any], language: Language) -> Iterator[tuple[str, object]]:
    for key, value in figures.items():
        label = _FIGURES.get(key, Text(key))(language)
        if isinstance(value, str) and (key in _DATED or key.endswith("_date")):
            yield label, dt.date.fromisoformat(value)
        else:
            yield label, LABELS.get(value) if key == "verdict" else value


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
    """The figures of `surto run --summary`, one a row, under the headline and every warning."""
    figures, place = summary(assessment), assessment.scenario.location
    resources = figures.pop("resources")
    declared = {item.name + end for item in assessment.model.statistics for end in ("", "_day", "_date")}
    apart = {"notices", "doubts", "fitted", "by_age", *declared}
    single = {key: value for key, value in figures.items() if key not in apart}
    rows = [*_labelled(single, language), *_statistics(assessment, language)]
    if place:
        rows.insert(1, (Text("Place", "Local")(language), place.label))
    for resource in assessment.model.resources:
        own = _labelled(resources[resource.name], language)
        rows += [(f"{resource.label(language)}: {label}", value) for label, value in own]
    said = headline(assessment)
    lead = [(Text("Question", "Pergunta"), said.context), (Text("Answer", "Resposta"), said.title)]
    lead += [(Text("Notice", "Aviso"), notice) for notice in notices(assessment)]
    labels, values = zip(*lead, *rows, strict=True)
    return {Text("Figure", "Indicador")(language): labels, _VALUE(language): values}


def assumptions_table(scenario: Scenario, language: Language) -> Table:
    """The briefing's assumptions and timeline. Values that are single numbers stay numbers, in full."""
    rows: list[list[object]] = [
        [group, row.label, row.symbol, row.exact, row.unit, *(row.range or (None, None)), row.source]
        for group, listed in assumptions(scenario, language).items()
        for row in listed
    ]
    rows += [
        [Text("Timeline", "Cronograma"), when, None, what] for when, what in timeline(scenario, language)
    ]
    fitted = scenario.document.fitted
    notes = [*place_notes(scenario), *(remark.text for remark in (fitted.assumptions if fitted else ()))]
    notes += [*basis(scenario), *scenario.declaration.caveats]
    rows += [[Text("Note", "Nota"), note] for note in notes]
    return {head(language): column for head, column in zip(_ASSUMPTIONS, zip_longest(*rows), strict=True)}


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
        Text("Assumptions", "Premissas")(language): assumptions_table(assessment.scenario, language),
        Text("Columns", "Colunas")(language): {
            Text("Column", "Coluna")(language): list(daily),
            Text("Meaning", "Significado")(language): [meanings.get(name) for name in daily],
        },
    }

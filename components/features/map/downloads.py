"""A territory's results as files, by region or by region and age."""

from collections.abc import Callable
from typing import Literal

from surto.components.jobs.work import Progress
from surto.components.protocol.replies import AsJob, File, TableFormat
from surto.components.protocol.requests import ScenarioRequest
from surto.components.scenarios.runs import assessment_for
from surto.models.analysis.regions import region_age_table, region_table
from surto.models.errors import InputError
from surto.models.text import Text

TABLES = {
    "regions": Text("By region", "Por região"),
    "ages": Text("By region and age", "Por região e idade"),
}
_FILES = {"regions": Text("by-region", "por-regiao"), "ages": Text("by-region-and-age", "por-regiao-e-idade")}
_HEADINGS = {
    "code": Text("Code", "Código"),
    "region": Text("Region", "Região"),
    "state": Text("State", "Estado"),
    "band": Text("Age band", "Faixa etária"),
    "population": Text("Population", "População"),
    "arrival": Text("Arrival", "Chegada"),
    "peak_infected_per_100k": Text("Peak infected per 100,000", "Pico de infectados por 100 mil"),
    "deaths": Text("Deaths", "Óbitos"),
    "icu_beds": Text("ICU beds on day 0", "Leitos de UTI no dia 0"),
    "icu_peak_demand": Text("Highest ICU demand", "Demanda máxima de UTI"),
    "icu_runs_out": Text("First day short of ICU beds", "Primeiro dia com falta de UTI"),
    "icu_days_over": Text("Days short of ICU beds", "Dias com falta de UTI"),
    "icu_peak_shortfall": Text("Peak ICU shortfall", "Déficit de UTI no pico"),
}
_NO_TERRITORY = Text("Choose a territory first.", "Escolha primeiro um território.")
_WORKING = Text(
    "Working out each region's results by age", "Calculando os resultados de cada região por idade"
)


class MapExport(ScenarioRequest):
    table: Literal["regions", "ages"] = "regions"
    kind: TableFormat = "csv"


def _file(request: MapExport, progress: Callable[[float], None] | None = None) -> File:
    assessment, language = assessment_for(request), request.language
    if assessment.scenario.territory is None:
        raise InputError("territory", _NO_TERRITORY)
    which = request.table
    columns = region_age_table(assessment.result, progress) if which == "ages" else region_table(assessment)
    headings = _HEADINGS | {statistic.name: statistic.label for statistic in assessment.model.by_age}
    table = {headings.get(name, Text(name))(language): values for name, values in columns.items()}
    stem = f"surto-{assessment.model.name}-{_FILES[which](language)}"
    return File.of_table(stem, request.kind, TABLES[which], table, language)


def export(request: MapExport) -> File | AsJob:
    if request.table == "ages" and assessment_for(request).result.run.collapsed:
        return AsJob("map-export")
    return _file(request)


def export_job(request: MapExport, progress: Progress) -> File:
    """A large run keeps no ages, so its table by age means solving again."""
    progress(0, _WORKING)
    return _file(request, lambda share: progress(share, _WORKING))

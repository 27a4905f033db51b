"""A territory's results as files, by region or by region and age."""

import base64
from collections.abc import Callable

from surto.components.jobs.work import Output, Progress
from surto.components.protocol.replies import in_both
from surto.components.protocol.services import Request, language_of
from surto.components.scenarios.runs import assessment_for
from surto.models.analysis.regions import region_age_table, region_table
from surto.models.errors import InputError
from surto.models.text import Text
from surto.models.writing import to_csv, to_xlsx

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


def _file(request: Request, progress: Callable[[float], None] | None = None) -> dict[str, object]:
    assessment, language = assessment_for(request), language_of(request)
    if assessment.scenario.territory is None:
        raise InputError("territory", _NO_TERRITORY)
    which = "ages" if request.get("table") == "ages" else "regions"
    kind = "xlsx" if request.get("kind") == "xlsx" else "csv"
    columns = region_age_table(assessment.result, progress) if which == "ages" else region_table(assessment)
    headings = _HEADINGS | {statistic.name: statistic.label for statistic in assessment.model.by_age}
    table = {headings.get(name, Text(name))(language): values for name, values in columns.items()}
    content = (
        to_xlsx({TABLES[which](language): table}, language) if kind == "xlsx" else to_csv(table, language)
    )
    name = f"surto-{assessment.model.name}-{_FILES[which](language)}.{kind}"
    return {"name": name, "content": base64.b64encode(content).decode()}


def export(request: Request) -> dict[str, object]:
    try:
        if request.get("table") == "ages" and assessment_for(request).result.run.collapsed:
            return {"job": "map-export"}
        return _file(request)
    except InputError as error:
        return {"error": in_both(error.message)}


def export_job(request: Request, progress: Progress) -> Output:
    """A large run keeps no ages, so its table by age means solving again."""
    progress(0, _WORKING)
    return Output(_file(request, lambda share: progress(share, _WORKING)))

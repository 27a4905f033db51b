"""Results by age as a file, and as a job where the run is too large to keep them."""

from surto.components.jobs.work import Progress, unwatched
from surto.components.protocol.replies import AsJob, File, Localised, TableFormat
from surto.components.protocol.requests import ScenarioRequest
from surto.components.scenarios.limits import page_scenario
from surto.components.scenarios.runs import assessment_for
from surto.models.scenario.age_edits import mixing_of
from surto.models.text import Text

from .tables import TITLE, AgeOutcome, age_table, outcomes

_COUNTING = Text("Working out the results by age…", "Calculando os resultados por idade…")


class AgeExport(ScenarioRequest):
    kind: TableFormat


def outcomes_job(request: ScenarioRequest, progress: Progress) -> Localised[list[AgeOutcome]]:
    progress(None, _COUNTING)
    return outcomes(assessment_for(request))


def export_job(request: AgeExport, progress: Progress) -> File:
    progress(None, _COUNTING)
    assessment, language = assessment_for(request), request.language
    mixing_of(assessment.scenario)
    stem = f"surto-{assessment.model.name}-{Text('by-age', 'por-idade')(language)}"
    return File.of_table(stem, request.kind, TITLE, age_table(assessment, language), language)


def export(request: AgeExport) -> File | AsJob:
    return export_job(request, unwatched) if page_scenario(request.document).live else AsJob("age-export")

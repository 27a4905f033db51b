"""The briefing's table of the regions that run out of ICU beds first."""

from dataclasses import dataclass

from surto.components.results.headline import joined
from surto.components.results.regions import REGION_HEADINGS, local_shortages, region_names
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.wording import whole_beds
from surto.models.text import Language, Text, format_date, format_number

_MOST_ROWS = 10


@dataclass(frozen=True)
class RegionsSection:
    summary: Text
    columns: list[Text]
    rows: list[list[str]]


def regions_section(assessment: Assessment, language: Language) -> RegionsSection | None:
    if (local := local_shortages(assessment)) is None:
        return None
    scenario, found, names = assessment.scenario, local.found, region_names(assessment.scenario)
    rows = [
        [
            names[region],
            format_date(scenario.date(local.first_day(region)), language),
            format_number(float(found.icu_days_over[region]), language),
            format_number(whole_beds(found.icu_peak_shortfall[region]), language),
            format_number(found.icu_beds[0, region], language, 0),
        ]
        for region in local.short[:_MOST_ROWS]
    ]
    cut = Text("The first {count} are listed.", "Constam as {count} primeiras.").format(count=_MOST_ROWS)
    return RegionsSection(
        joined(local.verdict, *local.left_out, *([cut] if len(local.short) > _MOST_ROWS else [])),
        [REGION_HEADINGS[name] for name in ("name", "first", "over", "shortfall", "beds")],
        rows,
    )

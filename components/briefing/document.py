"""Gathers the briefing's parts and fills in briefing.html."""

from functools import partial
from pathlib import Path

from surto.components.charts.observed import with_observed
from surto.components.charts.spec import dated
from surto.components.charts.standard import standard_charts
from surto.components.results.comparison import comparison_section
from surto.components.results.epidemic import epidemic_figures
from surto.components.results.figures import resource_figures
from surto.components.results.headline import further_notices, headline
from surto.components.results.uncertainty import (
    band_charts,
    basis,
    hidden_risks,
    risk_figures,
    spread_figures,
)
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.ensemble import ensemble
from surto.models.errors import InputError, quoted
from surto.models.scenario.link import write_link
from surto.models.text import Language, Text

from .assumptions import assumptions, place_notes, timeline
from .regions import regions_section
from .rendering import render

_NOT_WEB = Text(
    "{address} is not a web address. Begin it with http:// or https://.",
    "{address} não é um endereço da web. Comece-o com http:// ou https://.",
)


def briefing(assessment: Assessment, language: Language, address: str) -> str:
    """`address` is the dashboard's, for the link back to it."""
    if not address.lower().startswith(("http://", "https://")):
        raise InputError("address", _NOT_WEB.format(address=quoted(address)))
    scenario, said = assessment.scenario, headline(assessment)
    risks, uncertainty = [], None
    if runs := ensemble(scenario):
        risks = hidden_risks(assessment, runs)
        uncertainty = {
            "basis": basis(scenario),
            "figures": [*risk_figures(assessment, runs), *spread_figures(scenario, runs)],
            "charts": band_charts(assessment, runs),
        }
    return render(
        Path(__file__).with_name("briefing.html"),
        language,
        dated=partial(dated, start=scenario.start, days=scenario.days),
        scenario=scenario,
        model=assessment.model,
        headline=said,
        notices=[*risks, *further_notices(assessment, said)],
        resources=resource_figures(assessment),
        epidemic=epidemic_figures(assessment),
        regions=regions_section(assessment, language),
        charts=with_observed(standard_charts(assessment), assessment),
        timeline=timeline(scenario, language),
        comparison=comparison_section(assessment),
        uncertainty=uncertainty,
        assumptions=assumptions(scenario, language),
        place_notes=place_notes(scenario),
        link=address.split("#")[0].rstrip("/") + write_link(scenario),
    )

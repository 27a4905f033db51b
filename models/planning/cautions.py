"""What is still wrong with a scenario that an answer leads to, in the headline's own words."""

from ..analysis.assessment import Assessment
from ..analysis.findings import refusal_note
from ..analysis.notices import fit_note
from ..text import Text


def cautions(assessment: Assessment) -> list[Text]:
    """Resources that are tight or missing, and patients turned away although nothing runs out."""
    scenario = assessment.scenario
    found = [one.sentence(scenario) for one in assessment.findings if one.kind in ("tight", "has_none")]
    return [*found, *filter(None, [refusal_note(assessment)])]


def grounds(assessment: Assessment) -> list[Text]:
    """What every answer about this scenario rests on: its doubts, and its fit."""
    return [*assessment.doubts, *filter(None, [fit_note(assessment.scenario)])]

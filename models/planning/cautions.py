"""The warnings that go with a planner's answer, in the headline's own words."""

from ..analysis.assessment import Assessment
from ..analysis.findings import RISING, UNSAFE, refusal_note
from ..analysis.notices import fit_note
from ..text import Text

_IN_DOUBT = Text(
    "This scenario is in doubt: see the warnings. As it stands: {verdict}",
    "Há dúvidas sobre este cenário: veja os avisos. Como ele está: {verdict}",
)


def qualified(verdict: Text, assessment: Assessment) -> Text:
    """An answer about a doubtful scenario says so before anything else."""
    return _IN_DOUBT.format(verdict=verdict) if assessment.doubts else verdict


def grounds(assessment: Assessment) -> list[Text]:
    """What every answer about this scenario rests on: its doubts, and its fit."""
    return [*assessment.doubts, *filter(None, [fit_note(assessment.scenario)])]


def cautions(assessment: Assessment) -> list[Text]:
    """What is still wrong with a scenario in which nothing runs out."""
    found = [
        one.sentence(assessment.scenario)
        for one in assessment.findings
        if one.kind in ("tight", "has_none") or one.reason in (RISING, UNSAFE)
    ]
    return [*dict.fromkeys(found), *filter(None, [refusal_note(assessment)])]

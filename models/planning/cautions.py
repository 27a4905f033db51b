"""The warnings that go with a planner's answer, in the headline's own words."""

from ..analysis.assessment import Assessment
from ..analysis.findings import RISING, refusal_note
from ..analysis.notices import fit_note
from ..analysis.sampling import is_uncertain
from ..scenario import Scenario
from ..text import Text

_IN_DOUBT = Text(
    "This scenario is in doubt: see the warnings. {verdict}",
    "Há dúvidas sobre este cenário: veja os avisos. {verdict}",
)
_AS_SET = Text(
    "This answer is for the values as set. Uncertainty shows how much worse they may turn out.",
    "Esta resposta vale para os valores definidos. A aba Incerteza mostra quanto eles podem piorar.",
)


def as_set(scenario: Scenario) -> list[Text]:
    """A search follows one run, though ranges or a fit stand for many."""
    return [_AS_SET] if is_uncertain(scenario) else []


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
        if one.kind in ("tight", "has_none") or one.reason is RISING
    ]
    return [*dict.fromkeys(found), *filter(None, [refusal_note(assessment)])]

"""Writing into a fitted scenario what it was fitted to, and the doubts that go with it."""

from collections.abc import Sequence

from ..analysis.observed import Target
from ..scenario import Scenario
from ..scenario.fitted import remarks
from ..text import Text, join_texts
from .estimates import AT_BOUND, UNIDENTIFIED, Estimate

NO_PLACE = Text(
    "The scenario names no place, so the model's default population is used. Choose the data's place.",
    "O cenário não indica um local; vale a população padrão do modelo. Escolha o local dos dados.",
)
_FLAGGED = {
    AT_BOUND: Text(
        "The fit stopped at the limit of what it was allowed for: {names}.",
        "O ajuste parou no limite do que lhe era permitido em: {names}.",
    ),
    UNIDENTIFIED: Text("The data do not determine: {names}.", "Os dados não determinam: {names}."),
}
_MOST_NAMED = 4
_MORE = Text("{n} more", "mais {n}")


def with_record(
    scenario: Scenario, targets: Sequence[Target], estimates: Sequence[Estimate], warnings: Sequence[Text]
) -> Scenario:
    """The scenario with its key `fitted`, and with a mark on each change that the fit chose."""
    document = scenario.to_document()
    for estimate in estimates:
        if estimate.field.startswith("changes."):
            document["changes"][int(estimate.field.split(".")[1])]["fitted"] = True
    unplaced = [NO_PLACE] if scenario.origin("N") == "default" else []
    document["fitted"] = {
        "source": document["observations"].get("source", ""),
        "quantities": [target.quantity for target in targets],
        "first": scenario.date(min(target.days[0] for target in targets)),
        "last": scenario.date(max(target.days[-1] for target in targets)),
        "warnings": remarks([*warnings, *_flagged(estimates), *unplaced]),
        "ranges": _latest_ranges(scenario, estimates),
    }
    return Scenario.from_document(document)


def _flagged(estimates: Sequence[Estimate]) -> list[Text]:
    found = []
    for warning, sentence in _FLAGGED.items():
        labels = [estimate.label for estimate in estimates if estimate.warning == warning]
        if len(labels) > _MOST_NAMED:
            labels[_MOST_NAMED:] = [_MORE.format(n=len(labels) - _MOST_NAMED)]
        if labels:
            found.append(sentence.format(names=join_texts(labels, "; ")))
    return found


def _latest_ranges(scenario: Scenario, estimates: Sequence[Estimate]) -> dict[str, tuple[float, float]]:
    """The interval of the lever's last fitted value; its bounds, if the data do not identify it."""
    lever, choice = scenario.declaration.lever, scenario.document.fit
    assert choice is not None
    ranges = {}
    for estimate, entry in zip(estimates, choice.free, strict=True):
        if lever and estimate.field.endswith(f".{lever.parameter}") and not entry.bands:
            unknown = estimate.low is None or estimate.high is None
            ranges[lever.parameter] = (entry.low, entry.high) if unknown else (estimate.low, estimate.high)
    return ranges

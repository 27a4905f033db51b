"""Writing into a fitted scenario what it was fitted to, and the doubts that go with it."""

from collections.abc import Sequence

from ..catalog.common import TRANSMISSION_GROUP
from ..scenario import Scenario
from ..scenario.fitted import remarks
from ..text import Text, join_texts
from .candidates import Candidates
from .estimates import ASSUMED, AT_BOUND, IMPLAUSIBLE, UNIDENTIFIED, Estimate

NO_PLACE = Text(
    "The scenario names no place, so the model's default population is used. Choose the data's place.",
    "O cenário não indica um local; vale a população padrão do modelo. Escolha o local dos dados.",
)
_DOUBTED = {
    AT_BOUND: Text(
        "The fit stopped at the limit of what it was allowed for: {names}.",
        "O ajuste parou no limite do que lhe era permitido em: {names}.",
    ),
    UNIDENTIFIED: Text("The data do not determine: {names}.", "Os dados não determinam: {names}."),
    IMPLAUSIBLE: Text(
        "The fit needs implausible values of: {names}.", "O ajuste exige valores implausíveis de: {names}."
    ),
}
_ASSUMED = {
    ASSUMED: Text(
        "The data say little about these, which rest mostly on plausible values: {names}.",
        "Os dados dizem pouco sobre estes, que dependem sobretudo de valores plausíveis: {names}.",
    )
}
_MOST_NAMED = 4
_MORE = Text("{n} more", "mais {n}")


def with_record(
    scenario: Scenario, candidates: Candidates, estimates: Sequence[Estimate], warnings: Sequence[Text]
) -> Scenario:
    """The scenario with its key `fitted`, and with a mark on each change that the fit chose."""
    document, targets = scenario.to_document(), candidates.targets
    for estimate in estimates:
        if estimate.field.startswith("changes."):
            document["changes"][int(estimate.field.split(".")[1])]["fitted"] = True
    unplaced = [NO_PLACE] if scenario.origin("N") == "default" else []
    document["fitted"] = {
        "source": document["observations"].get("source", ""),
        "quantities": list(dict.fromkeys(target.quantity for target in targets)),
        "first": scenario.date(min(target.days[0] for target in targets)),
        "last": scenario.date(max(target.days[-1] for target in targets)),
        "warnings": remarks([*warnings, *_flagged(estimates, _DOUBTED), *unplaced]),
        "assumptions": remarks(_flagged(estimates, _ASSUMED)),
        "ranges": _lever_range(scenario, candidates, estimates),
    }
    return Scenario.from_document(document)


def _flagged(estimates: Sequence[Estimate], sentences: dict[Text, Text]) -> list[Text]:
    found = []
    for warning, sentence in sentences.items():
        labels = [estimate.label for estimate in estimates if estimate.warning == warning]
        if len(labels) > _MOST_NAMED:
            labels[_MOST_NAMED:] = [_MORE.format(n=len(labels) - _MOST_NAMED)]
        if labels:
            found.append(sentence.format(names=join_texts(labels, "; ")))
    return found


def latest_transmission(candidates: Candidates) -> int | None:
    """Of the unknowns that are rates of transmission, the one that acts last."""
    model, settings = candidates.scenario.declaration, candidates.scenario.setup.settings
    rates = {name for flow in model.flows if model.infects(flow) for name in model.formula(flow.rate).names}
    names = {p.name for p in model.parameters if p.name in rates and p.group == TRANSMISSION_GROUP}
    names |= {model.lever.parameter} if model.lever else set()
    days = {
        column: settings[knob.index].day[0] if knob.kind == "change" else -1
        for column, choice in enumerate(candidates.unknowns.choices)
        if (knob := choice.knob) and knob.kind != "initial" and knob.name in names
    }
    return max(days, key=days.__getitem__, default=None)


def _lever_range(
    scenario: Scenario, candidates: Candidates, estimates: Sequence[Estimate]
) -> dict[str, list[float]]:
    """The interval of the latest fitted rate of transmission, as the values of the lever that do the same.

    Where the data do not identify that rate, its bounds serve.
    """
    lever, column = scenario.declaration.lever, latest_transmission(candidates)
    if lever is None or column is None:
        return {}
    estimate, entry = estimates[column], candidates.unknowns.free[column]
    ends = (
        [entry.low, entry.high]
        if estimate.low is None or estimate.high is None
        else [estimate.low, estimate.high]
    )
    if entry.field.endswith(f".{lever.parameter}"):
        return {lever.parameter: ends}
    problem = scenario.replace(days=candidates.last_day).problem
    now = float(problem.daily(problem.values[lever.parameter])[0, -1].mean())
    factors = [end / max(estimate.value, 1e-9) for end in ends]
    return {lever.parameter: sorted(1 - (1 - now) * one if lever.blocks else now * one for one in factors)}

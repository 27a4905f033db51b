"""What of the user's own work survives a recipe, and the words for what does not."""

from collections.abc import Sequence

from surto.models.scenario import Scenario
from surto.models.text import Text, join_texts

_VALUES = Text(
    "The recipe replaced or dropped your values of: {names}.",
    "A receita substituiu ou descartou os seus valores de: {names}.",
)
_RANGES = Text(
    "The recipe dropped your ranges of: {names}.", "A receita descartou os seus intervalos de: {names}."
)
_PARTS = {
    "territory": Text("The recipe dropped the territory.", "A receita descartou o território."),
    "ages": Text(
        "The recipe dropped your settings by age.", "A receita descartou as suas definições por idade."
    ),
}
_DETECTION = Text(
    "The recipe replaced the shares detected that you had set.",
    "A receita substituiu as frações detectadas que você tinha definido.",
)


def _counterparts(prepared: Scenario, before: Scenario) -> dict[str, str]:
    """The name that each parameter has now. Across models only people and beds mean the same."""
    if before.territory:
        return {}
    if prepared.model == before.model:
        return {name: name for name in before.declaration.parameter}
    now = {item.from_place: item.name for item in prepared.declaration.parameters if item.from_place}
    return {
        item.name: now[item.from_place] for item in before.declaration.parameters if item.from_place in now
    }


def with_own_work(prepared: Scenario, before: Scenario) -> Scenario:
    """Gives back the typed beds, and the ranges of what the recipe neither sets nor fits."""
    names, document = _counterparts(prepared, before), prepared.to_document()
    typed = {
        names[name]: value
        for name, value in before.parameters.items()
        if name in names and before.declaration.parameter[name].from_place
    }
    kept = prepared.replace(parameters=typed | document.get("parameters", {}))
    fitted = {free["field"] for free in document["fit"]["free"]}
    ranges = {
        names[name]: ends
        for name, ends in before.document.uncertainty.ranges.items()
        if name in names
        and f"parameters.{names[name]}" not in fitted
        and kept.value(names[name]) == before.value(name)
    }
    if not ranges:
        return kept
    return kept.replace(uncertainty=before.to_document()["uncertainty"] | {"ranges": ranges})


def _listing(message: Text, before: Scenario, names: Sequence[str]) -> list[Text]:
    labels = [before.declaration.parameter[name].label for name in names]
    return [message.format(names=join_texts(labels, "; "))] if names else []


def left_behind(scenario: Scenario, before: Scenario) -> list[Text]:
    """Beyond the model, day 0 and the timeline, which every recipe sets."""
    names, now, then = _counterparts(scenario, before), scenario.to_document(), before.to_document()
    values = [
        name
        for name in before.parameters
        if name not in names or scenario.value(names[name]) != before.value(name)
    ]
    ranges = [
        name
        for name in before.document.uncertainty.ranges
        if names.get(name) not in scenario.document.uncertainty.ranges
    ]
    detection = then["observations"].get("detection")
    return [
        *_listing(_VALUES, before, values),
        *_listing(_RANGES, before, ranges),
        *(words for key, words in _PARTS.items() if key in then and key not in now),
        *([_DETECTION] if detection and detection != now["observations"].get("detection") else []),
    ]

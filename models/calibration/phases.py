"""Taking phases out of a scenario that is being fitted."""

from itertools import pairwise
from typing import Any

from ..scenario import Scenario
from ..scenario.document import Change


def is_optional(change: Change) -> bool:
    """Whether a fit may drop or move it. One that the user has named or added to is theirs."""
    return change.fitted and not change.name and len(change.set) == 1


def without_phases(scenario: Scenario, dropped: set[int]) -> Scenario:
    """The scenario less these changes. The fitted phases that are left share out the days that they had."""
    document = scenario.to_document()
    changes, entries = document["changes"], document["fit"]["free"]
    kept = [index for index in range(len(changes)) if index not in dropped]
    windows = {_change_of(entry): entry for entry in entries if entry["field"].endswith(".day")}
    fitted = {
        index: window
        for index, window in windows.items()
        if index is not None and is_optional(scenario.document.changes[index])
    }
    _share_out(list(fitted.values()), [window for index, window in fitted.items() if index not in dropped])
    free = []
    for entry in entries:
        if (index := _change_of(entry)) is None:
            free.append(entry)
        elif index in kept:
            # An unknown names its change by its place in the list.
            free.append(entry | {"field": entry["field"].replace(str(index), str(kept.index(index)), 1)})
    return scenario.replace(changes=[changes[index] for index in kept], fit=document["fit"] | {"free": free})


def _change_of(entry: dict[str, Any]) -> int | None:
    section, index, *_ = entry["field"].split(".")
    return int(index) if section == "changes" else None


def _share_out(windows: list[dict[str, Any]], kept: list[dict[str, Any]]) -> None:
    """Widens the bounds of the kept days until they meet, and cover what all of them did."""
    if not kept:
        return
    first, last = min(window["low"] for window in windows), max(window["high"] for window in windows)
    kept = sorted(kept, key=lambda window: window["low"])
    for one, following in pairwise(kept):
        if one["high"] < following["low"]:
            one["high"] = following["low"] = round((one["high"] + following["low"]) / 2, 2)
    kept[0]["low"], kept[-1]["high"] = first, last

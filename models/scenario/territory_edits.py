"""Edits that touch many fields of a scenario at once: another territory, or none. Each gives a document."""

from collections.abc import Mapping
from contextlib import suppress
from math import dist
from statistics import fmean
from typing import Any

from ..catalog import find_model
from ..engine.declaration import Model
from ..errors import InputError
from ..places import find_place
from ..text import Text
from .age_edits import with_bands
from .edit import Document, Edit, counts_of, total, with_todays_data
from .rescaling import figures_in, rescale
from .scenario import Scenario
from .unfitting import drop_fit

_DROPPED = Text(
    "Changes and measures removed, as their regions are gone: {count}.",
    "Mudanças e medidas removidas, pois suas regiões deixaram de existir: {count}.",
)
_NARROWED = Text(
    "Changes and measures that lost some of their regions: {count}.",
    "Mudanças e medidas que perderam parte de suas regiões: {count}.",
)
_SEEDED = Text(
    "The outbreak starts in {name}, the most populous region.",
    "O surto começa em {name}, a região mais populosa.",
)
_MOVED = Text(
    "Day-0 counts were moved to {name}, the most populous region of their state.",
    "As contagens do dia 0 passaram para {name}, a região mais populosa de seu estado.",
)
_OWN_FIGURES = Text(
    "People and beds now come from the regions or the place, not from what was typed.",
    "População e leitos agora vêm das regiões ou do local, e não dos valores digitados.",
)


def bare(document: Mapping[str, Any]) -> Scenario:
    """The document's people and territory, with nothing that names a region."""
    kept = {
        key: document[key] for key in ("model", "place", "ages", "territory") if document.get(key) is not None
    }
    return Scenario.from_document(kept | {"initial": {}})


def seeded_compartment(model: Model, counts: Mapping[str, Any]) -> str:
    """The infected compartment that holds most people on day 0."""
    return max(model.named("infected"), key=lambda name: total(counts.get(name, 0)))


def _regions_named(scenario: Scenario | None, name: str) -> list[int]:
    try:
        found = scenario.territory.find(name, "regions") if scenario and scenario.territory else None
    except InputError:
        return []
    return [] if found is None else found.nonzero()[0].tolist()


def _same_state(scenario: Scenario, name: str) -> list[int]:
    """The regions in the state of a place that is not itself a region here."""
    try:
        return _regions_named(scenario, f"BR-{find_place(name).state}")
    except InputError:
        return []


def _keep_known_regions(edit: Edit, scenario: Scenario | None) -> None:
    dropped = narrowed = 0
    for key in ("changes", "measures"):
        kept = []
        for entry in edit.document.get(key, []):
            named = entry.get("regions") or []
            known = [name for name in named if _regions_named(scenario, name)]
            # Without its regions, an entry would apply everywhere.
            dropped += bool(named) and not known
            narrowed += 0 < len(known) < len(named)
            if known or not named:
                kept.append(entry | {"regions": known} if known else entry)
        if key in edit.document:
            edit.document[key] = kept
    edit.notes += [note.format(count=n) for note, n in ((_DROPPED, dropped), (_NARROWED, narrowed)) if n]


def _without_parameters(document: Document, names: set[str]) -> None:
    def rest(values: Mapping[str, Any]) -> Document:
        return {name: value for name, value in values.items() if name not in names}

    if "parameters" in document:
        document["parameters"] = rest(document["parameters"])
    if ranges := document.get("uncertainty", {}).get("ranges"):
        document["uncertainty"] = document["uncertainty"] | {"ranges": rest(ranges)}


def _rescale(edit: Edit, before: Mapping[str, Any], seeds_stay: bool = False) -> None:
    # The edit may be what mends a territory that has no figures to go by.
    with suppress(InputError):
        rescale(edit, figures_in(before), seeds_stay)


def without_territory(document: Mapping[str, Any]) -> Edit:
    """The scenario back in its place, or with the model's own figures if it has none."""
    edit = Edit(with_todays_data(document))
    drop_fit(edit)
    _drop_own_figures(edit)
    merge_regions(edit)
    _rescale(edit, document)
    return edit


def _drop_own_figures(edit: Edit) -> None:
    from_place = {item.name for item in find_model(edit.document["model"]).parameters if item.from_place}
    written = edit.document.get("parameters", {})
    if from_place & set(written):
        edit.document["parameters"] = {name: one for name, one in written.items() if name not in from_place}
        edit.notes.append(_OWN_FIGURES)


def merge_regions(edit: Edit) -> None:
    """Removes the territory and all that names a region. Day-0 counts are added up."""
    document = edit.document
    document.pop("territory", None)
    edit.document["initial"] = {name: total(count) for name, count in counts_of(document).items()}
    _keep_known_regions(edit, None)
    travel = {item.name for item in find_model(document["model"]).parameters if item.needs == "territory"}
    _without_parameters(edit.document, travel)
    if "changes" in edit.document:
        edit.document["changes"] = [
            change | {"set": left}
            for change in edit.document["changes"]
            if (left := {name: value for name, value in change["set"].items() if name not in travel})
            or not change["set"]
        ]


def _place_seeds(edit: Edit, scenario: Scenario, first: bool) -> None:
    """A count stays in its region if that exists, else in its state, else in the most populous region."""
    assert scenario.territory is not None
    regions, people = scenario.territory.regions, scenario.population_by_region
    middle = (fmean(one.lat for one in regions), fmean(one.lon for one in regions))

    def rank(index: int) -> tuple[float, float]:
        # Among equals, as in an even grid, the middle one.
        return people[index], -dist(middle, (regions[index].lat, regions[index].lon))

    counts, infected = counts_of(edit.document), scenario.declaration.named("infected")
    for compartment, count in counts.items():
        if not isinstance(count, Mapping) and not (first and count and compartment in infected):
            continue
        placed: dict[str, float] = {}
        for name, number in count.items() if isinstance(count, Mapping) else [(None, count)]:
            within = [] if name is None else _regions_named(scenario, name) or _same_state(scenario, name)
            region = regions[max(within or range(len(regions)), key=rank)]
            placed[region.code] = placed.get(region.code, 0) + number
            note = (_MOVED if within else _SEEDED).format(name=region.name)
            if len(within) != 1 and note not in edit.notes:
                edit.notes.append(note)
        counts[compartment] = placed
    edit.document["initial"] = counts


def with_territory(document: Mapping[str, Any], territory: Document, edges: list[int] | None = None) -> Edit:
    """`edges` are the bands in which the territory's regions give their people."""
    edit, first = Edit(with_todays_data(document)), document.get("territory") is None
    before = document
    drop_fit(edit)
    document = dict(edit.document)
    if edges:
        # Rates by age are carried over to the new bands, which needs no territory.
        merge_regions(merged := Edit(dict(document)))
        plain: Document = {"ages": {}} | merged.document
        entries = [
            {key: value for key, value in one.items() if key != "regions"}
            for one in document.get("changes", [])
        ]
        plain |= {"parameters": document.get("parameters", {}), "changes": entries, "initial": {}}
        banded = with_bands(Scenario.from_document(plain), edges)
        edit.document |= {"ages": {"edges": edges} | banded["ages"], "parameters": banded["parameters"]}
        if entries:
            pairs = zip(document["changes"], banded["changes"], strict=True)
            edit.document["changes"] = [old | {"set": new["set"]} for old, new in pairs]
    edit.document["territory"] = territory
    edit.document.pop("place_name", None)
    _drop_own_figures(edit)
    if "population" in (ages := edit.document.get("ages") or {}):
        edit.notes += [] if _OWN_FIGURES in edit.notes else [_OWN_FIGURES]
        five_yearly = {"edges": list(range(0, 5 * len(ages["population"]), 5))}
        edit.document["ages"] = five_yearly | {
            key: value for key, value in ages.items() if key != "population"
        }
    _rescale(edit, before, seeds_stay=True)
    scenario = bare(edit.document)
    _place_seeds(edit, scenario, first)
    _keep_known_regions(edit, scenario)
    return edit

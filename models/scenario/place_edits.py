"""Moves a scenario to another place. What still has a meaning there carries over, and the rest is said."""

from ..places import find_place
from ..text import Text
from .edit import Document, Edit, with_todays_data
from .provenance import FIGURE_PHRASES
from .rescaling import figures_in, rescale
from .resolve import check_value
from .scenario import Scenario
from .territory_edits import merge_regions
from .unfitting import drop_fit

_OWN_FIGURES = Text(
    "{place} has its own figures, in place of those that you had given: {items}.",
    "{place} tem seus próprios números, no lugar dos que você havia informado: {items}.",
)
_BY_AGE = Text("the people by age", "a população por idade")
_DATA_STAY = Text(
    "Your data are still loaded. Remove them if they are not of {place}.",
    "Seus dados continuam carregados. Remova-os se não forem de {place}.",
)


def with_place(scenario: Scenario, key: str) -> Edit:
    """The scenario in the place that `key` names, with today's figures for it."""
    place, before = find_place(key), scenario.to_document()
    is_real = not (scenario.territory or scenario.document.place_name)
    if is_real and scenario.location and scenario.location.code == place.code:
        return Edit(before)
    old = figures_in(before)
    edit = Edit(with_todays_data(before) | {"place": place.code})
    edit.document.pop("place_name", None)
    drop_fit(edit)
    edit.tell(_OWN_FIGURES, _drop_own_figures(edit.document, scenario), place=place.label)
    if scenario.territory:
        merge_regions(edit)
    rescale(edit, old)
    if scenario.document.observations:
        edit.notes.append(_DATA_STAY.format(place=place.label))
    return Edit(Scenario.from_document(edit.document).to_document(), edit.notes)


def with_population(scenario: Scenario, people: float) -> Edit:
    """The scenario with a number of people that the user gives. The beds that were written stay."""
    check_value(scenario.declaration.parameter["N"], people, "parameters.N")
    before = scenario.to_document()
    edit = Edit(before | {"parameters": {**scenario.parameters, "N": people}})
    rescale(edit, figures_in(before))
    return edit


def _drop_own_figures(document: Document, scenario: Scenario) -> list[Text]:
    written, ages = document.get("parameters", {}), document.get("ages", {})
    dropped = [
        FIGURE_PHRASES[parameter.from_place].format(value=written.pop(parameter.name))
        for parameter in scenario.declaration.parameters
        if parameter.from_place and parameter.name in written
    ]
    if ages.pop("population", None) and scenario.locality.bands:
        # The place's people start at birth, whatever the table did.
        ages["edges"] = [0, *scenario.locality.bands.edges[1:].tolist()]
        dropped.append(_BY_AGE)
    return dropped

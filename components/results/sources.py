"""Where the figures that a scenario takes from its place come from."""

from surto.models.places.sources import BEDS_SOURCE, CONTACTS_SOURCE, POPULATION_SOURCE
from surto.models.scenario import Scenario
from surto.models.text import Text

_POPULATION_ABROAD = Text(
    "Population: the country's estimate in the mundi-demography package of May 2020.",
    "População: a estimativa do país no pacote mundi-demography, de maio de 2020.",
)
_BEDS_ABROAD = Text(
    "No beds are on record for this country, so Brazil's beds per person are assumed.",
    "Não há registro de leitos para este país; supõem-se os leitos por habitante do Brasil.",
)


def counts_beds(scenario: Scenario) -> bool:
    return any(item.from_place not in (None, "population") for item in scenario.declaration.parameters)


def source_notes(scenario: Scenario) -> list[Text]:
    place = (
        scenario.locality.age_source
        if scenario.territory and scenario.territory.outlines
        else scenario.location
    )
    if place is None:
        return []
    notes = [POPULATION_SOURCE if place.country == "BR" else _POPULATION_ABROAD]
    if counts_beds(scenario):
        notes += [BEDS_SOURCE] if place.country == "BR" else [_BEDS_ABROAD, BEDS_SOURCE]
    if scenario.problem.mixing is not None and not (
        scenario.document.ages and scenario.document.ages.contacts
    ):
        notes.append(CONTACTS_SOURCE)
    return notes

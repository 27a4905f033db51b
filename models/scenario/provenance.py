"""Where a scenario's population and beds come from, and the reasons to doubt them."""

from typing import Any

from ..engine.parameters import Parameter
from ..places.sources import CONTACTS_SOURCE, SHARED_ICU, Source
from ..text import Text, join_texts
from .document import FORMAT
from .locality import Locality
from .scenario import Scenario

# A written population this many times larger or smaller than the place's is no longer that place's.
_OTHER_SIZE = 1.25
_CURRENT = {"format": FORMAT, "place_data": None}

FIGURE_PHRASES = {
    "population": Text("{value} people", "{value} habitantes"),
    "ward": Text("{value} ward beds", "{value} leitos de enfermaria"),
    "icu": Text("{value} ICU beds", "{value} leitos de UTI"),
    "ventilators": Text("{value} ventilators", "{value} ventiladores"),
}

_OWN = Text("your own figure", "valor informado por você")
_ASSUMED = Text("assumed", "suposto")
_OF_REGIONS = Text("your regions, added up", "soma das suas regiões")
_VENTILATORS = Text("assumed: a quarter of the ICU beds", "suposto: um quarto dos leitos de UTI")
_PER_PERSON = Text("assumed: Brazil's per person", "suposto: a proporção do Brasil")
_NONE_LISTED = Text("none on record", "nenhum registrado")
_NO_PLACE = Text("the model's default", "valor padrão do modelo")

_NO_BED_DATA = Text(
    "The data list no beds for {place}, so it has none here. Its patients may be treated elsewhere: choose "
    "its health region, or type the beds.",
    "Os dados não trazem leitos para {place}; por isso não há nenhum aqui. Seus pacientes podem ser "
    "atendidos em outro lugar: escolha a região de saúde ou digite os leitos.",
)
_BEDS_ASSUMED = Text(
    "{place}: there are no bed counts, so Brazil's beds per person are assumed. Type the real ones.",
    "{place}: não há contagem de leitos; supõem-se os leitos por habitante do Brasil. Digite os reais.",
)
_OTHER_POPULATION = Text(
    "The population is set to {written}, but some beds are still those of a place of {usual} people. Type "
    "the real beds.",
    "A população foi definida como {written}, mas há leitos que ainda são os de um local com {usual} "
    "habitantes. Digite os leitos reais.",
)
_ICU_ESTIMATED = Text(
    "{place}: the ICU beds are an estimate, shared out from the state's. Type the real number.",
    "{place}: os leitos de UTI são uma estimativa, repartida a partir dos do estado. Digite o número real.",
)
_OLD_COUNT = Text(
    "Its critical care rests on an old count that is not only of adult ICU beds.",
    "A terapia intensiva se baseia em uma contagem antiga, que não é só de leitos de UTI adulto.",
)
_NOT_ADULT_BEDS = Text(
    "This scenario is in format 1, whose ICU counts include neonatal, paediatric, isolation and intermediate "
    "beds. With adult beds it has {figures}. Update it to format 2 before you plan.",
    "Este cenário está no formato 1, cujas contagens de UTI incluem leitos neonatais, pediátricos, de "
    "isolamento e intermediários. Com os leitos de UTI adulto, ele tem {figures}. Atualize-o para o formato "
    "2 antes de planejar.",
)
_MOVED_ON = Text(
    "The data on {place} differ from those that this scenario was saved with, and keeps. They now give "
    "{figures}.",
    "Os dados de {place} diferem daqueles com que este cenário foi salvo, e que ele mantém. Agora eles dão "
    "{figures}.",
)
_INSTEAD = Text("{figure} in place of {old}", "{figure} em vez de {old}")


def counts_beds(scenario: Scenario) -> bool:
    return any(item.from_place not in (None, "population") for item in scenario.declaration.parameters)


def takes_place_beds(scenario: Scenario) -> bool:
    """Whether the choice of public beds and the share that is free have any beds to act on."""
    return bool(scenario.locality.edition.places) or scenario.locality.beds_assumed


def _unwritten(scenario: Scenario) -> dict[str, Parameter]:
    """By figure, the parameters that the scenario leaves to its place."""
    return {
        parameter.from_place: parameter
        for parameter in scenario.declaration.parameters
        if parameter.from_place and parameter.name not in scenario.document.parameters
    }


def _source(scenario: Scenario, figure: str) -> Source | Text:
    locality, ages = scenario.locality, scenario.document.ages
    if figure == "population" and ages and ages.population and not locality.territory:
        return _OWN
    if figure == "ventilators":
        return _VENTILATORS
    if figure != "population" and locality.beds_assumed and not _given_by_regions(scenario, figure):
        return _PER_PERSON
    if not (places := locality.edition.places):
        return _OF_REGIONS if locality.territory else _NO_PLACE
    if figure != "population" and not any(place.beds for place in places):
        return _NONE_LISTED
    source: Source = getattr(locality.edition.sources, figure)
    return source


def _given_by_regions(scenario: Scenario, figure: str) -> bool:
    return scenario.territory is not None and getattr(scenario.territory.regions[0], figure) is not None


def figure_source(scenario: Scenario, parameter: Parameter) -> Text:
    """In a few words, the source and date of the population or of a count of beds."""
    fitted = scenario.document.fitted
    if (
        fitted
        and parameter.from_place == "population"
        and scenario.value(parameter.name) == fitted.assumed_population
    ):
        return _ASSUMED
    if parameter.from_place is None or parameter.name in scenario.document.parameters:
        return _OWN
    source = _source(scenario, parameter.from_place)
    return source.label if isinstance(source, Source) else source


def source_notes(scenario: Scenario) -> list[Text]:
    """In full sentences, what the figures that come from the place count and how far to trust them."""
    sources = [_source(scenario, figure) for figure in _unwritten(scenario)]
    whole = scenario.locality.edition.whole
    notes = [source.note(whole.country) for source in sources if whole and isinstance(source, Source)]
    if _PER_PERSON in sources:
        notes.append(_BEDS_ASSUMED.format(place=scenario.subject))
    ages = scenario.document.ages
    if scenario.bands and not (ages and ages.contacts):
        notes.append(CONTACTS_SOURCE)
    return list(dict.fromkeys(notes))


def bed_doubts(scenario: Scenario) -> list[Text]:
    """Why the beds in force may be far from the real ones. A figure that the user wrote raises none."""
    unwritten = _unwritten(scenario)
    sources = [_source(scenario, figure) for figure in ("ward", "icu") if figure in unwritten]
    found = [_OLD_COUNT] if _not_adult_beds(scenario) else []
    if _PER_PERSON in sources:
        found.append(_BEDS_ASSUMED.format(place=scenario.subject))
    elif _NONE_LISTED in sources:
        found.append(_NO_BED_DATA.format(place=scenario.subject))
    written, usual = scenario.value("N"), scenario.default("N")
    resized = not 1 / _OTHER_SIZE < written / usual < _OTHER_SIZE
    if resized and not scenario.document.place_name and sources:
        found.append(_OTHER_POPULATION.format(written=written, usual=usual))
    return found


def estimated_icu(scenario: Scenario) -> Text | None:
    """A caveat, if the ICU beds in force are a share of the state's and not a count."""
    estimated = "icu" in _unwritten(scenario) and _source(scenario, "icu") == SHARED_ICU
    return _ICU_ESTIMATED.format(place=scenario.subject) if estimated else None


def outdated(scenario: Scenario) -> Text | None:
    """How today's data differ from those that the scenario keeps, if they do. `with_current_data` ends it."""
    if doubt := _not_adult_beds(scenario):
        return doubt
    edition = scenario.locality.edition
    moved = edition.places is not edition.current and _differences(scenario, list(_unwritten(scenario)))
    return _MOVED_ON.format(place=scenario.subject, figures=moved) if moved else None


def with_current_data(scenario: Scenario) -> Scenario:
    """In format 2 with today's population and beds, its pinned scenarios included. What was written stays."""

    def updated(document: dict[str, Any]) -> dict[str, Any]:
        return Scenario.from_document(document | _CURRENT).to_document()

    document = scenario.to_document()
    if "pinned" in document:
        document["pinned"] = [updated(pinned) for pinned in document["pinned"]]
    return Scenario.from_document(document | _CURRENT)


def _not_adult_beds(scenario: Scenario) -> Text | None:
    if not scenario.locality.edition.format_1:
        return None
    moved = _differences(scenario, ["icu", "ventilators"])
    return _NOT_ADULT_BEDS.format(figures=moved) if moved else None


def _differences(scenario: Scenario, figures: list[str]) -> Text | None:
    """Of these figures, those left to the place that today's data would change."""
    parameters = [(figure, one) for figure, one in _unwritten(scenario).items() if figure in figures]
    if not parameters:
        return None
    today = Locality(scenario.document.model_copy(update=_CURRENT), scenario.declaration)
    parts = [
        _INSTEAD.format(figure=FIGURE_PHRASES[figure].format(value=round(new)), old=round(old))
        for figure, one in parameters
        if (new := today.defaults[one.name]) != (old := scenario.default(one.name))
    ]
    return join_texts(parts, "; ") if parts else None

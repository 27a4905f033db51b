"""What the files say besides their series: which known places they mean, and their beds."""

from ..errors import quoted
from ..places.place import KIND_LABELS
from ..text import Text
from .dataset import Observations

_MATCHED = Text(
    "{name} is taken as {place} ({kind}), with {people} people.",
    "{name} foi tomado como {place} ({kind}), com {people} habitantes.",
)
_MATCHED_MANY = Text(
    "{count} of the {total} places are known by name. Choose one to see what it is taken as.",
    "{count} dos {total} locais são conhecidos pelo nome. Escolha um para ver como foi entendido.",
)
_HAS_BEDS = Text(
    "The file also gives the beds of its places.", "O arquivo também traz os leitos dos seus locais."
)
_BEDS = {
    "ward": Text(
        "The file last gives {count} ward beds.", "O último número de leitos de enfermaria é {count}."
    ),
    "icu": Text("The file last gives {count} ICU beds.", "O último número de leitos de UTI é {count}."),
    "hospital": Text(
        "The file last gives {count} hospital beds.", "O último número de leitos hospitalares é {count}."
    ),
}


def context_notices(observations: Observations) -> list[Text]:
    """Which known places the names were taken for, and the beds that the file gives."""
    if len(observations.places) > 1:
        matched = [name for name in observations.places if observations.known(name)]
        told = [_MATCHED_MANY.format(count=len(matched), total=len(observations.places))] if matched else []
        return told + [_HAS_BEDS] * any(one.name != "population" for one in observations.capacities)
    [name], told = observations.places, []
    if place := observations.known(name):
        kind = KIND_LABELS[place.kind]
        told.append(_MATCHED.format(name=quoted(name), place=place.label, kind=kind, people=place.population))
    return told + [_BEDS[unit].format(count=count) for unit, count in observations.beds().items()]

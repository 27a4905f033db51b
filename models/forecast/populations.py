"""The population that each place's forecast assumes, and what the user is told of it."""

import datetime as dt
from collections.abc import Mapping

import numpy as np

from ..observations import Observations
from ..observations.questions import listed
from ..text import Text

# Deaths above this share of the population mean that the name was taken for another place.
_MOST_DEAD = 0.02
_MOST_TOLD = 30

_MATCHED = Text(
    "{name} is taken as {place}, with {people} people.",
    "{name} foi tomado como {place}, com {people} habitantes.",
)
_MANY_MATCHED = Text(
    "{count} places have the population of the known place of that name, such as {place} with "
    "{people} people.",
    "{count} locais têm a população do local conhecido com esse nome, como {place}, com {people} habitantes.",
)
_UNMATCHED = Text(
    "No population is assumed for {names}: the name is not that of one known place. Give it if you have it.",
    "Nenhuma população foi suposta para {names}: o nome não é o de um só local conhecido. Informe-a "
    "se a tiver.",
)


def assumed_populations(
    observations: Observations, until: dt.date, given: Mapping[str, float]
) -> tuple[dict[str, float], list[Text]]:
    """As given, or else that of the known place, or else the file's own; and a notice of each assumption."""
    populations, matched, unmatched = dict(given), [], []
    for series in observations.series:
        name = series.place
        if series.quantity != "deaths" or series.ages or name in given:
            continue
        dead = series.values[series.dates <= np.datetime64(until)].max(initial=0)
        if (place := observations.known(name)) and dead <= _MOST_DEAD * place.population:
            populations[name] = place.population
            matched.append({"name": listed([name]), "place": place.label, "people": place.population})
        elif people := observations.population(name):
            populations[name] = people
        elif name:
            unmatched.append(name)
    notices = [_MATCHED.format(**match) for match in matched]
    if len(matched) > _MOST_TOLD:
        notices = [_MANY_MATCHED.format(count=len(matched), **matched[0])]
    return populations, notices + [_UNMATCHED.format(names=listed(unmatched))] * bool(unmatched)

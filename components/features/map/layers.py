"""What colours the map. A value travels as one byte: its rung on a ladder that is the same on every day."""

from base64 import b64encode
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from surto.models.analysis.regions import Regional
from surto.models.engine.formulas import Array
from surto.models.scenario import Scenario
from surto.models.text import Language, Text

LAYERS = {
    "infected": Text("Infected per 100,000", "Infectados por 100 mil"),
    "arrival": Text("Arrival date", "Data de chegada"),
    "icu": Text("ICU need over beds", "Demanda de UTI sobre leitos"),
}
_NOTES = {
    "infected": Text(
        "People infected at once, per 100,000 inhabitants.",
        "Pessoas infectadas ao mesmo tempo, por 100 mil habitantes.",
    ),
    "arrival": Text(
        "The first day with one person infected at once.", "O primeiro dia com uma pessoa infectada."
    ),
    "icu": Text(
        "Patients who need an ICU bed, as a share of the region's own beds. Above 100% they have run out.",
        "Pacientes que precisam de UTI, em relação aos leitos da própria região. Acima de 100%, há falta.",
    ),
}
# Round numbers, at most a tenth apart, over seven powers of ten. The legends' edges are among them.
_TENTHS = [*range(10, 20), *range(20, 50, 2), *range(50, 100, 5)]
_LADDER = np.array([*(tenths * 10**power for power in range(7) for tenths in _TENTHS), 10**8])
# The byte of a region to which the layer does not apply.
_APART = 255
# ColorBrewer's YlGnBu and RdYlBu (Brewer and Harrower), and viridis: all safe for colour-blind readers.
_INFECTED = ("#ffffd9", "#edf8b1", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84")
_ICU = ("#e0f3f8", "#abd9e9", "#74add1", "#fdae61", "#f46d43", "#d73027", "#7a0018")
_ARRIVAL = ("#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725")
_GREY = "#b9bec4"
_UP_TO, _BETWEEN, _OVER = (
    Text("up to {high}{unit}", "até {high}{unit}"),
    Text("{low}–{high}{unit}"),
    Text("over {low}{unit}", "mais de {low}{unit}"),
)


def _ranges(edges: Sequence[float], unit: str, language: Language) -> list[str]:
    return [
        _UP_TO(language, high=edges[0], unit=unit),
        *(_BETWEEN(language, low=low, high=high, unit=unit) for low, high in pairwise(edges)),
        _OVER(language, low=edges[-1], unit=unit),
    ]


def _daily(
    values: Array, apart: NDArray[np.bool_], ladder: Array, edges: Sequence[float]
) -> dict[str, object]:
    """Byte n means above `ladder[n - 1]` and up to `ladder[n]`; `classes[n]` is its place in the legend."""
    rungs = np.where(apart, _APART, np.searchsorted(ladder, values)).astype(np.uint8)
    return {
        "bytes": b64encode(rungs.tobytes()).decode(),
        "ladder": ladder.tolist(),
        "classes": [*np.searchsorted(edges, ladder).tolist(), len(edges)],
    }


def _legend(labels: Sequence[str], colours: Sequence[str]) -> list[dict[str, str]]:
    return [{"label": label, "colour": colour} for label, colour in zip(labels, colours, strict=True)]


def _infected(found: Regional, scenario: Scenario, language: Language) -> dict[str, object]:
    edges, empty = (1, 10, 100, 300, 1000, 3000, 10_000), scenario.population_by_region == 0
    return _daily(found.infected_per_100k, empty, _LADDER / 1000, edges) | {
        "legend": _legend(_ranges(edges, "", language), _INFECTED),
        "unit": Text(" per 100,000", " por 100 mil")(language),
        "apart": {"label": Text("Uninhabited", "Desabitada")(language), "colour": _GREY},
        "anyApart": bool(empty.any()),
    }


def _icu(found: Regional, scenario: Scenario, language: Language) -> dict[str, object]:
    edges, bedless = (10, 50, 100, 200, 500, 1000), found.icu_beds <= 0
    percent = 100 * found.icu_demand / np.where(bedless, 1, found.icu_beds)
    return _daily(percent, bedless, _LADDER / 100, edges) | {
        "legend": _legend(_ranges(edges, "%", language), _ICU),
        "unit": Text("% of its ICU beds", "% dos seus leitos de UTI")(language),
        "apart": {"label": Text("No ICU bed", "Sem leito de UTI")(language), "colour": _GREY},
        "anyApart": bool(bedless.any()),
    }


def _arrival(found: Regional, scenario: Scenario, language: Language) -> dict[str, object]:
    """The days themselves are a column of the table; `starts` holds the first day of each colour."""
    days = found.arrival_day[np.isfinite(found.arrival_day)].astype(int)
    first, last = (int(days.min()), int(days.max())) if days.size else (0, -1)
    width = (last - first) // len(_ARRIVAL) + 1
    starts = range(first, last + 1, max(width, 1))
    labels = [Text("from {date}", "desde {date}")(language, date=scenario.date(day)) for day in starts]
    return {
        "starts": list(starts),
        "legend": _legend(labels, _ARRIVAL[: len(labels)]),
        "apart": {"label": Text("Not reached yet", "Ainda não atingida")(language), "colour": "#fff"},
        "anyApart": True,
    }


def layer(name: object, found: Regional, scenario: Scenario, language: Language) -> dict[str, object]:
    chosen = next((known for known in LAYERS if known == name), "infected")
    build = {"infected": _infected, "arrival": _arrival, "icu": _icu}[chosen]
    return build(found, scenario, language) | {"name": chosen, "note": _NOTES[chosen](language)}

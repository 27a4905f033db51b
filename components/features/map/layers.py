"""What colours the map. A value travels as one byte: its rung on a ladder that is the same on every day."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from surto.models.analysis.regions import Regional
from surto.models.engine.formulas import Array
from surto.models.scenario import Scenario
from surto.models.text import Text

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
_INFECTED_EDGES = (1, 10, 100, 300, 1000, 3000, 10_000)
_ICU = ("#e0f3f8", "#abd9e9", "#74add1", "#fdae61", "#f46d43", "#d73027", "#7a0018")
_ARRIVAL = ("#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725")
_DAYS_TRIED = 40
_GREY = "#b9bec4"
_UP_TO, _BETWEEN, _OVER = (
    Text("up to {high}{unit}", "até {high}{unit}"),
    Text("{low}–{high}{unit}"),
    Text("over {low}{unit}", "mais de {low}{unit}"),
)


@dataclass(frozen=True)
class Swatch:
    label: Text
    colour: str


@dataclass(frozen=True)
class Layer:
    name: str
    note: Text
    legend: list[Swatch]
    # For the regions to which the layer does not apply, if there are `any_apart`.
    apart: Swatch
    any_apart: bool


@dataclass(frozen=True)
class DailyLayer(Layer):
    """Rung n means above `ladder[n - 1]` and up to `ladder[n]`; `classes[n]` is its place in the legend."""

    rungs: bytes
    ladder: list[float]
    classes: list[int]
    unit: Text


@dataclass(frozen=True)
class ArrivalLayer(Layer):
    # The first day of each colour. The days themselves are a column of the table.
    starts: list[int]


def _legend(edges: Sequence[float], unit: str, colours: Sequence[str]) -> list[Swatch]:
    labels = [
        _UP_TO.format(high=edges[0], unit=unit),
        *(_BETWEEN.format(low=low, high=high, unit=unit) for low, high in pairwise(edges)),
        _OVER.format(low=edges[-1], unit=unit),
    ]
    return [Swatch(*pair) for pair in zip(labels, colours, strict=True)]


def _rungs(
    values: Array, apart: NDArray[np.bool_], ladder: Array, edges: Sequence[float]
) -> tuple[bytes, list[float], list[int]]:
    rungs = np.where(apart, _APART, np.searchsorted(ladder, values)).astype(np.uint8)
    return rungs.tobytes(), ladder.tolist(), [*np.searchsorted(edges, ladder).tolist(), len(edges)]


def _infected(found: Regional, scenario: Scenario) -> DailyLayer:
    edges, empty = _INFECTED_EDGES, scenario.population_by_region == 0
    return DailyLayer(
        "infected",
        _NOTES["infected"],
        _legend(edges, "", _INFECTED),
        Swatch(Text("Uninhabited", "Desabitada"), _GREY),
        bool(empty.any()),
        *_rungs(found.infected_per_100k, empty, _LADDER / 1000, edges),
        Text(" per 100,000", " por 100 mil"),
    )


def telling_day(found: Regional, peak_day: int) -> int:
    """The day, up to the peak, on which the regions' colours differ most. At the peak they are all alike."""
    days = np.linspace(0, peak_day, _DAYS_TRIED).round().astype(int)
    colours = np.searchsorted(_INFECTED_EDGES, found.infected_per_100k[days])
    spread = colours.std(axis=1)
    return int(days[spread == spread.max()][-1])


def _icu(found: Regional) -> DailyLayer:
    edges, bedless = (10, 50, 100, 200, 500, 1000), found.icu_beds <= 0
    percent = 100 * found.icu_demand / np.where(bedless, 1, found.icu_beds)
    return DailyLayer(
        "icu",
        _NOTES["icu"],
        _legend(edges, "%", _ICU),
        Swatch(Text("No ICU bed", "Sem leito de UTI"), _GREY),
        bool(bedless.any()),
        *_rungs(percent, bedless, _LADDER / 100, edges),
        Text("% of its ICU beds", "% dos seus leitos de UTI"),
    )


def _arrival(found: Regional, scenario: Scenario) -> ArrivalLayer:
    days = found.arrival_day[np.isfinite(found.arrival_day)].astype(int)
    first, last = (int(days.min()), int(days.max())) if days.size else (0, -1)
    width = (last - first) // len(_ARRIVAL) + 1
    starts = list(range(first, last + 1, max(width, 1)))
    legend = [
        Swatch(Text("from {date}", "desde {date}").format(date=scenario.date(day)), colour)
        for day, colour in zip(starts, _ARRIVAL, strict=False)
    ]
    unreached = Swatch(Text("Not reached yet", "Ainda não atingida"), "#fff")
    return ArrivalLayer("arrival", _NOTES["arrival"], legend, unreached, True, starts)


def layer(name: str | None, found: Regional, scenario: Scenario) -> DailyLayer | ArrivalLayer:
    if name == "arrival":
        return _arrival(found, scenario)
    return _icu(found) if name == "icu" else _infected(found, scenario)

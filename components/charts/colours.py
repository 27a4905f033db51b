"""One colour for each compartment, which it keeps in charts, the diagram and the equations."""

import colorsys
from functools import lru_cache
from itertools import chain, count

from surto.models.engine.declaration import Model

from .spec import BLACK, BLUE, GREEN

RED, _AMBER = "#d7191c", "#c48400"
# All are dark enough to write with, and the earlier ones are the easier to tell apart.
_OTHERS = (
    "#7b3fb5",
    "#e0559c",
    "#00a0b4",
    "#7a4a1e",
    "#66707a",
    "#5f7d00",
    "#1b2a8f",
    "#8c0f48",
    "#f2621f",
    "#7f86ff",
    "#00545a",
    "#d21fe0",
    "#b97f78",
    "#22a818",
)
_GOLDEN_TURN = 0.381966


def _by_meaning(model: Model) -> dict[str, str]:
    """The colours that mean the same in every model."""

    def first_of(series: str) -> list[str]:
        names = model.formula(model.series_formula(series) or "0").names
        return [name for name in model.position if name in names]

    def only_wanes(name: str) -> bool:
        onward = {flow.target for flow in model.flows if flow.source == name}
        return onward <= {None, *model.named("susceptible")}

    exposed = [flow.target for flow in model.flows if flow.target and model.infects(flow)]
    wanted = {
        BLUE: model.named("susceptible"),
        RED: first_of("infected"),
        BLACK: first_of("deaths"),
        GREEN: [name for name in model.named("other") if only_wanes(name)],
        _AMBER: [*exposed, *model.named("infected")],
    }
    colours: dict[str, str] = {}
    for colour, names in wanted.items():
        if free := [name for name in names if name not in colours]:
            colours[free[0]] = colour
    return colours


def _spare(index: int) -> str:
    """For a model with more compartments than there are chosen colours."""
    channels = colorsys.hls_to_rgb(index * _GOLDEN_TURN % 1, 0.26 + 0.08 * (index % 3), 0.5)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


@lru_cache(maxsize=64)
def compartment_colours(model: Model) -> dict[str, str]:
    colours, others = _by_meaning(model), chain(_OTHERS, map(_spare, count()))
    return {name: colours.get(name) or next(others) for name in model.position}


def colour_of(model: Model, formula: str | None, otherwise: str) -> str:
    """For a curve that may be just one compartment."""
    return compartment_colours(model).get(formula or "", otherwise)

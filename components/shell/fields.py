"""One control for one field of the scenario. assets/js/controls draws its label and messages."""

import re
from collections.abc import Mapping
from typing import Any, Literal

from dash import dcc, html
from dash.development.base_component import Component

from surto.components.markup import data
from surto.models.engine.parameters import Parameter
from surto.models.text import BLANK, Text, format_number

_SOURCED = Text("Source of the default: {source}.", "Fonte do valor padrão: {source}.")
_ASSUMED = Text(
    "The default is assumed: no source gives it.", "O valor padrão é suposto: nenhuma fonte o informa."
)
_INTERVAL = Text("{help} Plausible values: {low} to {high}.", "{help} Valores plausíveis: de {low} a {high}.")
_WORD = re.compile("[a-z]{4}")

Kind = Literal["number", "date", "choice"]

_BOXES: dict[Kind, dict[str, Any]] = {
    # Text, so that the one parser reads "2,5" and "1.000". It is sent on Enter or on leaving the box.
    "number": {"type": "text", "inputMode": "decimal", "debounce": True},
    "date": {"type": "date"},
}


def _parts(
    field: str, label: Text, help: Text, kind: Kind, value: object, /, **more: object
) -> list[Component]:
    """The slot for the label and messages, then the box unless the field is a plain choice."""
    slot = html.Div(className="parts", **data(control={"field": field, "label": label, "help": help} | more))
    if kind == "choice":
        return [slot]
    # Dash takes some milliseconds over each value that is set later.
    text = format_number(value, "en") if isinstance(value, float | int) else ""
    return [
        slot,
        dcc.Input(text, id={"type": "box", "field": field}, name=field, className="box", **_BOXES[kind]),
    ]


def field_control(
    field: str,
    label: Text,
    help: Text,
    opening: float | str,
    *,
    kind: Kind = "number",
    unit: Text = BLANK,
    symbol: str = "",
    choices: Mapping[str, Text] | None = None,
    needs: str | None = None,
) -> Component:
    """The control of any dotted `field` of the scenario. Reset goes back to `opening`."""
    options = list((choices or {}).items())
    parts = _parts(
        field,
        label,
        help,
        kind,
        opening,
        opening=opening,
        unit=unit,
        symbol=symbol,
        choices=options,
        needs=needs,
    )
    return html.Div(parts, className=f"control {kind} free", **data(field=field))


def parameter_control(parameter: Parameter, opening: object) -> Component:
    help = parameter.help
    if parameter.interval:
        help = _INTERVAL.format(help=help, low=parameter.interval[0], high=parameter.interval[1])
    # Any other value of a parameter with named ones can still come from a file.
    is_choice = parameter.only_choices or bool(parameter.choices and not parameter.slider)
    track, start = None if is_choice else parameter.slider, None
    field, sliders = f"parameters.{parameter.name}", []
    if track:
        start = min(max(opening, track.low), track.high) if isinstance(opening, float | int) else track.low
        sliders = [
            dcc.Slider(
                track.low,
                track.high,
                track.step,
                value=start,
                id={"type": "slider", "field": field},
                className="slider",
                marks=None,
                updatemode="drag",
                allow_direct_input=False,
            )
        ]
    parts = _parts(
        field,
        parameter.label,
        help,
        "choice" if is_choice else "number",
        opening,
        unit=parameter.unit,
        # A name that is a word adds nothing to the label.
        symbol="" if _WORD.match(parameter.symbol) else parameter.symbol,
        choices=list(parameter.choices.items()),
        needs=parameter.needs,
        # A territory's people are those of its regions.
        unless="territory" if parameter.from_place == "population" else None,
        assumed=parameter.source is None,
        source=_SOURCED.format(source=parameter.source) if parameter.source else _ASSUMED,
        slider=track and {"start": start, "low": track.low, "high": track.high, "step": track.step},
    )
    figure = {"figure-of-place": parameter.from_place} if parameter.from_place else {}
    look = "control choice" if is_choice else "control" if track else "control free"
    return html.Div([*parts, *sliders], className=look, **data(parameter=parameter.name, **figure))

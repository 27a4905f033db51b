"""The record of one parameter, from which come its control, its validation and its row in the manual."""

import math
from dataclasses import dataclass, field
from typing import Literal

from ..text import BLANK, Text

PlaceFigure = Literal["population", "ward", "icu", "ventilators"]
_GENERAL_GROUP = Text("Parameters", "Parâmetros")


@dataclass(frozen=True)
class Slider:
    """A slider's range, from `low` to `high` by `step`, in its parameter's unit."""

    low: float
    high: float
    step: float


@dataclass(frozen=True)
class Limits:
    """What is physically possible. Unlike a slider's range, this binds typed, loaded and fitted values.

    `low` and `high` are in the parameter's unit. With `open_low` or `open_high`, that end is refused too.
    """

    low: float = 0.0
    high: float = 1e12
    open_low: bool = False
    open_high: bool = False

    def admit(self, value: float) -> bool:
        above = value > self.low if self.open_low else value >= self.low
        below = value < self.high if self.open_high else value <= self.high
        return above and below and math.isfinite(value)

    def describe(self) -> Text:
        low = Text("above {x}", "maior que {x}") if self.open_low else Text("at least {x}", "no mínimo {x}")
        high = Text("below {x}", "menor que {x}") if self.open_high else Text("at most {x}", "no máximo {x}")
        return Text("{low} and {high}", "{low} e {high}").format(
            low=low.format(x=self.low), high=high.format(x=self.high)
        )


@dataclass(frozen=True)
class Parameter:
    """A value of a model that its user can set. The options not listed here are explained beside them.

    Args:
        name: Its name in formulas and scenario files.
        label: What the page calls it.
        default: Its value when a scenario gives none, in `unit`.
        slider: The range of its slider.
        limits: The values that are possible at all.
    """

    name: str
    label: Text
    # A tuple gives one value per five-year age band; None means that the model works it out.
    default: float | tuple[float, ...] | None
    # Without a slider the control is a text box.
    slider: Slider | None = None
    limits: Limits = Limits()
    # Plain text, with "_" before a subscript. The name serves when there is none.
    symbol: str = ""
    unit: Text = BLANK
    help: Text = BLANK
    # Where the default comes from; None marks it as assumed.
    source: Text | None = None
    group: Text = _GENERAL_GROUP
    # One of the few that matter most, shown on top.
    key: bool = False
    # Named values, offered as a plain choice.
    choices: dict[float, Text] = field(default_factory=dict)
    only_choices: bool = False
    # Plausible values. They bind nothing, but a fit may take them as its prior, and warns outside them.
    interval: tuple[float, float] | None = None
    from_place: PlaceFigure | None = None
    # A fixed parameter takes no dated change.
    fixed: bool = False
    by_band: bool = False
    # It has an effect, and a control, only in a scenario with these.
    needs: Literal["ages", "territory"] | None = None
    # A duration that the flows divide by, for which 0 means "at once".
    instant_at_zero: bool = False
    # The share out of the same stage that gives way when a fit raises this one, to keep their total.
    complement: str | None = None
    # A number of people or doses, which follows the population when the place changes.
    counts_people: bool = False

    def __post_init__(self) -> None:
        if not self.symbol:
            object.__setattr__(self, "symbol", self.name)

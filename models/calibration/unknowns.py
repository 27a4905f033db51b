"""The numbers of a scenario that a fit may change, and how they are written back."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..analysis.observed import QUANTITY_LABELS, detection
from ..engine.formulas import Array
from ..engine.parameters import Limits, Parameter
from ..engine.variation import Knob
from ..errors import InputError, unknown_name
from ..scenario import Scenario
from ..scenario.evidence import Free
from ..text import Text

# Bounds further apart than this factor are searched on a logarithmic scale.
_WIDE = 50
_DAYS_EITHER_WAY = 21
# Of infections, the share that is reported as cases.
_PLAUSIBLE_DETECTION = (0.05, 1.0)


@dataclass(frozen=True)
class Choice:
    field: str
    label: Text
    # None where it differs by band, or the model works it out.
    value: float | None
    low: float
    high: float
    limits: Limits
    # None for a detection share, which acts on the results and not on the model.
    knob: Knob | None
    plausible: tuple[float, float] | None = None


def choices(scenario: Scenario) -> list[Choice]:
    """All that can be set free, with bounds to start from."""
    model, document = scenario.declaration, scenario.document
    present = {None: True, "ages": bool(scenario.bands), "territory": scenario.territory is not None}
    usable = {p.name: p for p in model.parameters if present[p.needs] and not p.only_choices}
    found = [
        _of_parameter(f"parameters.{name}", Text("{name}"), p, scenario.value(name), Knob("parameter", name))
        for name, p in usable.items()
        if p.from_place is None or name in model.flow_names
    ]
    for index, (change, setting) in enumerate(zip(document.changes, scenario.setup.settings, strict=True)):
        phase, day = (
            Text("{{name}}, phase {n}", "{{name}}, fase {n}").format(n=index + 1),
            float(setting.day[0]),
        )
        found += [
            _of_parameter(
                f"changes.{index}.set.{name}", phase, usable[name], value, Knob("change", name, index)
            )
            for name, value in change.set.items()
            if name in usable and not (usable[name].from_place and scenario.territory)
        ]
        label = Text("Start of phase {n}", "Início da fase {n}").format(n=index + 1)
        ends = (max(day - _DAYS_EITHER_WAY, 0), day + _DAYS_EITHER_WAY)
        if change.set:
            found.append(
                Choice(f"changes.{index}.day", label, day, *ends, Limits(0, 36_500), Knob("day", "", index))
            )
    people = float(scenario.setup.values["N"].sum())
    for part in model.compartments:
        if part.name != model.named("susceptible")[0]:
            count = float(np.sum(scenario.setup.counts.get(part.name, 0)))
            label = Text("{name}, on day 0", "{name}, no dia 0").format(name=part.label)
            ends = (min(0.1, people / 1e4), min(max(100 * count, people / 100), people))
            found.append(
                Choice(
                    f"initial.{part.name}", label, count, *ends, Limits(0, people), Knob("initial", part.name)
                )
            )
    for quantity in (
        dict.fromkeys(s.quantity for s in document.observations.series) if document.observations else ()
    ):
        label = Text("{name}: share detected", "{name}: fração detectada").format(
            name=QUANTITY_LABELS[quantity]
        )
        share = detection(scenario, quantity)
        plausible = _PLAUSIBLE_DETECTION if quantity == "cases" else None
        found.append(
            Choice(f"detection.{quantity}", label, share, 0.005, 1, Limits(1e-6, 1), None, plausible)
        )
    return found


def _of_parameter(field: str, phrase: Text, parameter: Parameter, value: object, knob: Knob) -> Choice:
    number = float(value) if isinstance(value, float | int) else None
    if parameter.slider:
        low, high = parameter.slider.low, parameter.slider.high
    else:
        low, high = (number / 10, number * 10) if number else (0, 1)
    limits = parameter.limits
    low, high = max(min(low, number or low), limits.low), min(max(high, number or high), limits.high)
    margin = 1e-3 * (high - low)
    low, high = (
        end if limits.admit(end) else end + inward for end, inward in ((low, margin), (high, -margin))
    )
    label = phrase.format(name=parameter.label)
    return Choice(field, label, number, low, high, limits, knob, parameter.interval)


class Unknowns:
    """The free values. The search moves each from 0 at its lower bound to 1 at its upper."""

    def __init__(self, scenario: Scenario, free: list[Free]) -> None:
        if not free:
            raise InputError("fit.free", Text("Choose something to fit.", "Escolha algo para ajustar."))
        self.scenario, self.free = scenario, free
        available = {choice.field: choice for choice in choices(scenario)}
        self.choices = [self._checked(index, available) for index in range(len(free))]
        self._low, self._high = np.array([(entry.low, entry.high) for entry in free], dtype=np.float64).T
        # Priors are of logarithms, and intervals are then truer on that scale too.
        priors = scenario.document.fit is not None and scenario.document.fit.objective == "plausible"
        ranged = np.array([priors and choice.plausible is not None for choice in self.choices])
        self._logarithmic = (self._low > 0) & (ranged | (self._high > _WIDE * self._low))
        self._origin = self._scaled(self._low)
        self._span = self._scaled(self._high) - self._origin

    def values(self, positions: Array) -> Array:
        scaled = self._origin + self._span * positions
        return np.where(self._logarithmic, np.exp(np.where(self._logarithmic, scaled, 0)), scaled)

    def start(self) -> Array:
        """The scenario's own values; the middle for one that has none, or lies outside its bounds."""
        values = np.array([self._present(*pair) for pair in zip(self.free, self.choices, strict=True)])
        inside = (values >= self._low) & (values <= self._high)
        positions = (self._scaled(np.where(inside, values, self._low)) - self._origin) / self._span
        return np.where(inside, np.clip(positions, 0.001, 0.999), 0.5)

    def by_age(self) -> np.ndarray:
        """Which are rates that can differ by age."""
        parameters = self.scenario.declaration.parameter
        knobs = [choice.knob for choice in self.choices]
        return np.array([bool(k and k.kind == "parameter" and parameters[k.name].by_band) for k in knobs])

    def written(self, values: Array) -> dict[str, Any]:
        """The scenario's document, with these values."""
        document = self.scenario.to_document()
        for entry, choice, value in zip(self.free, self.choices, values.tolist(), strict=True):
            # Taking logarithms and back can overshoot a bound by a rounding.
            self._write(document, entry, choice, min(max(value, entry.low), entry.high))
        return document

    def _write(self, document: dict[str, Any], entry: Free, choice: Choice, value: float) -> None:
        knob = choice.knob
        if knob is None:
            document["observations"].setdefault("detection", {})[entry.field.split(".")[1]] = value
        elif knob.kind == "day":
            document["changes"][knob.index].pop("date", None)
            document["changes"][knob.index]["day"] = value
        elif knob.kind == "initial":
            counts = document.setdefault("initial", dict(self.scenario.counts))
            before = counts.get(knob.name)
            scale = value / choice.value if choice.value else 0
            by_region = isinstance(before, dict) and scale
            counts[knob.name] = (
                {name: count * scale for name, count in before.items()} if by_region else value
            )
        else:
            section = (
                document["changes"][knob.index]["set"]
                if knob.kind == "change"
                else document.setdefault("parameters", {})
            )
            if entry.bands:
                by_band = np.full(
                    len(self.scenario.bands), section.get(knob.name, self.scenario.value(knob.name)), float
                )
                by_band[entry.bands] = value
                section[knob.name] = by_band.tolist()
            else:
                section[knob.name] = value

    def _scaled(self, values: Array) -> Array:
        return np.where(self._logarithmic, np.log(np.where(self._logarithmic, values, 1)), values)

    def _present(self, entry: Free, choice: Choice) -> float:
        if choice.value is not None or choice.knob is None:
            return choice.value or 0.0
        setup, knob = self.scenario.setup, choice.knob
        by_band = (setup.settings[knob.index].values if knob.kind == "change" else setup.values)[knob.name][
            0, :, 0
        ]
        return float(by_band[entry.bands].mean() if entry.bands and len(by_band) > 1 else by_band.mean())

    def _checked(self, index: int, available: dict[str, Choice]) -> Choice:
        entry, field = self.free[index], f"fit.free.{index}"
        if (choice := available.get(entry.field)) is None:
            raise unknown_name(f"{field}.field", entry.field, available)
        if not (
            entry.low < entry.high and choice.limits.admit(entry.low) and choice.limits.admit(entry.high)
        ):
            message = Text(
                "{name}: give a lower and then a higher bound, each {limits}.",
                "{name}: informe um limite inferior e depois um superior, cada um {limits}.",
            )
            raise InputError(field, message.format(name=choice.label, limits=choice.limits.describe()))
        if entry.bands and not self._can_vary_by_band(entry, choice):
            message = Text(
                "{name} cannot be fitted in these bands. It must be a rate by age that has a value, and "
                "bands count from 0.",
                "{name} não pode ser ajustado nessas faixas. Deve ser uma taxa por idade que tenha valor, e "
                "as faixas contam a partir de 0.",
            )
            raise InputError(f"{field}.bands", message.format(name=choice.label))
        for other in self.free[:index]:
            if other.field == entry.field and (
                not other.bands or not entry.bands or {*other.bands} & {*entry.bands}
            ):
                message = Text(
                    "{name} is free twice; keep one.", "{name} está livre duas vezes; deixe só um."
                )
                raise InputError(field, message.format(name=choice.label))
        return choice

    def _can_vary_by_band(self, entry: Free, choice: Choice) -> bool:
        knob, scenario = choice.knob, self.scenario
        if (
            knob is None
            or knob.kind not in ("parameter", "change")
            or max(entry.bands or ()) >= len(scenario.bands)
        ):
            return False
        return scenario.declaration.parameter[knob.name].by_band and not math.isnan(
            self._present(entry, choice)
        )

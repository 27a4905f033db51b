"""A checked scenario. It cannot be altered; `replace` makes a new one."""

import datetime as dt
import json
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from types import MappingProxyType
from typing import Any, Literal

from ..catalog import find_model
from ..engine.formulas import Array
from ..reading.decoding import read_limited
from ..text import NumberedDay, Text
from .conditions import check_conditions
from .document import read_document
from .files import MOST_BYTES, parse_json
from .locality import Locality
from .resolve import build_setup


class Scenario:
    """A model with its place, values and timeline, checked and ready to run. It cannot be altered.

    Args:
        keys: The keys of a scenario file, such as `model`, `place` and `parameters`.

    Raises:
        InputError: For the first key that is wrong.
    """

    def __init__(self, **keys: Any) -> None:
        self._read(keys)

    def _read(self, content: object) -> None:
        self.document = document = read_document(content)
        self.declaration = find_model(document.model)
        self.locality = Locality(document, self.declaration)
        self.location, self.territory = self.locality.place, self.locality.territory
        self.disease = self.locality.disease
        self.setup = build_setup(document, self.declaration, self.locality)
        self.problem = self.setup.problem()
        check_conditions(self.problem, self.setup, document)

    @classmethod
    def from_document(cls, document: object) -> "Scenario":
        """Make a scenario from `document`, a dictionary with the keys of a scenario file."""
        scenario = cls.__new__(cls)
        scenario._read(document)
        return scenario

    @classmethod
    def load(cls, path: str | PathLike[str]) -> "Scenario":
        """Read the scenario file at `path`. Raises `InputError` if it is unreadable or wrong."""
        return cls.from_document(parse_json(read_limited(Path(path), MOST_BYTES, "file"), "file"))

    @classmethod
    def preset(cls, model: str) -> "Scenario":
        """The first ready scenario of the `model` of that name, with its source's values and dates."""
        presets = find_model(model).presets
        return cls(model=model, **(presets[0].document if presets else {}))

    def to_document(self) -> dict[str, Any]:
        """What was written, and always the keys that fix its meaning, the place's figures among them."""
        fixed = {"format": self.document.format, "model": self.model, "start": str(self.start)}
        document = fixed | {"days": self.days} | self.document.written() | fixed
        document.pop("place_data", None)
        place_data = self.locality.edition.write()
        return document | {"place_data": place_data} if place_data else document

    def to_json(self) -> str:
        """The text of its scenario file."""
        return json.dumps(self.to_document(), ensure_ascii=False, indent=2) + "\n"

    def save(self, path: str | PathLike[str]) -> None:
        """Write its scenario file to `path`, in UTF-8."""
        Path(path).write_text(self.to_json(), "utf-8")

    def replace(self, **keys: Any) -> "Scenario":
        """A copy with these `keys` replaced whole, but for `parameters`, which are merged."""
        if isinstance(keys.get("parameters"), Mapping):
            keys["parameters"] = {**self.parameters, **keys["parameters"]}
        return Scenario.from_document(self.to_document() | keys)

    @property
    def name(self) -> str | None:
        """The name that its author gave it, or None."""
        return self.document.name

    @property
    def model(self) -> str:
        """The name of its model."""
        return self.declaration.name

    @property
    def start(self) -> dt.date:
        """The date of day 0."""
        start = self.document.start
        return NumberedDay.of(start, 0) if self.declaration.textbook else start

    @property
    def days(self) -> int:
        """The horizon, in days after day 0."""
        return self.document.days

    @property
    def parameters(self) -> Mapping[str, Any]:
        """The values that were written out, by name. `value` gives the others too."""
        return MappingProxyType(self.document.parameters)

    @property
    def counts(self) -> Mapping[str, Any]:
        """The day-0 counts in force."""
        written = self.document.initial
        return MappingProxyType(dict(self.declaration.initial if written is None else written))

    @property
    def bands(self) -> list[str]:
        """The age bands' names; none if the scenario has no ages."""
        return self.locality.bands.labels if self.locality.bands else []

    @property
    def population_by_band(self) -> Array:
        people: Array = self.setup.values["N"][0].sum(axis=1)
        return people

    @property
    def population_by_region(self) -> Array:
        people: Array = self.setup.values["N"][0].sum(axis=0)
        return people

    @property
    def subject(self) -> Text:
        """What the scenario is of: its territory, or else its place, or else its model."""
        return self.territory.label if self.territory else self.place_label or self.declaration.title

    @property
    def place_label(self) -> Text | None:
        """The name of its place, made up or real."""
        if self.document.place_name:
            return Text(self.document.place_name)
        return self.location.label if self.location else None

    @property
    def live(self) -> bool:
        """Whether it solves fast enough to follow a slider."""
        return not self.problem.large

    def contact_matrix(self, day: int) -> Array:
        """The daily contacts in force: row k holds those that one person of band k has."""
        problem = self.problem
        stretch = problem.stretch_by_day[0, day] if problem.contacts.shape[1] > 1 else 0
        matrix: Array = problem.contacts[0, stretch, 0] * (problem.mixing.scale if problem.mixing else 1)
        return matrix

    def date(self, day: float) -> dt.date:
        """The date of `day`, which counts from 0 and may be fractional."""
        return self.start + dt.timedelta(days=int(day))

    def value(self, name: str) -> Any:
        """The parameter `name` before any dated change, in its own unit.

        That is the value written, or else the disease's, the place's or the model's default.
        """
        return self.document.parameters.get(name, self.default(name))

    def default(self, name: str) -> Any:
        return self.locality.defaults[name]

    def origin(self, name: str) -> Literal["written", "place", "disease", "default"]:
        if name in self.document.parameters:
            return "written"
        if name in self.locality.from_disease:
            return "disease"
        return "place" if name in self.locality.filled else "default"

    @property
    def disease_edited(self) -> bool:
        """Whether a written parameter departs from the named disease."""
        return any(self.value(name) != value for name, value in self.locality.from_disease.items())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.to_document() == other.to_document()

    def __reduce__(self) -> tuple[Any, ...]:
        return Scenario.from_document, (self.to_document(),)

    def __repr__(self) -> str:
        return f"Scenario(**{self.to_document()!r})"

"""Reads the files in `data/`, each when it is first needed."""

import gzip
import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, unknown_name
from ..text import Text
from .place import KIND_LABELS, Beds, Kind, Place
from .sources import REPAIRED_NOTE, RIVAL_POPULATION_NOTE

_DATA = Path(__file__).with_name("data")
_CONTACTS = _DATA / "prem2021.npz"
_SETTINGS = ("home", "work", "school", "other")


class Gazetteer(NamedTuple):
    """Both are keyed by place code. Aliases are countries' ISO-3 codes and other English names."""

    places: dict[str, Place]
    aliases: dict[str, list[str]]


def _read_json(name: str) -> Any:
    return json.loads(gzip.decompress((_DATA / name).read_bytes()))


def _place(row: dict[str, Any]) -> Place:
    notes = [REPAIRED_NOTE] if "repaired" in row else []
    if "rival_population" in row:
        notes.append(RIVAL_POPULATION_NOTE.format(people=row["rival_population"]))
    return Place(
        code=row["code"],
        name=Text(row["name"], row.get("name_pt", row["name"])),
        kind=row["kind"],
        state=row.get("state"),
        country="BR" if "state" in row else row["code"],
        population=sum(row["ages"]),
        ages=tuple(row["ages"]),
        beds=Beds(*row["beds"]) if "beds" in row else None,
        lat=row.get("lat"),
        lon=row.get("lon"),
        approximate_location="approximate_location" in row,
        notes=tuple(notes),
    )


@cache
def gazetteer() -> Gazetteer:
    rows = _read_json("places.json.gz")
    return Gazetteer(
        {row["code"]: _place(row) for row in rows},
        {row["code"]: row["aliases"] for row in rows if "aliases" in row},
    )


def all_places(kind: Kind, within: str | None = None) -> list[Place]:
    """Every place of one kind, in a fixed order. `within` is a state, as "BR-BA" or "BA"."""
    if kind not in KIND_LABELS:
        raise unknown_name("kind", kind, KIND_LABELS)
    places = [place for place in gazetteer().places.values() if place.kind == kind]
    if within is None:
        return places
    state = within.upper().removeprefix("BR-")
    states = [str(place.state) for place in all_places("state")]
    if state not in states:
        raise unknown_name("place", within, states)
    return [place for place in places if place.state == state]


@cache
def countries_with_contacts() -> frozenset[str]:
    with np.load(_CONTACTS) as archive:
        return frozenset(archive.files)


@cache
def _contacts(country: str) -> NDArray[np.float32]:
    with np.load(_CONTACTS) as archive:
        return np.asarray(archive[country])


def contact_matrices(place: Place) -> dict[str, NDArray[np.float64]]:
    """Daily contacts in the place's country, 16 bands to 75+. Row k is what one person of band k has."""
    if place.country not in countries_with_contacts():
        message = Text(
            "There are no contact matrices for {place}. Give your own, or choose another place.",
            "Não há matrizes de contato para {place}. Informe as suas ou escolha outro local.",
        )
        raise InputError("ages.contacts", message.format(place=place.label))
    return dict(zip(_SETTINGS, _contacts(place.country).astype(np.float64), strict=True))


@cache
def state_outlines() -> dict[str, Any]:
    """GeoJSON whose feature ids are place codes. Every caller gets the same object: do not change it."""
    return dict(_read_json("states.geojson.gz"))

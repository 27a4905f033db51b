"""Reads the files in `data/`, each when it is first needed."""

import csv
import gzip
import json
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, unknown_name
from ..text import Text
from .adult_icu import share_adult_icu
from .loaded import read_loaded
from .place import KIND_LABELS, Beds, Kind, Place
from .revision import with_beds
from .sources import ADULT_ICU, SHARED_ICU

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
    larger = [*row.get("regions", ()), f"BR-{row['state']}", "BR"] if "state" in row else []
    return Place(
        code=row["code"],
        name=Text(row["name"], row.get("name_pt", row["name"])),
        kind=row["kind"],
        state=row.get("state"),
        country="BR" if "state" in row else row["code"],
        population=sum(row["ages"]),
        age_shape=tuple(row["ages"]),
        beds=Beds(*row["beds"]) if "beds" in row else None,
        lat=row.get("lat"),
        lon=row.get("lon"),
        approximate_location="approximate_location" in row,
        within=tuple(code for code in larger if code != row["code"]),
    )


@cache
def gazetteer() -> Gazetteer:
    """The places with their figures of 2020. Scenario files of format 1 rely on these staying as they are."""
    rows = _read_json("places.json.gz")
    return Gazetteer(
        {row["code"]: _place(row) for row in rows},
        {row["code"]: row["aliases"] for row in rows if "aliases" in row},
    )


@cache
def bundled_places() -> dict[str, Place]:
    """The places of 2020 with today's adult ICU beds, by code."""
    places = gazetteer().places
    counts: dict[str, Beds | None] = dict.fromkeys(_codes("municipality", None))
    with (_DATA / "adult-icu.csv").open(encoding="ascii") as table:
        for row in csv.DictReader(table):
            old = {code: beds for code in _codes("municipality", row["state"]) if (beds := places[code].beds)}
            counts |= share_adult_icu(old, int(row["all"]), int(row["public"]))
    revised = with_beds(places, counts, SHARED_ICU)
    for code, place in revised.items():
        # These are counted, not estimated. The Federal District has one municipality.
        if place.beds and (place.kind in ("country", "state") or place.state == "DF"):
            revised[code] = replace(place, sources=place.sources._replace(icu=ADULT_ICU))
    return revised


@cache
def current_places() -> dict[str, Place]:
    """The bundled places, with the figures of any official tables that were loaded."""
    return read_loaded().applied_to(bundled_places())


@cache
def _codes(kind: Kind, state: str | None) -> list[str]:
    places = gazetteer().places
    if state is None:
        return [code for code, place in places.items() if place.kind == kind]
    return [code for code in _codes(kind, None) if places[code].state == state]


def all_places(kind: Kind, within: str | None = None) -> list[Place]:
    """Every place of one kind, in a fixed order.

    `kind` is "country", "state", "health_region", "microregion" or "municipality". `within` keeps those of
    one state, written as "BR-BA" or "BA".
    """
    if kind not in KIND_LABELS:
        raise unknown_name("kind", kind, KIND_LABELS)
    state, states = None, _codes("state", None)
    if within is not None:
        state = within.upper().removeprefix("BR-")
        if f"BR-{state}" not in states:
            raise unknown_name("place", within, [code.removeprefix("BR-") for code in states])
    places = current_places()
    return [places[code] for code in _codes(kind, state)]


@cache
def countries_with_contacts() -> frozenset[str]:
    with np.load(_CONTACTS) as archive:
        return frozenset(archive.files)


@cache
def _contacts(country: str) -> NDArray[np.float32]:
    with np.load(_CONTACTS) as archive:
        return np.asarray(archive[country])


def contact_matrices(place: Place) -> dict[str, NDArray[np.float64]]:
    """The daily contacts in the country of `place`, for "home", "work", "school" and "other".

    Each matrix has 16 five-year bands, to 75+. Row k holds the contacts a day of one person of band k.
    """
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

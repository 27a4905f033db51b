"""What the columns of a plain table seem to be, from their headers, cells and neighbours together."""

import re
from collections.abc import Collection, Iterator, Mapping

from ...reading.columns import is_number
from ...reading.sheets import Cell, folded
from ...scenario.evidence import QUANTITIES
from ..headers import (
    BEDS_OF,
    CAPACITIES,
    IGNORED,
    PER_PERIOD,
    UNKNOWN,
    UNKNOWN_AGE,
    UNNAMED,
    Meaning,
    guess,
    read_band,
)
from ..vocabulary import is_qualified, said, words
from .table import Table
from .time_columns import time_columns

_BRAZILS_REGIONS = {"norte", "nordeste", "centrooeste", "sudeste", "sul"}


def guessed(table: Table, is_named: bool, declared: Collection[str]) -> dict[str, Meaning]:
    """`is_named` is whether the user or the file's name says what the unnamed columns count."""
    meanings = {header: guess(header) for header in table.columns}
    meanings |= _open_bands(meanings)
    for header, meaning in meanings.items():
        if any(str(cell).endswith("%") for cell in table.sample(header)):
            meanings[header] = Meaning(meaning.role, "percent") if meaning.role in BEDS_OF else IGNORED
        # Such as the names under "Hospital".
        elif meaning.role in (*QUANTITIES, *CAPACITIES) and _is_wordy(table, header):
            meanings[header] = IGNORED
    meanings |= dict(_beds(meanings))
    meanings |= dict.fromkeys(set(_outranked(meanings)) - set(declared), IGNORED)
    meanings |= dict.fromkeys(_needless_places(table, meanings), IGNORED)
    roles = {header: meaning.role for header, meaning in meanings.items()}
    timed = [header for header, role in roles.items() if role in ("date", "day", "week", "month", "year")]
    times = time_columns(table, roles)
    if not times and is_named and roles[first := next(iter(roles))] == "ignore":
        times = {first: "day" if table.mostly(first, is_number) else "date"}
    meanings |= dict.fromkeys(timed, IGNORED) | {header: Meaning(role) for header, role in times.items()}
    if not any(meaning.role in (*QUANTITIES, UNNAMED) for meaning in meanings.values()):
        rest = [header for header in meanings if meanings[header] == IGNORED and header not in timed]
        meanings |= {header: Meaning(UNNAMED) for header in rest if table.mostly(header, is_number)}
    return meanings


def _open_bands(meanings: Mapping[str, Meaning]) -> dict[str, Meaning]:
    ends, found = {meaning.ages[1] for meaning in meanings.values() if meaning.ages}, {}
    for header, meaning in meanings.items():
        # After age_60_79, age_80 is the open band. By itself, age_8 may be any code.
        if meaning.role == "age" and (band := read_band(header)):
            found[header] = Meaning(UNNAMED, ages=band if ends & {band[0] - 1, band[0]} else None)
        if ends and meaning.role in ("ignore", "age") and UNKNOWN.fullmatch(folded(header)):
            found[header] = Meaning(UNNAMED, ages=UNKNOWN_AGE)
    return found


def _is_wordy(table: Table, header: str) -> bool:
    def is_word(cell: Cell) -> bool:
        # "28 de Agosto" names a hospital, but "28 leitos" is a count that was badly typed.
        return any(map(str.isalpha, str(cell) if words(header) == "hospital" else str(cell)[:1]))

    return table.mostly(header, is_word) and not any(map(is_number, table.columns[header]))


def _beds(meanings: Mapping[str, Meaning]) -> Iterator[tuple[str, Meaning]]:
    """Beside a unit's patients, its "beds" are its capacity, and so is its "total" beside "occupied"."""
    units = {header: meaning.role for header, meaning in meanings.items() if meaning.role in BEDS_OF}
    occupied = {unit for header, unit in units.items() if re.search(r"\b(ocupad|occupied)", words(header))}
    # "Internados em leitos de UTI" are patients.
    beds = [
        header
        for header in units
        if said(header) & ({"beds", "total"} if units[header] in occupied else {"beds"})
        and meanings[header].kind is None
        and "internados" not in words(header)
    ]
    held = {unit for header, unit in units.items() if header not in beds}
    for header in beds:
        if units[header] in held:
            yield header, Meaning(BEDS_OF[units[header]])
    for header in meanings:
        if len(held) == 1 and words(header) in ("beds", "leitos", "capacity", "capacidade"):
            yield header, Meaning(BEDS_OF[min(held)])


def _doubt(header: str) -> int:
    """Estimates yield to notified or probable cases, and those to confirmed ones."""
    ideas = said(header)
    return 2 if "estimated" in ideas else int(bool(ideas & {"unconfirmed", "notified"}))


def _outranked(meanings: Mapping[str, Meaning]) -> Iterator[str]:
    """The columns that yield to a surer one of the same quantity."""
    counted = {header: meaning for header, meaning in meanings.items() if meaning.role in QUANTITIES}
    least: dict[str, int] = {}
    for header, meaning in counted.items():
        least[meaning.role] = min(least.get(meaning.role, 2), _doubt(header))
    sure = {header: meaning for header, meaning in counted.items() if _doubt(header) == least[meaning.role]}
    yield from counted.keys() - sure
    plain = {
        (meaning.role, meaning.ages)
        for header, meaning in sure.items()
        if meaning.kind not in (*PER_PERIOD, "percent") and not is_qualified(header)
    }
    for header, meaning in sure.items():
        if meaning.kind is None and (meaning.role, meaning.ages) in plain and is_qualified(header):
            yield header


def _needless_places(table: Table, meanings: Mapping[str, Meaning]) -> list[str]:
    """Codes beside names, and regions that another column implies: "Brazil", not "Brazil, AMRO"."""
    placed = [header for header, meaning in meanings.items() if meaning.role == "place"]
    numbered = {header for header in placed if table.mostly(header, is_number)}

    def yields_to(header: str, other: str) -> bool:
        if other == header or other in numbered:
            return False
        own, others = set(table.columns[header]), set(table.columns[other])
        is_code = header in numbered or said(other) == said(header) | {"name"} != said(header)
        # Beside a single country, a region may as well be a part of it.
        is_wider = (
            len(own) < len(others)
            or "town" in said(other)
            or bool({"who", "oms", "continent"} & set(words(header).split()))
            or set(map(folded, own)) <= _BRAZILS_REGIONS
        )
        is_region = "region" in said(header) and bool(said(other) & {"country", "state", "town"})
        pairs = zip(table.columns[header], table.columns[other], strict=True)
        return (is_code or (is_region and is_wider)) and len(set(pairs)) == len(others)

    return [
        header
        for header in placed
        if (header in numbered and "area" in words(header))
        or any(yields_to(header, other) for other in placed)
    ]

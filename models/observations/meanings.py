"""What each column is: as the user declares, or else as the layout, the header or the values say."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..errors import InputError, quoted, unknown_name
from ..reading.columns import is_number
from ..reading.dates import is_date
from ..reading.sheets import Cell, folded
from ..scenario.evidence import CUMULATIVE, QUANTITIES
from ..text import Text
from .headers import (
    KINDS,
    NO_AGE,
    ROLES,
    UNKNOWN_AGE,
    UNNAMED,
    Meaning,
    as_kind,
    guess,
    is_qualified,
    read_band,
)
from .layouts import Layout
from .table import Table

Declared = Mapping[str, Mapping[str, str | None]]

# Stands for every column of counts that no header names.
ALL_UNNAMED = "*"

# What a header may call the quantity that the file's name gives.
_LOOSELY = {"hospital_deaths": "deaths", "admissions": "hospitalised"}
_SAMPLE_ROWS = 40
_NARROWEST_FIRST = (
    "bairro",
    "district",
    "city",
    "cidade",
    "munic",
    "county",
    "state",
    "estado",
    "uf",
    "provinc",
)

_WRONG_KIND = Text(
    "{header} cannot be both {role} and {kind}. Counts of events are daily or cumulative; people in a state "
    "on the day are occupancy.",
    "{header} não pode ser {role} e {kind}. Contagens de eventos são diárias ou acumuladas; pessoas em uma "
    "situação no dia são ocupação.",
)
_WHICH_KIND = Text(
    "It is not clear whether {header} is daily or cumulative. Say which.",
    "Não está claro se {header} é diário ou acumulado. Informe qual dos dois.",
)
_WHICH_OCCUPANCY = Text(
    "It is not clear whether {header} is occupancy (patients on the day), or daily or cumulative admissions. "
    "Say which.",
    "Não está claro se {header} é ocupação (pacientes no dia) ou admissões diárias ou acumuladas. "
    "Informe qual.",
)
_TAKEN = {
    "cumulative": Text(
        "{header} is taken as cumulative, since it keeps rising. If it is daily, say so.",
        "{header} foi lido como acumulado, pois sobe sempre. Se for diário, informe.",
    ),
    "daily": Text(
        "{header} is taken as daily counts, since it rises and falls. If it is not, say so.",
        "{header} foi lido como contagem diária, pois sobe e desce. Se não for, informe.",
    ),
    "occupancy": Text(
        "{header} is taken as patients on the day, since it rises and falls. If it is daily "
        "admissions, say so.",
        "{header} foi lido como pacientes no dia, pois sobe e desce. Se forem admissões diárias, informe.",
    ),
}
_NEVER_FALLS = Text(
    "{header} is taken as patients on the day, as its header says, but it keeps rising. If it counts all who "
    "ever entered, say that it is cumulative.",
    "{header} foi lido como pacientes no dia, como diz o título, mas sobe sempre. Se conta todos os que já "
    "entraram, informe que é acumulado.",
)
_NEVER_FALLS_DAILY = Text(
    "{header} is taken as daily counts, as its header says, but it keeps rising. If it is "
    "cumulative, say so.",
    "{header} foi lido como contagem diária, como diz o título, mas sobe sempre. Se for acumulado, informe.",
)


def column_meanings(
    table: Table, layout: Layout, by_name: Meaning | None, declared: Declared
) -> tuple[dict[str, Meaning], set[str]]:
    """Each column's meaning, and the columns whose kind is not to be doubted."""
    if layout.meanings is None:
        meanings = _guessed(table, is_named=by_name is not None or ALL_UNNAMED in declared)
    else:
        meanings = {
            header: layout.meanings.get(folded(header), Meaning("ignore")) for header in table.columns
        }
    certain = set() if layout.meanings is None else set(meanings)
    unnamed = [header for header, meaning in meanings.items() if meaning.role == UNNAMED]
    for header, meaning in meanings.items():
        if by_name and meaning.role in (UNNAMED, by_name.role, _LOOSELY.get(by_name.role)):
            kind = "daily" if meaning.kind == "daily" else by_name.kind
            meanings[header] = replace(by_name, kind=kind, ages=meaning.ages)
    for key in sorted(declared, key=lambda key: key != ALL_UNNAMED):
        for header in unnamed if key == ALL_UNNAMED else [_header(table, key)]:
            meanings[header] = _declared(header, meanings[header], declared[key])
            if declared[key].get("kind"):
                certain.add(header)
    return meanings, certain


def _header(table: Table, key: str) -> str:
    alike = [key] if key in table.columns else [name for name in table.columns if folded(name) == folded(key)]
    if len(alike) != 1:
        raise unknown_name("columns", key, table.columns)
    return alike[0]


def _declared(header: str, guessed: Meaning, declared: Mapping[str, str | None]) -> Meaning:
    role, kind = declared.get("role") or guessed.role, declared.get("kind") or None
    if role not in (*ROLES, UNNAMED):
        raise unknown_name("columns", str(role), ROLES)
    if kind is not None and kind not in KINDS:
        raise unknown_name("columns", str(kind), KINDS)
    if role not in QUANTITIES:
        return Meaning(role, kind, guessed.ages) if role == UNNAMED else Meaning(role)
    role = as_kind(role, kind)
    if kind is None and role not in CUMULATIVE:
        kind = "occupancy"
    elif kind is None and guessed.kind != "occupancy":
        kind = guessed.kind
    if kind is not None and (kind == "occupancy") == (role in CUMULATIVE):
        raise InputError("columns", _WRONG_KIND.format(header=quoted(header), role=role, kind=kind))
    return Meaning(role, kind, guessed.ages)


def _guessed(table: Table, is_named: bool) -> dict[str, Meaning]:
    meanings = {header: guess(header) for header in table.columns}
    ends = {meaning.ages[1] for meaning in meanings.values() if meaning.ages}
    for header, meaning in meanings.items():
        # After age_60_79, age_80 is the open band. By itself, age_8 may be any code.
        if meaning.role == "age" and (band := read_band(header)):
            meanings[header] = Meaning(UNNAMED, ages=band if ends & {band[0] - 1, band[0]} else None)
        if ends and meaning.role in ("ignore", "age") and NO_AGE.fullmatch(folded(header)):
            meanings[header] = Meaning(UNNAMED, ages=UNKNOWN_AGE)
    samples = {
        header: [cell for cell in cells[:_SAMPLE_ROWS] if cell != ""]
        for header, cells in table.columns.items()
    }
    shares = [header for header, cells in samples.items() if any(str(cell).endswith("%") for cell in cells)]
    counted = [header for header, meaning in meanings.items() if meaning.role in QUANTITIES]
    # Such as the names under "Hospital".
    wordy = [
        header for header in counted if samples[header] and not any(map(_has_digit, table.columns[header]))
    ]
    meanings |= dict.fromkeys([*shares, *wordy], Meaning("ignore"))
    meanings |= dict.fromkeys(list(_outranked(meanings)), Meaning("ignore"))
    numeric = [header for header, cells in samples.items() if 2 * sum(map(is_number, cells)) > len(cells)]
    timed = [header for header, meaning in meanings.items() if meaning.role in ("date", "day")]
    timed.sort(key=lambda header: folded(header) not in ("date", "data"))
    dated = [header for header, cells in samples.items() if 2 * sum(map(is_date, cells)) > len(cells)]
    written = [header for header in dated if header not in numeric]
    first = [header for header in list(meanings)[:1] if is_named and meanings[header].role == "ignore"]
    choices = [*(header for header in timed if header in dated), *written, *timed, *first]
    for header in timed:
        meanings[header] = Meaning("ignore")
    for header in choices[:1]:
        is_day = header in numeric and header not in dated
        meanings[header] = Meaning("day" if is_day else "date")
    if not any(meaning.role in (*QUANTITIES, UNNAMED) for meaning in meanings.values()):
        rest = [header for header in numeric if meanings[header].role == "ignore" and header not in timed]
        meanings |= dict.fromkeys(rest, Meaning(UNNAMED))
    return meanings


def _has_digit(cell: Cell) -> bool:
    return any(map(str.isdigit, str(cell)))


def _outranked(meanings: Mapping[str, Meaning]) -> Iterator[str]:
    """The columns that yield to a surer one of the same quantity."""
    counted = {header: meaning for header, meaning in meanings.items() if meaning.role in QUANTITIES}
    plain = {
        (m.role, m.ages) for header, m in counted.items() if m.kind != "daily" and not is_qualified(header)
    }
    for header, meaning in counted.items():
        if meaning.kind is None and (meaning.role, meaning.ages) in plain and is_qualified(header):
            yield header
    # Beside confirmed cases, notified ones include suspects. Beside patients, beds are the capacity.
    for lesser, better in (
        ("notific", "confirm"),
        ("leitos|beds", "ocupa|occup|internad|pacientes|patients"),
    ):
        surer = {header for header in counted if re.search(better, folded(header))}
        roles = {meanings[header].role for header in surer}
        for header, meaning in counted.items():
            if meaning.role in roles and header not in surer and re.search(lesser, folded(header)):
                yield header


def narrowest_first(header: str) -> int:
    """The order in which place columns make a name, as in "Salvador, BA"."""
    ranks = (rank for rank, word in enumerate(_NARROWEST_FIRST) if word in folded(header))
    return next(ranks, len(_NARROWEST_FIRST))


def settled_kind(header: str, meaning: Meaning, trend: str | None, notices: list[Text]) -> str:
    """The kind of a column that nobody has declared, from its header and from its values."""
    name, is_count = quoted(header), meaning.role in CUMULATIVE
    if meaning.kind is not None and (meaning.kind, trend) != ("cumulative", "wavers"):
        if trend == "rises" and meaning.kind != "cumulative" and meaning.role != "active":
            notices.append((_NEVER_FALLS_DAILY if is_count else _NEVER_FALLS).format(header=name))
        return meaning.kind
    if meaning.kind is not None or trend is None or (trend == "rises" and not is_count):
        raise InputError("columns", (_WHICH_KIND if is_count else _WHICH_OCCUPANCY).format(header=name))
    kind = "cumulative" if trend == "rises" else "daily" if is_count else "occupancy"
    notices.append(_TAKEN[kind].format(header=name))
    return kind

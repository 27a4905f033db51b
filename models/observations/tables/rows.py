"""What each row is about: its date, place and age band, and whatever else tells rows apart."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError, quoted
from ...reading.columns import at_line, is_number
from ...reading.dates import is_date, read_dates
from ...reading.sheets import folded, text_of
from ...scenario.evidence import Ages
from ...text import Text
from ..headers import IGNORED, TOTALS, Meaning
from ..matching import are_places
from ..periods import Dates
from ..questions import FIELD, Choice, Findings
from ..vocabulary import said, words
from . import cells
from .layouts import Layout
from .table import Table, distinct
from .times import Timing

Codes = NDArray[np.intp]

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
# More repeated dates than this share of the rows are no slip.
_STRAY_REPEATS = 0.1
_MOST_KEYS, _MOST_CANDIDATES = 3, 30

_LIKELY = Text(
    "Dates repeat, and {header} tells their lines apart. Say whether it holds places, to be kept apart, or "
    "parts of one count, to be added up.",
    "As datas se repetem, e {header} distingue as linhas. Informe se ela traz locais, que ficam "
    "separados, ou "
    "partes de uma mesma contagem, que são somadas.",
)
_LIKELY_DATES = Text(
    "Dates repeat, and {header} tells their lines apart. Say whether it dates versions, of which the latest "
    "is used, or parts of one count, to be added up.",
    "As datas se repetem, e {header} distingue as linhas. Informe se ela data versões, das quais vale a "
    "última, ou partes de uma mesma contagem, que são somadas.",
)
_TAKEN = {
    "place": Text("{header} is taken as the place.", "{header} foi lido como o local."),
    "part": Text(
        "The lines that differ in {header} are added up, unless one of them is their total.",
        "As linhas que diferem em {header} são somadas, a menos que uma delas seja o total.",
    ),
    "version": Text(
        "Each value is the latest version by {header}.",
        "Cada valor é a versão mais recente segundo {header}.",
    ),
}


@dataclass(frozen=True)
class Rows:
    lines: Codes
    dates: Dates
    # Each a name and its country, or None for rows that the layout leaves out.
    places: Sequence[tuple[str, str] | None]
    place_codes: Codes
    bands: Sequence[Ages | None]
    band_codes: Codes
    # None where no column has that role. Later versions have higher codes.
    parts: Codes | None
    versions: Codes | None
    # False for the parts of a total that the file gives too.
    counted: NDArray[np.bool_]
    # The rows whose date cannot be read.
    faults: Mapping[int, InputError]

    @property
    def groups(self) -> Codes:
        return self.place_codes * len(self.bands) + self.band_codes


def narrowest_first(header: str) -> int:
    """The order in which place columns make a name, as in "Salvador, BA"."""
    ranks = (rank for rank, word in enumerate(_NARROWEST_FIRST) if word in folded(header))
    return next(ranks, len(_NARROWEST_FIRST))


def rows_of(table: Table, meanings: Mapping[str, Meaning], layout: Layout, timing: Timing) -> Rows:
    def headers(role: str) -> list[str]:
        return [header for header, meaning in meanings.items() if meaning.role == role]

    places, place_codes = cells.places_of(table, sorted(headers("place"), key=narrowest_first), layout)
    aged = [cells.bands_of(table, header, layout) for header in headers("age")]
    bands, band_codes = distinct(aged[0] if aged else [None] * len(table.lines))
    counted, parts = np.ones(len(table.lines), bool), [table.columns[header] for header in headers("part")]
    for column in parts:
        labels, codes = distinct(column)
        is_total = np.array([folded(label) in (*TOTALS, "todos", "both", "ambos") for label in labels])[codes]
        counted &= is_total | ~is_total.any()
    return Rows(
        np.array(table.lines),
        timing.dates,
        places,
        place_codes,
        bands,
        band_codes,
        distinct(zip(*parts, strict=True))[1] if parts else None,
        next((_in_order(table, header) for header in headers("version")), None),
        counted,
        {row: at_line(FIELD, table.lines[row], fault) for row, fault in timing.faults.items()},
    )


def _in_order(table: Table, header: str) -> Codes:
    labels, codes = distinct(table.columns[header])
    dates = read_dates(labels, None)[0]
    keys = [str(dates.get(label) or text_of(label).zfill(20)) for label in labels]
    return np.unique(keys, return_inverse=True)[1][codes]


def further_keys(
    table: Table, rows: Rows, meanings: Mapping[str, Meaning], filled: Codes, findings: Findings
) -> dict[str, Meaning]:
    """Where the `filled` rows repeat their dates: the unused columns that tell them apart."""
    filled = filled[~np.isnat(rows.dates[filled])]
    keys = _paired(rows.groups[filled], rows.dates[filled].astype(np.intp))
    for codes in (rows.parts, rows.versions):
        keys = keys if codes is None else _paired(keys, codes[filled])

    def repeats(keys: Codes) -> float:
        return 1 - (int(keys.max()) + 1) / len(keys)

    if not len(keys) or repeats(keys) <= _STRAY_REPEATS:
        return {}
    candidates, most_alike = {}, np.bincount(keys).max()
    for header in [header for header, meaning in meanings.items() if meaning == IGNORED][:_MOST_CANDIDATES]:
        codes = distinct(table.columns[header])[1][filled]
        # A line number or another count would tell any rows apart.
        is_measure = table.mostly(header, is_number) and not said(header) & {"part", "version", "code"}
        if len(set(codes.tolist())) <= min(most_alike if is_measure else np.inf, (len(filled) + 1) / 2):
            candidates[header] = codes
    chosen: list[str] = []
    while candidates and len(chosen) < _MOST_KEYS and repeats(keys) > _STRAY_REPEATS:
        paired = {header: _paired(keys, codes) for header, codes in candidates.items()}
        best = min(paired, key=lambda header: (repeats(paired[header]), table.mostly(header, is_number)))
        chosen.append(best)
        keys = paired[best]
        del candidates[best]
    if repeats(keys) > _STRAY_REPEATS:
        return {}
    return {header: Meaning(_key_role(table, header, findings)) for header in chosen}


def _paired(one: Codes, other: Codes) -> Codes:
    """Codes from 0 for the different pairs."""
    other = other - other.min(initial=0)
    return np.unique(one * (other.max(initial=0) + 1) + other, return_inverse=True)[1]


def _key_role(table: Table, header: str, findings: Findings) -> str:
    role: str | None = next((role for role in ("part", "version") if role in said(header)), None)
    # Among sexes that are written as codes, one may be their total.
    if (
        role == "part"
        and table.mostly(header, is_number)
        and not {"delay", "atraso"} & set(words(header).split())
    ):
        role = None
    names = list(map(text_of, dict.fromkeys(table.columns[header])))
    if role is None and ("facility" in said(header) or are_places(names)):
        role = "place"
    if role:
        findings.tell(_TAKEN[role].format(header=quoted(header)))
        return role
    question, role = (_LIKELY_DATES, "version") if table.mostly(header, is_date) else (_LIKELY, "place")
    findings.ask(
        "columns", question.format(header=quoted(header)), [Choice(header, role), Choice(header, "part")]
    )
    return role

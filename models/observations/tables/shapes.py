"""Turns a table of any shape so that each row has one date and each column one quantity."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ...reading.columns import is_number
from ...reading.sheets import Cell, folded, text_of
from ...scenario.evidence import QUANTITIES
from ...text import Text
from ..headers import UNNAMED, guess
from ..matching import are_places
from ..questions import ALL_UNNAMED, listed
from ..vocabulary import said
from .table import Table, check_growth
from .times_across import dashes_as_zeros, is_tabnet, times_across, without_totals

_MOST_INDICATORS = 50
_MOST_SCALES = 6
_MOST_UNITS = 10
_TIDY = ("date", "place", "quantity", "ages", "kind", "value")
_TIDY_PERIODS = {"day": "daily", "week": "weekly", "month": "monthly"}
_TOKEN = re.compile(r"[^\s_:|()\[\]/–-]+")
_LINKS = ("de", "em", "no", "na", "in", "of")

_RATES = Text(
    "The lines with {values} under {header} are rates, and were left out.",
    "As linhas com {values} em {header} são taxas e ficaram de fora.",
)


def reshaped(table: Table, declared: Collection[str]) -> Table:
    """`declared` holds the headers that the user has named, which stay columns."""
    if tuple(map(folded, table.columns)) in (_TIDY, (*_TIDY, "period", "new")):
        return _from_tidy(table)
    if (turned := times_across(table)) is None:
        if is_tabnet(table):
            table = dashes_as_zeros(without_totals(table), list(without_totals(table).columns)[1:])
        turned = _places_across(table, declared) or table
    return _by_indicator(_by_unit(_without_rates(turned)))


def _from_tidy(table: Table) -> Table:
    *keys, quantity, ages, kind, value = list(table.columns)[: len(_TIDY)]
    periods, news = list(table.columns.values())[len(_TIDY) :] or [[""] * len(table.lines)] * 2
    rows = zip(table.columns[quantity], table.columns[kind], periods, news, strict=True)
    names = [
        f"{name} {own_kind if new == '' else _TIDY_PERIODS.get(str(period), 'daily')}"
        for name, own_kind, period, new in rows
    ]
    values = [total if new == "" else new for total, new in zip(table.columns[value], news, strict=True)]
    kept = replace(table, columns={key: table.columns[key] for key in (*keys, ages)}, is_tidy=True)
    return _spread(kept, names, values)


def _places_across(table: Table, declared: Collection[str]) -> Table | None:
    """From a column for each place, as in "Chile", or for each quantity and place, as in "casos BA"."""
    first, *rest = table.columns
    keys = [first, *(h for h in rest[:2] if guess(h).role in ("date", "week", "month", "year") and h != "SE")]
    others = [header for header in rest if header not in keys]
    if len(others) < 2 or {folded(header) for header in declared} & set(map(folded, others)):
        return None
    if not all(table.mostly(header, is_number) or not table.sample(header) for header in others):
        return None
    meanings = list(map(guess, others))
    if any(meaning.ages for meaning in meanings):
        return None
    named = sum(meaning.role in QUANTITIES for meaning in meanings)
    if named == len(others):
        split = {header: _quantity_and_place(header) for header in others}
        places = list(dict.fromkeys(place for _, place in split.values()))
        return (
            _by_place(table, keys, split) if len(places) > 1 and all(places) and are_places(places) else None
        )
    if 2 * named < len(others) and (ALL_UNNAMED in declared or are_places(others)):
        return _by_place(table, keys, {header: ("values", header) for header in others})
    return None


def _quantity_and_place(header: str) -> tuple[str, str]:
    tokens = _TOKEN.findall(header)
    # SE is Sergipe here, and no week.
    known = [token != "SE" and bool(said(token)) for token in tokens]
    place = [token for token, is_known in zip(tokens, known, strict=True) if not is_known]
    while place and place[0].casefold() in _LINKS:
        del place[0]
    return " ".join(token for token, is_known in zip(tokens, known, strict=True) if is_known), " ".join(place)


def _by_place(table: Table, keys: Sequence[str], split: Mapping[str, tuple[str, str]]) -> Table:
    """`split` gives each header's quantity and place."""
    places, blank = list(dict.fromkeys(place for _, place in split.values())), [""] * len(table.lines)
    cells = {pair: table.columns[header] for header, pair in split.items()}
    columns: dict[str, Sequence[Cell]] = {key: list(table.columns[key]) * len(places) for key in keys}
    columns["place"] = [place for place in places for _ in table.lines]
    names = dict.fromkeys(name for name, _ in split.values())
    check_growth(table, len(names) * len(places) * len(table.lines))
    for name in names:
        columns[name] = [cell for place in places for cell in cells.get((name, place), blank)]
    return replace(table, lines=list(table.lines) * len(places), columns=columns, spread=frozenset(names))


def _without_rates(table: Table) -> Table:
    """Some files give each row twice, as a count and as a rate, with a column that says which."""
    for header in (header for header in table.columns if "scale" in said(header)):
        if len(scales := set(table.columns[header])) <= _MOST_SCALES:
            rates = {scale for scale in scales if said(text_of(scale)) & {"rate", "derived"}}
            if rates and rates != scales:
                notice = _RATES.format(values=listed(sorted(map(text_of, rates))), header=listed([header]))
                table = table.only([cell not in rates for cell in table.columns[header]])
                return replace(table, notices=(*table.notices, notice))
    return table


def _by_unit(table: Table) -> Table:
    """From a line for each kind of bed, under columns such as "occupied" and "capacity"."""
    counts = [
        header
        for header in table.columns
        if guess(header).role in ("ignore", UNNAMED)
        and said(header) & {"patients", "occupancy", "capacity", "beds", "total", "derived"}
        and table.mostly(header, is_number)
    ]
    if not any("patients" in said(header) for header in counts):
        return table
    for header in (header for header in table.columns if header not in counts):
        names = set(table.columns[header])
        if len(names) <= _MOST_UNITS and any(guess(text_of(name)).role in ("icu", "ward") for name in names):
            return _spread_all(table, header, {value: f" {value}" for value in counts})
    return table


def _by_indicator(table: Table) -> Table:
    """Where one column has all the values, another may say what each counts."""
    meanings = {header: guess(header) for header in table.columns}
    counts = {
        header: meaning for header, meaning in meanings.items() if meaning.role in (UNNAMED, *QUANTITIES)
    }
    kinds = {meaning.kind for meaning in counts.values() if meaning.role == UNNAMED and not meaning.ages}
    if not counts or len(kinds) < len(counts):
        return table
    unused = [header for header, meaning in meanings.items() if meaning.role == "ignore"]
    for header in sorted(unused, key=lambda header: "indicator" not in said(header)):
        names = set(table.columns[header])
        if len(names) <= _MOST_INDICATORS and (
            "indicator" in said(header) or any(guess(text_of(name)).role in QUANTITIES for name in names)
        ):
            suffixes = {value: f" {value}" if meaning.kind else "" for value, meaning in counts.items()}
            return _spread_all(table, header, suffixes)
    return table


def _spread_all(table: Table, header: str, suffixes: Mapping[str, str]) -> Table:
    """Each column of `suffixes` becomes one for each name under `header`, with that suffix after it."""
    kept = {key: cells for key, cells in table.columns.items() if key != header and key not in suffixes}
    turned = replace(table, columns=kept)
    # Typed by hand, one name comes as "UTI" and as "uti."
    spellings: dict[str, str] = {}
    names = {
        cell: spellings.setdefault(text_of(cell).casefold().rstrip("."), text_of(cell))
        for cell in dict.fromkeys(table.columns[header])
    }
    for value, suffix in suffixes.items():
        labels = [names[cell] + suffix for cell in table.columns[header]]
        turned = _spread(turned, labels, table.columns[value])
    return turned


def _spread(table: Table, names: Sequence[str], values: Sequence[Cell]) -> Table:
    """Adds a column for each of `names`, which say row by row what `values` holds."""
    wanted = [name for name in dict.fromkeys(names) if name and name not in table.columns][:_MOST_INDICATORS]
    check_growth(table, len(names) * (len(table.columns) + len(wanted)))
    columns = {
        name: [value if own == name else "" for own, value in zip(names, values, strict=True)]
        for name in wanted
    }
    return replace(table, columns=table.columns | columns, spread=table.spread | set(wanted))

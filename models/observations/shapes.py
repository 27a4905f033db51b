"""Turns a table of any shape so that each row has one date and each column one quantity."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ..reading.columns import is_number
from ..reading.dates import is_date
from ..reading.sheets import Cell, folded, text_of
from ..reading.weeks import month_label, week_end, week_label, year_label
from ..scenario.evidence import QUANTITIES
from ..text import Text
from .headers import TOTALS, UNNAMED, guess
from .matching import are_places
from .questions import ALL_UNNAMED, listed
from .table import Table
from .times import title_year
from .vocabulary import said

_MOST_INDICATORS = 50
_MOST_SCALES = 6
_TIDY = ("date", "place", "quantity", "ages", "kind", "value")
_TIDY_PERIODS = {"day": "daily", "week": "weekly", "month": "monthly"}
_TOKEN = re.compile(r"[^\s_:|()\[\]/–-]+")
_LINKS = ("de", "em", "no", "na", "in", "of")

_DASH = Text("A dash is read as zero, as TabNet means it.", "O traço foi lido como zero, como no TabNet.")
_NO_SUCH_WEEK = Text(
    "{header} was left out, since {year} has no such week.",
    "{header} ficou de fora, pois {year} não tem essa semana.",
)
_RATES = Text(
    "The lines with {values} under {header} are rates, and were left out.",
    "As linhas com {values} em {header} são taxas e ficaram de fora.",
)


def is_tabnet(table: Table) -> bool:
    """DATASUS's TabNet puts "Período:2024" under a title such as "Casos por Município"."""
    return any(re.match(r"(?i)per[ií]odo ?:", title) for title in table.titles[1:]) and any(
        re.search(r" (por|segundo) ", title) for title in table.titles
    )


def reshaped(table: Table, declared: Collection[str]) -> Table:
    """`declared` holds the headers that the user has named, which stay columns."""
    if tuple(map(folded, table.columns)) in (_TIDY, (*_TIDY, "period", "new")):
        return _from_tidy(table)
    if is_tabnet(table):
        table = _dashes_as_zeros(table, list(table.columns)[1:])
    return _by_indicator(_without_rates(_times_across(table) or _places_across(table, declared) or table))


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


def _dashes_as_zeros(table: Table, headers: Sequence[str]) -> Table:
    dashed = [header for header in headers if "-" in table.columns[header]]
    zeros = {header: ["0" if cell == "-" else cell for cell in table.columns[header]] for header in dashed}
    return replace(table, columns=table.columns | zeros, notices=table.notices + (_DASH,) * bool(dashed))


def _times_across(table: Table) -> Table | None:
    """From a column for each day, week or month, or for each year beside a column of weeks or months."""
    headers = list(table.columns)
    if len(days := list(filter(is_date, headers))) > 1:
        return _stacked(table, "date", days)
    first = guess(headers[0]).role
    if first in ("week", "month"):
        years = list(filter(year_label, headers))
        return _stacked(table, "year", years) if years else None
    told = said(" ".join(table.titles[-2:]).replace(" por ", " ")) if table.titles else frozenset()
    # Beside "0-9" and "20+", "out/19" is an age band that a spreadsheet made a date of.
    if any(guess(header).role in ("date", "day") for header in headers if not is_number(header)):
        return None
    for name, read in (("month", month_label), ("week", week_label)):
        labels = {header: label for header in headers if (label := read(header))}
        is_marked = all(label.is_marked for label in labels.values())
        is_dated = all(label.year for label in labels.values())
        if name == "month" and not is_marked and ("week" in told or any(map(_is_past_december, headers))):
            continue
        if len(labels) > 1 and (is_marked or is_dated or name in told):
            return _periods_across(table, name, list(labels))
    return None


def _is_past_december(header: str) -> bool:
    return week_label(header) is not None and month_label(header) is None


def _periods_across(table: Table, name: str, headers: list[str]) -> Table:
    # Weeks that are still to come have nothing but dashes, and are no weeks without cases.
    unfilled = []
    while len(headers) > 1 and set(table.columns[headers[-1]]) <= {"", "-"}:
        unfilled.append(headers.pop())
    label, year = week_label(headers[-1]), title_year(table)
    if name == "week" and label and not label.year and year and not week_end(year, label.number, False):
        unfilled.append(headers.pop())
        notice = _NO_SUCH_WEEK.format(header=listed(unfilled[-1:]), year=str(year))
        table = replace(table, notices=(*table.notices, notice))
    dropped = {*unfilled, *(header for header in table.columns if folded(header) in TOTALS)}
    table = replace(table, columns={key: cells for key, cells in table.columns.items() if key not in dropped})
    return _stacked(_dashes_as_zeros(table, headers), name, headers)


def _stacked(table: Table, name: str, headers: Sequence[str]) -> Table:
    """The cells of these columns become `values`, and their headers a column called `name`."""
    # A footnote may run into the next cell or two.
    rows = zip(*(table.columns[header] for header in headers), strict=True)
    table = table.only([any(map(is_number, row)) or 2 * row.count("") < len(row) for row in rows])
    stacked = {*headers, *(header for header in table.columns if folded(header) in TOTALS)}
    columns: dict[str, Sequence[Cell]] = {
        header: list(cells) * len(headers) for header, cells in table.columns.items() if header not in stacked
    }
    first, labels = next(iter(table.columns.items()))
    # A row of totals gets no date, and is left out as any other line of totals is.
    totals = [folded(cell) in TOTALS and guess(first).role != "age" for cell in labels]
    columns[name] = ["total" if total else header for header in headers for total in totals]
    columns["values"] = [cell for header in headers for cell in table.columns[header]]
    return replace(
        table, lines=list(table.lines) * len(headers), columns=columns, spread=frozenset({"values"})
    )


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
    if 10 * named < len(others) and ((ALL_UNNAMED in declared and not named) or are_places(others)):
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
            kept = {key: cells for key, cells in table.columns.items() if key != header and key not in counts}
            turned = replace(table, columns=kept)
            for value, meaning in counts.items():
                suffix = f" {value}" if meaning.kind else ""
                labels = [text_of(name) + suffix for name in table.columns[header]]
                turned = _spread(turned, labels, table.columns[value])
            return turned
    return table


def _spread(table: Table, names: Sequence[str], values: Sequence[Cell]) -> Table:
    """Adds a column for each of `names`, which say row by row what `values` holds."""
    wanted = [name for name in dict.fromkeys(names) if name and name not in table.columns][:_MOST_INDICATORS]
    columns = {
        name: [value if own == name else "" for own, value in zip(names, values, strict=True)]
        for name in wanted
    }
    return replace(table, columns=table.columns | columns, spread=table.spread | set(wanted))

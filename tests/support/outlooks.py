"""Small sheets of invented patients, read as a user's file would be."""

import datetime as dt

import numpy as np

from surto.models.observations import read_observations
from surto.models.outlook import outlook

# A Friday.
LAST_DAY = dt.date(2024, 3, 1)
# Invented values are too regular for the reader to tell their kind.
_KINDS = dict.fromkeys(["admissions", "cases", "deaths"], "daily")
_KINDS |= dict.fromkeys(["icu", "ward", "hospitalised"], "occupancy")


def sheet_text(places, step=1, keep=lambda date: True):
    """`places` gives each place's columns by header. Every column ends on `LAST_DAY`, and NaN is a blank."""
    headers = list(next(iter(places.values())))
    lines = [",".join(["place", "date", *headers])]
    for place, columns in places.items():
        rows = list(zip(*columns.values(), strict=True))
        for index, row in enumerate(rows, 1):
            if keep(date := LAST_DAY - dt.timedelta(step * (len(rows) - index))):
                cells = ["" if np.isnan(value) else str(round(value)) for value in row]
                lines.append(",".join([place, str(date), *cells]))
    return "\n".join(lines) + "\n"


def sheet(places, **layout):
    columns = {name: {"kind": _KINDS[name]} for name in next(iter(places.values())) if name in _KINDS}
    return read_observations(sheet_text(places, **layout).encode(), "sheet.csv", columns=columns)


def town(columns, beds=None, incomplete_weeks=None, today=LAST_DAY, **layout):
    """The outlook for one place."""
    observations = sheet({"Town": columns}, **layout)
    return outlook(observations, beds=beds, incomplete_weeks=incomplete_weeks, today=today).place()


def wave(last, growth, rows=56):
    """Values that reach `last`, changing by `growth` in their logarithm from row to row."""
    return last * np.exp(growth * np.arange(1 - rows, 1))


def said(place):
    return " ".join(notice.text.en for notice in place.notices)

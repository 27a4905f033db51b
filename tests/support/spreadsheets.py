"""Small tables for the reader of observations, and what it made of them."""

import datetime as dt

from surto.models.observations import read_observations
from surto.models.observations.reader import preview


def days(count, first="2024-03-04", step=1):
    return [dt.date.fromisoformat(first) + dt.timedelta(step * at) for at in range(count)]


def csv_of(columns):
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    return "".join(";".join(map(str, row)) + "\n" for row in rows)


def _content(table):
    return (table if isinstance(table, str) else csv_of(table)).encode()


def read(table, name="data.csv", **options):
    """`table` is a file's text, or its cells by header."""
    return read_observations(_content(table), name, **options)


def questions(table, name="data.csv", **options):
    return preview(_content(table), name, **options).questions


def told(observations):
    return " ".join(notice.en for notice in observations.notices)


def as_given(observations):
    """By place and quantity: each period's count where the file gave that, and otherwise the values."""
    return {
        (series.place, series.quantity): (series.counts() if series.summed else series).values.tolist()
        for series in observations.series
        if series.ages is None
    }

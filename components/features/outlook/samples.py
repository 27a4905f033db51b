"""A template to fill in, and an invented example. Both end yesterday, and are read like any other file."""

import datetime as dt
from collections.abc import Sequence

import numpy as np

from surto.components.protocol.replies import File
from surto.models.text import Language, Text
from surto.models.writing import to_csv

_HEADINGS = (
    Text("Date", "Data"),
    Text("New admissions", "Novas internações"),
    Text("Ward patients", "Ocupação enfermaria"),
    Text("ICU patients", "Ocupação UTI"),
    Text("Ward beds", "Total de leitos de enfermaria"),
    Text("ICU beds", "Total de leitos de UTI"),
)
_TEMPLATE_DAYS, _EXAMPLE_DAYS = 56, 112
_WARD_STAY, _ICU_STAY, _ICU_SHARE = 7, 10, 0.18


def _file(
    stem: Text, today: dt.date, days: int, columns: Sequence[Sequence[object]], language: Language
) -> File:
    dates = [today - dt.timedelta(ago) for ago in range(days, 0, -1)]
    cells: list[Sequence[object]] = [dates, *columns]
    table = {name(language): column for name, column in zip(_HEADINGS, cells, strict=True)}
    return File(f"{stem(language)}.csv", to_csv(table, language))


def template(today: dt.date, language: Language) -> File:
    empty = [[None] * _TEMPLATE_DAYS] * (len(_HEADINGS) - 1)
    return _file(Text("surto-template", "surto-modelo"), today, _TEMPLATE_DAYS, empty, language)


def example(today: dt.date, language: Language) -> File:
    """A quiet spell, and then six weeks of a rising wave."""
    random = np.random.default_rng(7)
    admitted = random.poisson(9 + 26 * np.exp(np.arange(-_EXAMPLE_DAYS, 0) / 16))
    ward, icu = [52], [16]
    for count in admitted:
        critical = random.binomial(count, _ICU_SHARE)
        ward.append(random.binomial(ward[-1], 1 - 1 / _WARD_STAY) + count - critical)
        icu.append(random.binomial(icu[-1], 1 - 1 / _ICU_STAY) + critical)
    columns: list[Sequence[object]] = [
        admitted.tolist(),
        ward[1:],
        icu[1:],
        [400] * _EXAMPLE_DAYS,
        [60] * _EXAMPLE_DAYS,
    ]
    return _file(Text("invented-example", "exemplo-inventado"), today, _EXAMPLE_DAYS, columns, language)

"""The option that takes a date, so that every command reads one alike."""

import datetime as dt
from typing import Any

import typer


def date_option(help: str) -> Any:
    return typer.Option(parser=_date, metavar="DATE", help=help)


def _date(typed: str) -> dt.date:
    from ..models.errors import InputError
    from ..models.reading.dates import parse_date

    try:
        return parse_date(typed, "")
    except InputError as error:
        raise typer.BadParameter(error.message.en) from None

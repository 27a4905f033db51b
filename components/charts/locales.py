"""plotly's month names and separators, from Babel, since plotly would fetch its own from another host."""

from babel import Locale
from babel.dates import get_day_names, get_month_names
from babel.numbers import get_decimal_symbol, get_group_symbol


def _definition(name: str, locale: Locale) -> dict[str, object]:
    # Babel's weeks start on Monday and plotly's on Sunday.
    week, year = (6, 0, 1, 2, 3, 4, 5), range(1, 13)
    return {
        "moduleType": "locale",
        "name": name,
        "dictionary": {},
        "format": {
            "days": [get_day_names("wide", locale=locale)[day] for day in week],
            "shortDays": [get_day_names("abbreviated", locale=locale)[day] for day in week],
            "months": [get_month_names("wide", locale=locale)[month] for month in year],
            "shortMonths": [get_month_names("abbreviated", locale=locale)[month] for month in year],
            "decimal": get_decimal_symbol(locale),
            "thousands": get_group_symbol(locale),
        },
    }


def plotly_locales() -> list[dict[str, object]]:
    return [_definition("en-GB", Locale("en", "GB")), _definition("pt-BR", Locale("pt", "BR"))]

"""What a column's header says of it."""

import re
from dataclasses import dataclass

from ..reading.age_files import age_span
from ..reading.sheets import Cell, folded
from ..scenario.evidence import CUMULATIVE, QUANTITIES, Ages
from .vocabulary import said

# `daily` is what is new in each row's own period. The other two also say how long that is.
PER_PERIOD = ("daily", "weekly", "monthly")
COUNT_KINDS = (*PER_PERIOD, "cumulative")
CENSUS_KINDS = ("occupancy", "percent")
KINDS = (*COUNT_KINDS, *CENSUS_KINDS)

DATES = ("date", "week_start", "week_end")
TIMES = (*DATES, "day", "week", "iso_week", "month")
# These tell apart the rows of one date. Parts are added up, and of versions the latest is taken.
KEYS = ("place", "age", "part", "version")
BEDS_OF = {"ward": "ward_beds", "icu": "icu_beds", "hospitalised": "hospital_beds"}
PATIENTS_OF = {"admissions": "hospitalised", "icu_admissions": "icu"}
CAPACITIES = (*BEDS_OF.values(), "population")
ROLES = (*TIMES, "year", *KEYS, "ignore", *QUANTITIES, *CAPACITIES)
# The role of a column that holds counts and does not say of what.
UNNAMED = "unnamed"

TOTALS = ("total", "totals", "totais", "totalgeral", "grandtotal", "sum", "soma", "all", "allages", "todas")
# In a total, and in no band.
UNKNOWN_AGE: Ages = (-1, -1)
UNKNOWN = re.compile(
    r"(idade)?(na|unknown|missing|ign|ignorad[oa]s?|desconhecida|naoinformad[oa]|embranco){1,2}"
)
PLACE_WORDS = frozenset({"country", "state", "town", "region", "place"})

_BAND_AT_END = re.compile(r"(?i)(?:[<>]\s*|\[|acima de |at[eé] )?\d.*")
# In order of precedence: "confirmed deaths" are deaths.
_COUNTED = ("deaths", "icu", "admissions", "stays", "ward", "hospitalised", "active", "recovered", "cases")
_ENTRIES = {"icu": "icu_admissions", "hospitalised": "admissions"}
_TIME_WORDS = ("date", "week", "month", "year", "day")


@dataclass(frozen=True)
class Meaning:
    role: str
    kind: str | None = None
    # As `read_band` gives them.
    ages: Ages | None = None


IGNORED = Meaning("ignore")


def read_band(cell: Cell) -> Ages | None:
    """The lowest age and the highest as written, which may or may not be in the band."""
    if isinstance(cell, str):
        cell = re.sub(r"(?i)^(ages?|idades?|faixa)[_ ]*", "", cell)
        cell = re.sub(r"(?i)^at[eé] ", "0-", cell)
        cell = re.sub(r"(?i)^(?:>|over|acima de|maior(?:es)? (?:de|que)) ?(\d+)", r"\1+", cell)
        return _under(cell) or age_span(cell)
    return age_span(cell)


def _named_band(header: str) -> Ages | None:
    """A bare number is no band, and age_8 may be any code."""
    return None if re.fullmatch(r"(?i)(ages?|idades?|faixa)?[_ ]*[\d.,]+", header) else read_band(header)


def _under(cell: str) -> Ages | None:
    under = re.fullmatch(r"(?i)(?:<|under|menos de|menor de|menor que) ?(\d{1,3})(?: anos?| years?)?", cell)
    return (0, int(under[1]) - 1) if under else None


def guess(header: str) -> Meaning:
    if folded(header) in TOTALS:
        return Meaning(UNNAMED)
    header = re.sub(r"(?<=\d) (?=\d)", "-", header)
    tail = _BAND_AT_END.search(header)
    ages = _named_band(header) or (_named_band(tail[0]) if tail else None)
    ideas = said(header)
    if "derived" in ideas:
        return IGNORED
    role = None if "date" in ideas else _quantity(ideas)
    if "rate" in ideas:
        is_of_beds = role in BEDS_OF and ("%" in header or ideas & {"occupancy", "patients"})
        return Meaning(str(role), "percent") if is_of_beds else IGNORED
    if role:
        return _counted(role, ideas, ages)
    if "population" in ideas:
        return IGNORED if ages else Meaning("population")
    if ages or "unnamed" in ideas:
        return Meaning(UNNAMED, _kind(ideas), ages)
    return Meaning(_key(ideas))


def titled(title: str) -> Meaning | None:
    """What a title or a file's name says is counted, as in "Óbitos por município" or new_deaths.csv."""
    if re.search(r"(?i)(per|por)[ _-]+(\d|mil|cap|hab)|incid[eê]nc", title):
        return None
    ideas = said(re.split(r"(?i)[ _](?:por|by|segundo)[ _]", title)[0])
    role = _quantity(ideas)
    if role is None or "rate" in ideas or {"cases", "deaths"} <= ideas:
        return None
    meaning = _counted(role, ideas, None)
    return meaning if meaning.role in QUANTITIES else None


def unit_of(role: str) -> str:
    """The unit whose beds these patients are in: `ward`, `icu` or `hospital`."""
    return BEDS_OF.get(role, "").removesuffix("_beds")


def kinds_of(role: str) -> tuple[str, ...]:
    """The ways in which a column of this role may be counted."""
    if role in CUMULATIVE:
        return COUNT_KINDS
    return CENSUS_KINDS if role in BEDS_OF else ("occupancy",) if role in QUANTITIES else ()


def as_kind(role: str, kind: str | None) -> str:
    """Patients who are counted as they enter are admissions, and admissions on hand are patients."""
    if kind in CENSUS_KINDS:
        return PATIENTS_OF.get(role, role)
    return _ENTRIES.get(role, role) if kind in COUNT_KINDS else role


def _quantity(ideas: frozenset[str]) -> str | None:
    if role := next((name for name in _COUNTED if name in ideas), None):
        return "admissions" if role == "stays" else role
    return "cases" if "notified" in ideas and not ideas & {*PLACE_WORDS, *_TIME_WORDS} else None


def _kind(ideas: frozenset[str]) -> str | None:
    if "cumulative" in ideas:
        return "cumulative"
    if ideas & {"weekly", "week"}:
        return "weekly"
    return "monthly" if "monthly" in ideas else "daily" if ideas & {"daily", "new"} else None


def _key(ideas: frozenset[str]) -> str:
    if "code" in ideas or "part" in ideas:
        return "ignore"
    role = next((name for name in (*_TIME_WORDS, "age") if name in ideas), None)
    return role or ("place" if ideas & PLACE_WORDS else "ignore")


def _counted(role: str, ideas: frozenset[str], ages: Ages | None) -> Meaning:
    kind, is_census = _kind(ideas), bool(ideas & {"occupancy", "patients"})
    if role == "deaths" and "icu" in ideas:
        return IGNORED
    if role == "deaths" and "hospitalised" in ideas:
        role = "hospital_deaths"
    elif role == "icu" and ideas & {"admissions", "stays"}:
        role = "icu_admissions"
    if "capacity" in ideas or (ideas >= {"beds", "total"} and not is_census):
        return Meaning(BEDS_OF.get(role, "ignore"))
    # "No dia" is also said of a total, or of the patients, on that day.
    if kind in PER_PERIOD and "new" not in ideas:
        if role not in CUMULATIVE:
            kind = None
        elif kind == "daily" and "total" in ideas:
            return Meaning(role, None, ages)
    if role in CUMULATIVE:
        return Meaning(role, kind or ("cumulative" if "total" in ideas else None), ages)
    if kind and not (kind in PER_PERIOD and "occupancy" in ideas):
        return Meaning(_ENTRIES.get(role, "ignore"), kind, ages)
    # "ICU" alone may be all who ever entered, which the values can give away.
    return Meaning(role, "occupancy" if role == "active" or is_census else None, ages)

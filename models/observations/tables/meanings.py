"""What each column is: as the user declares, or else as the layout, the headers or the cells say."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from ...errors import InputError, quoted, unknown_name
from ...reading.sheets import folded
from ...scenario.evidence import CUMULATIVE, QUANTITIES
from ...text import Text
from .. import vocabulary
from ..headers import (
    CAPACITIES,
    IGNORED,
    KINDS,
    ROLES,
    TIMES,
    UNNAMED,
    Meaning,
    as_kind,
    kinds_of,
    titled,
)
from ..questions import ALL_UNNAMED, Answers, Findings
from .guessing import guessed
from .layouts import Layout
from .table import Table

# What a header may call the quantity that the file's name gives.
_LOOSELY = {"hospital_deaths": "deaths", "admissions": "hospitalised"}

_WRONG_KIND = Text(
    "{header} cannot be both {role} and {kind}. Counts of events are daily, weekly, monthly or cumulative; "
    "people in a state on the day are occupancy, or a percent of the beds.",
    "{header} não pode ser {role} e {kind}. Contagens de eventos são diárias, semanais, mensais ou "
    "acumuladas; pessoas em uma situação no dia são ocupação, ou uma porcentagem dos leitos.",
)
_BY_TITLE = Text(
    "No header says what is counted, so it is taken from {title}. If that is wrong, say what it is.",
    "Nenhum título de coluna diz o que é contado; vale o que diz {title}. Se estiver errado, informe "
    "o que é.",
)


def header_named(headers: Iterable[str], key: str) -> str | None:
    """The header that a user means, who need not type its case, accents or punctuation."""
    known = list(headers)
    alike = [key] if key in known else [header for header in known if folded(header) == folded(key)]
    return alike[0] if len(alike) == 1 else None


def column_meanings(
    table: Table, layout: Layout, by_name: Meaning | None, answers: Answers
) -> tuple[dict[str, Meaning], dict[str, Mapping[str, str | None]]]:
    """Each column's meaning, and what the user has declared of it. Other files' headers are passed over."""
    named = {
        header: said for key, said in answers.columns.items() if (header := header_named(table.columns, key))
    }
    if layout.meanings is None:
        is_named = by_name is not None or ALL_UNNAMED in answers.columns
        meanings = guessed(table, is_named, named)
    else:
        meanings = {header: layout.meanings.get(folded(header), IGNORED) for header in table.columns}
    unnamed = [header for header, meaning in meanings.items() if meaning.role == UNNAMED]
    for header, meaning in meanings.items():
        if by_name and meaning.role in (UNNAMED, by_name.role, _LOOSELY.get(by_name.role)):
            kind = "daily" if meaning.kind == "daily" else by_name.kind
            meanings[header] = replace(by_name, kind=kind, ages=meaning.ages)
    declared = dict.fromkeys(unnamed, answers.columns[ALL_UNNAMED]) if ALL_UNNAMED in answers.columns else {}
    for header, said in named.items():
        declared[header] = {**declared.get(header, {}), **{key: word for key, word in said.items() if word}}
    guesses = dict(meanings)
    for header, said in declared.items():
        meanings[header] = _declared(header, meanings[header], said)
        if meanings[header].role != guesses[header].role and meanings[header].role in QUANTITIES:
            meanings |= dict.fromkeys(set(_twins(header, guesses)) - declared.keys(), IGNORED)
    if any(meanings[header].role in TIMES for header in declared):
        meanings |= dict.fromkeys(_replaced_times(meanings, declared), IGNORED)
    if answers.only:
        wanted = {header_named(table.columns, key) for key in answers.only}
        for header, meaning in meanings.items():
            if header in wanted and meaning == IGNORED and header not in declared:
                meanings[header] = Meaning(UNNAMED)
            elif header not in (*wanted, *declared) and meaning.role in (*QUANTITIES, *CAPACITIES, UNNAMED):
                meanings[header] = IGNORED
    return meanings, declared


def name_by_title(meanings: dict[str, Meaning], titles: Iterable[str], findings: Findings) -> None:
    """Where no header names a quantity, one of these may."""
    unnamed = [header for header, meaning in meanings.items() if meaning.role == UNNAMED]
    if len(unnamed) != 1 or any(meaning.role in QUANTITIES for meaning in meanings.values()):
        return
    for title in titles:
        if meant := titled(title):
            own = meanings[unnamed[0]]
            kind = own.kind or meant.kind
            meanings[unnamed[0]] = Meaning(as_kind(meant.role, kind), kind, own.ages)
            findings.tell(_BY_TITLE.format(title=quoted(title)))
            return


def _twins(header: str, guesses: Mapping[str, Meaning]) -> Iterator[str]:
    """The columns that were guessed from the same words, and so are wrong if this one was."""
    own = guesses[header]
    for other, guess in guesses.items():
        is_alike = own.role in QUANTITIES and (guess.role, guess.ages) == (own.role, own.ages)
        if is_alike and vocabulary.said(other) ^ vocabulary.said(header) <= {"total"}:
            yield other


def _replaced_times(meanings: Mapping[str, Meaning], declared: Mapping[str, object]) -> list[str]:
    return [
        header for header, meaning in meanings.items() if meaning.role in TIMES and header not in declared
    ]


def _declared(header: str, guess: Meaning, declared: Mapping[str, str | None]) -> Meaning:
    role, kind = declared.get("role") or guess.role, declared.get("kind") or None
    if role not in (*ROLES, UNNAMED):
        raise unknown_name("columns", str(role), ROLES)
    if kind is not None and kind not in KINDS:
        raise unknown_name("columns", str(kind), KINDS)
    if role not in QUANTITIES:
        return Meaning(role, kind, guess.ages) if role == UNNAMED else Meaning(role)
    role = as_kind(role, kind)
    allowed = kinds_of(role)
    if kind is None:
        kind = guess.kind if guess.kind in allowed else None if role in CUMULATIVE else "occupancy"
    if kind is not None and kind not in allowed:
        raise InputError("columns", _WRONG_KIND.format(header=quoted(header), role=role, kind=kind))
    return Meaning(role, kind, guess.ages)

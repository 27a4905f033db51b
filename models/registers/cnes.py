"""The Ministry of Health's "Hospitais e Leitos": a row for each hospital and month in the CNES register."""

import datetime as dt
import re
from collections.abc import Mapping

from ..errors import InputError, quoted
from ..places.loaded import BedTable
from ..places.place import Beds
from ..reading.columns import at_line
from ..reading.long_tables import Grid
from ..reading.sheets import Cell, text_of
from ..text import Text
from .cells import Header, code_of, find_header, is_blank, whole_count
from .municipalities import Municipalities

# Up to 2022 the headers have spaces and dashes, "LEITOS EXISTENTE" is singular, and there is no CO_IBGE.
_REQUIRED = {
    "COMP": "comp|competencia",
    "UF": "uf",
    "MUNICIPIO": "municipio",
    "LEITOS_EXISTENTES": "leitosexistentes?",
    "LEITOS_SUS": "leitossus",
    "UTI_TOTAL_EXIST": "utitotalexist",
    "UTI_TOTAL_SUS": "utitotalsus",
    "UTI_ADULTO_EXIST": "utiadultoexist",
    "UTI_ADULTO_SUS": "utiadultosus",
}
_OPTIONAL = {"CO_IBGE": "coibge", "CNES": "cnes", "closed": "motivodesabilitacao"}
_COUNTS = [name for name in _REQUIRED if name.startswith(("LEITOS", "UTI"))]
_MONTH = re.compile(r"(20[0-9]{2})[-/]?(0[1-9]|1[0-2])(-01)?")
_NO_BEDS = Beds(0, 0, 0, 0)

_MISSING = Text(
    "This table of beds lacks the columns {names}. Load it as the Ministry of Health publishes it.",
    "Faltam nesta tabela de leitos as colunas {names}. Carregue-a como o Ministério da Saúde a publica.",
)
_NO_ROWS = Text("This table lists no hospital.", "Esta tabela não traz nenhum hospital.")
_NOT_A_MONTH = Text(
    "COMP is {value}. Write the year and month, as in 202601.",
    "COMP é {value}. Escreva o ano e o mês, como em 202601.",
)
_NOT_A_STATE = Text(
    "UF is {value}. Write a state's two letters, as in BA.", "UF é {value}. Escreva a sigla, como em BA."
)
_CLOSED = Text(
    "Hospitals that the register marks as disabled were left out: {count}.",
    "Hospitais que o cadastro marca como desabilitados ficaram de fora: {count}.",
)
_REPEATED = Text(
    "Hospitals listed twice in the month were counted once: {count}.",
    "Hospitais listados duas vezes no mês foram contados uma só: {count}.",
)
_AT_ODDS = Text(
    "Hospitals with more ICU or SUS beds than beds in all were given the lower reading: {count}.",
    "Hospitais com mais leitos de UTI ou do SUS do que leitos no total ficaram com o menor valor: {count}.",
)


def beds_header(grid: Grid) -> Header | None:
    """None if this is no table of beds."""
    header = find_header(grid, _REQUIRED | _OPTIONAL)
    return header if header.columns.keys() & _COUNTS else None


def read_beds(header: Header, field: str) -> tuple[BedTable, list[Text]]:
    """The table's last month. In a state that it covers, a municipality with no hospital has no beds."""
    if missing := [name for name in _REQUIRED if name not in header.columns]:
        raise InputError(field, _MISSING.format(names=", ".join(missing)))
    # A note or a total under the table names neither a state nor a hospital's town.
    rows = [(line, row) for line, row in header.rows() if row["UF"] != "" and row["MUNICIPIO"] != ""]
    if not rows:
        raise InputError(field, _NO_ROWS)
    months = [_month(row["COMP"], line, field) for line, row in rows]
    last = max(months)
    rows = [row for row, month in zip(rows, months, strict=True) if month == last]
    working = [(line, row) for line, row in rows if is_blank(row.get("closed", ""))]
    hospitals = {row.get("CNES") or (line,): (line, row) for line, row in working}

    towns, at_odds = Municipalities(), 0
    counts: dict[str, Beds] = {}
    for line, row in hospitals.values():
        if (state := towns.state(row["UF"])) is None:
            raise at_line(field, line, _NOT_A_STATE.format(value=quoted(row["UF"])))
        if towns.of_state(state)[0] not in counts:
            counts |= dict.fromkeys(towns.of_state(state), _NO_BEDS)
        digits = "" if is_blank(code := row.get("CO_IBGE", "")) else code_of(code)
        town = towns.find(digits, state, text_of(row["MUNICIPIO"]))
        beds, is_sound = _beds(row, line, field)
        counts[town] = counts.get(town, _NO_BEDS) + beds
        at_odds += not is_sound
    tallies = ((_CLOSED, len(rows) - len(working)), (_REPEATED, len(working) - len(hospitals)))
    notices = [phrase.format(count=count) for phrase, count in (*tallies, (_AT_ODDS, at_odds)) if count]
    return BedTable(last, counts), notices + towns.notices()


def _month(cell: Cell, line: int, field: str) -> str:
    if not (month := _MONTH.fullmatch(f"{cell:%Y%m}" if isinstance(cell, dt.date) else code_of(cell))):
        raise at_line(field, line, _NOT_A_MONTH.format(value=quoted(cell)))
    return f"{month[1]}-{month[2]}"


def _beds(row: Mapping[str, Cell], line: int, field: str) -> tuple[Beds, bool]:
    """One hospital's beds, and whether its counts agree with each other. Its totals include the ICUs."""
    count = {name: 0 if is_blank(row[name]) else whole_count(row[name], line, field) for name in _COUNTS}
    ward = count["LEITOS_EXISTENTES"] - count["UTI_TOTAL_EXIST"]
    public_ward = count["LEITOS_SUS"] - count["UTI_TOTAL_SUS"]
    icu, public_icu = count["UTI_ADULTO_EXIST"], count["UTI_ADULTO_SUS"]
    beds = Beds(max(ward, 0), icu, max(min(public_ward, ward), 0), min(public_icu, icu))
    return beds, beds == Beds(ward, icu, public_ward, public_icu)

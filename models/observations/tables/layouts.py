"""The publishers' layouts: what their columns mean, and how they name places."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...reading.sheets import folded
from ...scenario.evidence import CUMULATIVE, Period
from ...text import Text
from ..headers import UNNAMED, Meaning, titled
from .table import Table
from .times_across import is_tabnet

# From the cells of a row's place columns, by folded header, to its place and that place's country.
# None leaves the row out.
Namer = Callable[[Mapping[str, str]], tuple[str, str] | None]

_DATE, _PLACE, _AGE = Meaning("date"), Meaning("place"), Meaning("age")
_CASES, _DEATHS = Meaning("cases", "cumulative"), Meaning("deaths", "cumulative")
_FILE_NAMES = {
    r"(?<![a-z])dat_?1(?!\d)": "admissions",
    r"(?<![a-z])dat_?2(?!\d)": "hospital_deaths",
    r"(?<![a-z])dat_?3(?!\d)": "deaths",
}
_JHU_FILE_NAMES = {"confirmed": "cases", "deaths": "deaths", "recovered": "recovered"}


def _joined(cells: Mapping[str, str]) -> tuple[str, str]:
    # TabNet indents a region's towns with dots.
    return ", ".join(filter(None, (cell.lstrip(". ") for cell in cells.values()))), ""


def _jhu(cells: Mapping[str, str]) -> tuple[str, str]:
    province, country = cells.get("provincestate"), cells.get("countryregion", "")
    return (f"{province}, {country}", country) if province else (country, "")


def _jhu_us(cells: Mapping[str, str]) -> tuple[str, str]:
    county, state = cells.get("admin2"), cells.get("provincestate", "")
    return (f"{county}, {state}", state) if county else (state, "")


def _sivep(cells: Mapping[str, str]) -> tuple[str, str]:
    return ("Unknown", "") if cells.get("sguf") in ("", "NA") else _joined(cells)


def _brazilian(town: str, state: str) -> tuple[str, str]:
    return ", ".join(filter(None, (town, state))) or "Brasil", ""


def _wcota(cells: Mapping[str, str]) -> tuple[str, str]:
    town, state = ("" if folded(name := cells.get(key, "")) == "total" else name for key in ("city", "state"))
    return _brazilian(town.partition("/")[0], state or "TOTAL")


def _brasil_io(cells: Mapping[str, str]) -> tuple[str, str] | None:
    # A repeated row carries the last bulletin forward over a day that had none.
    if folded(cells.get("isrepeated", "")) in ("true", "verdadeiro", "1"):
        return None
    is_town = folded(cells.get("placetype", "")) == "city"
    return _brazilian((cells.get("city") or "Unknown") if is_town else "", cells.get("state", ""))


def _ministry(cells: Mapping[str, str]) -> tuple[str, str]:
    # A code with no name holds a state's cases of unknown municipality, and is not the state.
    code = re.sub(r"[.,]0+$(?<!000)|\D", "", cells.get("codmun", ""))
    town = cells.get("municipio") or ("Unknown" if code.endswith("0000") else code)
    return _brazilian(town, cells.get("estado", ""))


def _infodengue(cells: Mapping[str, str]) -> tuple[str, str]:
    return " ".join(filter(None, map(cells.get, ("municipiogeocodigo", "municipionome")))), ""


@dataclass(frozen=True)
class Layout:
    label: Text
    # Folded headers, all of which the layout has.
    marks: Sequence[str] = ()
    # Other columns are ignored. None leaves each to its header.
    meanings: Mapping[str, Meaning] | None = None
    namer: Namer = _joined
    day_first: bool | None = None
    # Where a missing row is zero: what each row covers.
    period: Period | None = None
    # Folded labels that do not spell their ages.
    bands: Mapping[str, tuple[int, int | None] | None] = field(default_factory=dict)
    # A column that holds only part of its quantity → the column with the rest.
    completed_by: Mapping[str, str] = field(default_factory=dict)
    notice: Text | None = None
    # "country" if that is what its places are.
    level: str = ""
    # Whether the kinds are the publisher's, though the columns are left to their headers.
    states_kinds: bool = False


PLAIN = Layout(Text("Plain table", "Tabela simples"))
_RIDENTI = Layout(Text("Ridenti's calibration files", "Arquivos de calibração de Ridenti"))
_TABNET = Layout(Text("DATASUS TabNet"), states_kinds=True)
_JHU = Layout(
    Text("Johns Hopkins CSSE"),
    ("provincestate", "countryregion", "values"),
    {
        "provincestate": _PLACE,
        "countryregion": _PLACE,
        "date": _DATE,
        "values": Meaning("unnamed", "cumulative"),
    },
    _jhu,
    day_first=False,
    level="country",
)
_OWID = {"date": _DATE, "totalcases": _CASES, "totaldeaths": _DEATHS} | {
    "icupatients": Meaning("icu", "occupancy"),
    "hosppatients": Meaning("hospitalised", "occupancy"),
}
_BRASIL_IO = {"date": _DATE} | dict.fromkeys(("state", "city", "placetype", "isrepeated"), _PLACE)
_MINISTRY = Text("Brazil's Ministry of Health", "Ministério da Saúde")
_INCOMPLETE = Text(
    "These are the cases reported so far, by week of onset, and not the publisher's estimates. The last "
    "weeks are incomplete, so a fall in them may not be real.",
    "Estes são os casos notificados até agora, por semana dos primeiros sintomas, e não as estimativas da "
    "fonte. As últimas semanas estão incompletas; uma queda nelas pode não ser real.",
)
_JHU_US = replace(
    _JHU,
    marks=(*_JHU.marks, "admin2"),
    meanings={**(_JHU.meanings or {}), "admin2": _PLACE},
    namer=_jhu_us,
    level="state",
)
_LAYOUTS = (
    _JHU_US,
    _JHU,
    *(
        Layout(Text("Our World in Data"), (place, "date", *marks), _OWID | {place: _PLACE}, level="country")
        for place, marks in (
            ("location", ("totalcases", "totaldeaths", "newcases", "weeklycases")),
            ("location", ("totalcases", "totaldeaths", "totalcasespermillion")),
            ("country", ("totalcases", "totaldeaths", "totalcasespermillion")),
        )
    ),
    Layout(
        Text("Wesley Cota (covid19br)"),
        ("date", "country", "state", "city", "newdeaths", "deaths", "totalcases"),
        {"date": _DATE, "state": _PLACE, "city": _PLACE, "totalcases": _CASES, "deaths": _DEATHS}
        | {"recovered": Meaning("recovered", "cumulative")},
        _wcota,
    ),
    *(
        Layout(
            Text("Brasil.IO"),
            ("date", "state", "placetype", cases, deaths),
            _BRASIL_IO | {cases: _CASES, deaths: _DEATHS},
            _brasil_io,
        )
        for cases, deaths in (("confirmed", "deaths"), ("lastavailableconfirmed", "lastavailabledeaths"))
    ),
    Layout(
        _MINISTRY,
        ("regiao", "estado", "data", "casosacumulado", "obitosacumulado"),
        {"data": _DATE, "casosacumulado": _CASES, "obitosacumulado": _DEATHS}
        # Despite their names, these two are running totals and a census.
        | {"recuperadosnovos": Meaning("recovered", "cumulative")}
        | {"emacompanhamentonovos": Meaning("active", "occupancy")}
        | dict.fromkeys(("estado", "municipio", "codmun"), _PLACE),
        _ministry,
        day_first=True,
    ),
    # Until May 2020, the Ministry's file had the states alone.
    Layout(
        _MINISTRY,
        ("regiao", "estado", "data", "casosacumulados", "obitosacumulados"),
        {"data": _DATE, "casosacumulados": _CASES, "obitosacumulados": _DEATHS}
        | dict.fromkeys(("estado", "municipio"), _PLACE),
        _ministry,
        day_first=True,
    ),
    Layout(
        Text("SIVEP-Gripe, daily by age", "SIVEP-Gripe, diário por idade"),
        ("dtevento", "ageclass", "covid", "obcovid"),
        {"dtevento": _DATE, "ageclass": _AGE, "sguf": _PLACE}
        | {"covid": Meaning("admissions", "daily"), "obcovid": Meaning("deaths", "daily")},
        _sivep,
        period="day",
        bands={f"age{n}": (10 * n - 10, 10 * n - 1) for n in range(1, 9)}
        | {"age9": (80, None), "age0": None},
        notice=Text(
            "Severe COVID-19 cases are taken as admissions, by date of onset; deaths are by date of death. A "
            "missing row counts as zero.",
            "Casos graves de COVID-19 contam como internações, pela data dos primeiros sintomas; os óbitos, "
            "pela data do óbito. Uma linha ausente conta como zero.",
        ),
    ),
    Layout(
        Text("SIVEP-Gripe, weekly outcomes", "SIVEP-Gripe, desfechos semanais"),
        ("week", "ageclas", "sobre", "obitos"),
        {"week": _DATE, "ageclas": _AGE, "sguf": _PLACE}
        | {"sobre": Meaning("admissions", "daily"), "obitos": Meaning("hospital_deaths", "daily")},
        _sivep,
        period="week",
        completed_by={"sobre": "obitos"},
        notice=Text(
            "Admissions are survivors plus hospital deaths, and a missing row counts as zero. Both are dated "
            "by week of onset, so do not fit them together with deaths by date of death.",
            "As internações são sobreviventes mais óbitos hospitalares, e uma linha ausente conta como zero. "
            "Ambos seguem a semana dos primeiros sintomas; não os ajuste junto com óbitos por data do óbito.",
        ),
    ),
    Layout(
        Text("Bahia's bulletin", "Boletim da Bahia"),
        ("dates", "infec", "leitos", "uti"),
        {"dates": _DATE, "infec": _CASES, "dthcm": _DEATHS, "dth": Meaning("deaths", "daily")}
        | {"leitos": Meaning("ward", "occupancy"), "uti": Meaning("icu", "occupancy")},
        day_first=True,
    ),
    Layout(
        Text("SEADE's beds", "Leitos do SEADE"),
        ("datahora", "nomedrs", "pacientesutiultimodia"),
        {"datahora": _DATE, "nomedrs": _PLACE, "pop": Meaning("population")}
        | {"internacoesultimodia": Meaning("admissions", "daily")}
        | {"pacientesutiultimodia": Meaning("icu", "occupancy")}
        | {"pacientesenfultimodia": Meaning("ward", "occupancy")}
        # Despite their names, these two are the beds that are set aside for COVID-19.
        | {"totalcovidutiultimodia": Meaning("icu_beds"), "totalcovidenfultimodia": Meaning("ward_beds")},
        day_first=True,
    ),
    Layout(
        Text("InfoDengue"),
        ("datainise", "se", "casosest", "casos"),
        # Its first days of weeks have slips, and its numbers do not.
        {"se": Meaning("week"), "casos": Meaning("cases", "weekly"), "pop": Meaning("population")}
        | dict.fromkeys(("municipionome", "municipiogeocodigo"), _PLACE),
        _infodengue,
        notice=_INCOMPLETE,
    ),
    Layout(Text("InfoGripe"), ("casossemanaisreportadosateaultimaatualizacao",), notice=_INCOMPLETE),
    Layout(
        Text("Forecast hub's target data", "Dados-alvo de um hub de previsão"), ("targetenddate", "location")
    ),
)


def recognise(table: Table, name: str) -> tuple[Layout, Meaning | None]:
    """The layout, and what its publisher's title or file name says of the counts that no header names."""
    present = set(map(folded, table.columns))
    layout = next((layout for layout in _LAYOUTS if present.issuperset(layout.marks)), PLAIN)
    if layout is PLAIN and is_tabnet(table):
        # The first title names the register, and the last what is counted.
        counted = titled([title for title in table.titles if re.search(" (por|segundo) ", title)][-1])
        return _TABNET, Meaning(counted.role if counted and counted.role in CUMULATIVE else UNNAMED, "daily")
    names = _JHU_FILE_NAMES if layout in (_JHU, _JHU_US) else _FILE_NAMES if layout is PLAIN else {}
    named = [quantity for pattern, quantity in names.items() if re.search(pattern, name.casefold())]
    if len(named) != 1:
        return layout, None
    return _RIDENTI if layout is PLAIN else layout, Meaning(named[0], "cumulative")

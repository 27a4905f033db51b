"""Checks what Surto reads from publishers' own files against the same figures worked out with pandas alone.

    python scripts/validate_files.py ../shared/data

Each file may take one round of answers. Every value of every series is compared, and the exit status is 1 if
any differs, is lacking or is not expected.
"""

import argparse
import io
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from surto.models.observations import Observations
from surto.models.observations.reader import preview

KEYS = ["place", "quantity", "date"]
WEEK = pd.Timedelta(days=7)


def tidy(table: pd.DataFrame, place: Any, date: Any, **quantities: str) -> pd.DataFrame:
    """The named columns as rows of place, quantity, date and value."""
    wide = pd.DataFrame({name: table[header] for name, header in quantities.items()})
    rows = wide.assign(place=place, date=pd.to_datetime(date)).melt(["place", "date"], var_name="quantity")
    return rows.dropna().drop_duplicates()


def saturdays(years: "pd.Series[int]", weeks: "pd.Series[int]") -> "pd.Series[pd.Timestamp]":
    """The first epidemiological week is the one from Sunday to Saturday that holds 4 January."""
    fourth = pd.to_datetime(years.astype(str) + "-01-04")
    return fourth + pd.to_timedelta((5 - fourth.dt.day_of_week) % 7 + 7 * (weeks - 1), "D")


def hubverse(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file, dtype={"location": str}).query("target == 'wk inc flu hosp'")
    return tidy(table, table["location"], table["target_end_date"], admissions="observation")


def infodengue(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file)
    return tidy(table, "", saturdays(table["SE"] // 100, table["SE"] % 100), cases="casos", population="pop")


def infogripe(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file, sep=";", decimal=",").query("escala == 'casos'")
    dates = saturdays(table["Ano epidemiológico"], table["Semana epidemiológica"])
    reported = "Casos semanais reportados até a última atualização"
    return tidy(table, table["DS_UF_SIGLA"], dates, cases=reported, population="População")


def ministry(file: Path) -> pd.DataFrame:
    """Its recoveries and active cases have two values on one day, and are set aside."""
    table = pd.read_csv(file)
    return tidy(table, "Brasil", table["data"], cases="casosAcumulado", deaths="obitosAcumulado")


def owid(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file).melt("date")
    return without_unfilled(tidy(table, table["variable"], table["date"], deaths="value"))


def santa_catarina(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file)
    return tidy(
        table, "", table["data"], cases="casos_conf", deaths="obitos", icu="UTI_internacoes_conf_total"
    )


def seade_2020(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file, sep=";", decimal=",", parse_dates=["datahora"])
    rows = tidy(table, table["nome_drs"], table["datahora"], admissions="internacoes_7d", population="pop")
    is_weekly = (rows["date"].max() - rows["date"]) % WEEK == pd.Timedelta(0)
    return pd.DataFrame(rows[is_weekly | (rows["quantity"] == "population")])


def seade(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file, sep=";", decimal=",").rename(
        columns=lambda name: name.removesuffix("_ultimo_dia")
    )
    counts = {"admissions": "internacoes", "ward": "pacientes_enf", "icu": "pacientes_uti"}
    beds = {"ward_beds": "total_covid_enf", "icu_beds": "total_covid_uti", "population": "pop"}
    return tidy(table, table["nome_drs"], table["datahora"], **counts, **beds)


def tabnet(file: Path) -> pd.DataFrame:
    lines = [line for line in file.read_text("latin-1").splitlines() if line.startswith('"')]
    wide = pd.read_csv(io.StringIO("\n".join(lines)), sep=";", index_col=0, na_values="-").fillna(0)
    table = wide.drop(index="Total", columns="Total").reset_index(names="place").melt("place")
    weeks = table["variable"].str[-2:].astype(int)
    return tidy(table, table["place"].str.lstrip(". "), saturdays(0 * weeks + 2010, weeks), cases="value")


def johns_hopkins(file: Path) -> pd.DataFrame:
    """Pitcairn has a count of -1, and is set aside."""
    wide = pd.read_csv(file).drop(columns=["Lat", "Long"])
    table = wide[wide["Province/State"] != "Pitcairn Islands"].melt(["Province/State", "Country/Region"])
    places = (table["Province/State"] + ", ").fillna("") + table["Country/Region"]
    dates = pd.to_datetime(table["variable"], format="%m/%d/%y")
    return without_unfilled(tidy(table, places, dates, recovered="value"))


def without_unfilled(rows: pd.DataFrame) -> pd.DataFrame:
    """A total of ten or more that drops to zero is no longer being filled in."""
    rows = rows.sort_values(KEYS)
    return rows[(rows["value"] != 0) | (rows.groupby("place")["value"].cummax() < 10)]


def answer(header: str, role: str, kind: str) -> dict[str, dict[str, str]]:
    return {header: {"role": role, "kind": kind}}


# Each file's independent reading, and the answer that it needs.
FILES: dict[str, tuple[Callable[[Path], pd.DataFrame], dict[str, dict[str, str]]]] = {
    "hubverse.csv": (hubverse, {}),
    "infodengue-fortaleza.csv": (infodengue, {}),
    "infogripe.csv": (infogripe, {}),
    "ministry-brazil.csv": (ministry, {}),
    "owid-wide.csv": (owid, answer("values", "deaths", "cumulative")),
    "santa-catarina-icu.csv": (santa_catarina, answer("UTI_internacoes_conf_total", "icu", "occupancy")),
    "seade-beds-2020.csv": (seade_2020, answer("internacoes_7d", "admissions", "weekly")),
    "seade-beds.csv": (seade, {}),
    "tabnet-dengue.csv": (tabnet, {}),
    "time_series_covid19_recovered_global.csv": (johns_hopkins, {}),
}


def as_read(observations: Observations) -> Iterator[pd.DataFrame]:
    """In the file's own terms: each period's count where it gave that, and not the running total."""
    for series in observations.series:
        values = (series.counts() if series.summed else series).values
        yield pd.DataFrame(
            {"place": series.place, "quantity": series.quantity, "date": series.dates, "value": values}
        )
    for one in observations.capacities:
        yield pd.DataFrame({"place": one.place, "quantity": one.name, "date": one.dates, "value": one.values})


def check(file: Path) -> tuple[bool, str]:
    expected, columns = FILES[file.name]
    data = file.read_bytes()
    seen = preview(data, file.name)
    asked = len(seen.questions)
    offered = [answer(*map(str, choice)) for question in seen.questions for choice in question.choices]
    if columns:
        if columns not in offered:
            return False, "the right answer was not offered"
        seen = preview(data, file.name, columns=columns)
    if seen.observations is None:
        return False, str(seen.problem)
    both = expected(file).merge(pd.concat(as_read(seen.observations)), "outer", KEYS)
    wrong = int((~np.isclose(both["value_x"].astype(float), both["value_y"], rtol=1e-12)).sum())
    places = len(seen.observations.places)
    return wrong == 0, f"{asked} question(s), {places} place(s), {len(both):,} values, {wrong:,} wrong"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path, help="the folder that holds files/")
    folder, passed = parser.parse_args().folder / "files", True
    for name in FILES:
        is_right, told = check(folder / name) if (folder / name).exists() else (True, "skipped: no such file")
        print(f"{name}: {told}")
        passed &= is_right
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())

"""Back-tests the forecast on public data, prints the tables of docs/forecast.md and draws its figure.

Usage: python scripts/validate_forecast.py DATA_FOLDER. Exits with 1 if the forecast from 30 June loses to the
flat one, or its band covers fewer than five of six states.
"""

import datetime as dt
import math
import sys
from pathlib import Path
from typing import get_args

import numpy as np
import pandas as pd

from surto.models.engine.formulas import Array
from surto.models.forecast.band import with_band
from surto.models.forecast.history import History
from surto.models.forecast.preparation import history_of
from surto.models.forecast.projection import FEWEST_DAYS, FLAT_DAYS, Method, flat
from surto.models.forecast.record import Record
from surto.models.forecast.result import score
from surto.models.observations import Observations, load_observations
from surto.models.observations.matching import known_place

FIGURE = Path(__file__).resolve().parent.parent / "docs" / "figures" / "forecast.svg"
JUNE, DECEMBER = dt.date(2020, 6, 30), dt.date(2020, 12, 31)
FIRST_ORIGIN, MAY = dt.date(2020, 2, 11), dt.date(2020, 5, 10)
MONTH, HALF_YEAR = 28, (DECEMBER - JUNE).days
FEWEST_RECENT_DEATHS = 20
STATES = ("AM", "BA", "CE", "DF", "RS", "SP")
COUNTRIES = ("Brazil", "China", "Germany")
PANEL_WIDTH, PANEL_HEIGHT = 280, 170


def histories(observations: Observations, places: list[str]) -> list[History]:
    people = {place: known.population for place in places if (known := known_place(place))}
    return [history_of(place, observations.of(place).series, DECEMBER, people.get(place)) for place in places]


def brazilian_states(folder: Path) -> dict[str, list[History]]:
    files = {"wcota": "cases-brazil-states.csv", "SIVEP": "sivep-daily-by-age.csv"}
    read = {name: load_observations(folder / file) for name, file in files.items()}
    return {name: histories(each, [p for p in each.places if len(p) == 2]) for name, each in read.items()}


def outcomes(history: History, origin: dt.date, record: Record) -> list[dict[str, object]]:
    """New deaths after a month and cumulative deaths after half a year, as far as the data reach."""
    known = (history.last - origin).days
    past = history.earlier(known)
    made, carried = with_band(*record.outlook(known)), flat(past, HALF_YEAR)
    rows = []
    for days, base in ((MONTH, 0), (HALF_YEAR, past.deaths[-1])):
        if days <= known:
            observed = history.deaths[len(past.deaths) - 1 + days] - past.deaths[-1]
            counts = base + np.array([observed, *made[:, days - 1], carried[days - 1]])
            named = dict(zip(("observed", "forecast", "low", "high", "flat"), counts, strict=True))
            rows.append({"place": history.place, "origin": origin, "days": days, **named})
    return rows


def origins(history: History) -> list[dt.date]:
    """Every Tuesday but 30 June that has enough deaths before it, and a month of data after it."""
    found = []
    for origin in pd.date_range(FIRST_ORIGIN, history.last - dt.timedelta(MONTH), freq="7D").date:
        deaths = history.earlier((history.last - origin).days).deaths
        enough = len(deaths) >= FEWEST_DAYS and deaths[-1] - deaths[-1 - FLAT_DAYS] >= FEWEST_RECENT_DEATHS
        if enough and origin != JUNE:
            found.append(origin)
    return found


def rolling(places: list[History], method: Method) -> pd.DataFrame:
    rows = []
    for history in places:
        record = Record(history, HALF_YEAR, method)
        rows += [row for origin in origins(history) for row in outcomes(history, origin, record)]
    return pd.DataFrame(rows)


def from_june(states: list[History]) -> pd.DataFrame:
    made = (outcomes(state, JUNE, Record(state, HALF_YEAR, "combined")) for state in states)
    return pd.DataFrame([row for rows in made for row in rows])


def print_scores(title: str, groups: dict[str, pd.DataFrame]) -> None:
    print(f"\n| {title} | target | forecasts | error | flat | in band | high ÷ low |\n|{' --- |' * 7}")
    for name, tests in groups.items():
        for days, rows in tests.groupby("days"):
            own, carried, covered = score(rows)
            target = "new, 28 days" if days == MONTH else "total, 184 days"
            width = (rows["high"] / rows["low"]).median()
            print(
                f"| {name} | {target} | {len(rows)} "
                f"| {own:.0%} | {carried:.0%} | {covered:.0%} | {width:.1f} |"
            )


def print_states(tests: pd.DataFrame) -> None:
    print(f"\n| state | day | observed | forecast | 90% band | flat |\n|{' --- |' * 6}")
    for row in tests.sort_values(["days", "place"]).to_dict("records"):
        print(
            "| {place} | {days} | {observed:,.0f} | {forecast:,.0f} | {low:,.0f} to {high:,.0f} "
            "| {flat:,.0f} |".format_map({str(name): value for name, value in row.items()})
        )


def panel(history: History) -> str:
    past = history.earlier(HALF_YEAR)
    middle, low, high = past.deaths[-1] + with_band(*Record(past, HALF_YEAR, "combined").outlook())
    observed = history.deaths[-HALF_YEAR - 122 :]
    step = 10 ** math.floor(math.log10(high[-1]))
    top = step * math.ceil(max(high[-1], observed[-1]) / step)

    def points(values: Array) -> list[str]:
        across = 50 + 215 * np.arange(len(observed) - len(values), len(observed)) / len(observed)
        return [f"{x:.0f},{145 - 120 * y / top:.1f}" for x, y in zip(across, values, strict=True)][::-3]

    def line(values: Array, style: str) -> str:
        return f'<polyline points="{" ".join(points(values))}" fill="none" stroke-width="1.5" {style}/>'

    return (
        f'<polygon points="{" ".join(points(low) + points(high)[::-1])}" fill="#cfe2f3"/>'
        + line(past.deaths[-1] + flat(past, HALF_YEAR), 'stroke="#d55e00" stroke-dasharray="4 3"')
        + line(middle, 'stroke="#0072b2"')
        + line(observed, 'stroke="#000"')
        + f'<path d="M50 25V145H265" fill="none" stroke="#888"/><text x="58" y="32">{history.place}</text>'
        f'<g text-anchor="end"><text x="46" y="29">{top:,}</text><text x="46" y="148">0</text></g>'
        '<g text-anchor="middle"><text x="54" y="160">1 Mar</text><text x="135" y="160">30 Jun</text>'
        '<text x="260" y="160">31 Dec</text></g>'
    )


def draw(states: list[History]) -> None:
    panels = "\n".join(
        f'<g transform="translate({index % 3 * PANEL_WIDTH} {20 + index // 3 * PANEL_HEIGHT})">'
        f"{panel(state)}</g>"
        for index, state in enumerate(states)
    )
    FIGURE.parent.mkdir(exist_ok=True)
    FIGURE.write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 840 365" font-family="sans-serif" '
        'font-size="11"><rect width="840" height="365" fill="#fff"/><text x="50" y="20" font-size="13">'
        'Cumulative deaths in 2020: reported, <tspan fill="#0072b2">forecast with its 90% band</tspan>, and '
        f'<tspan fill="#d55e00">the last 14 days carried forward</tspan></text>\n{panels}</svg>\n',
        encoding="utf-8",
    )


def main(folder: Path) -> int:
    data = brazilian_states(folder)
    six = {name: [each for each in places if each.place in STATES] for name, places in data.items()}
    jhu = [
        load_observations(folder / f"time_series_covid19_{kind}_global.csv")
        for kind in ("deaths", "confirmed")
    ]
    data["JHU"] = histories(jhu[0] + jhu[1], list(COUNTRIES))

    june = {name: from_june(states) for name, states in six.items()}
    print_scores("from 30 June", june)
    print_states(june["wcota"])
    tests = {name: rolling(places, "combined") for name, places in data.items()}
    later = {f"{name}, from 12 May": rows[rows["origin"] > MAY] for name, rows in tests.items()}
    earlier = {f"{name}, earlier": rows[rows["origin"] < MAY] for name, rows in tests.items()}
    print_scores("origins", later | earlier)
    by_method = {method: rolling(data["wcota"], method) for method in get_args(Method)}
    print_scores("method", {f"`{method}`": rows[rows["origin"] > MAY] for method, rows in by_method.items()})
    draw(sorted(six["wcota"], key=lambda state: state.place))

    scores = [score(rows) for _, rows in june["wcota"].groupby("days")]
    return 0 if all(own < carried and covered > 0.8 for own, carried, covered in scores) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)

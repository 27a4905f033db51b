"""Runs the `beds` recipe and the outlook's scenario forward from real eight-week windows, and scores them.

    python scripts/validate_bed_fits.py DATA_FOLDER [--full]

The recipe's constants were chosen on windows that end before May 2021, so only later ones are scored. Without
`--full` it takes a sample of them. It prints the tables of docs/fitting.md, and exits with 1 on a miss.
"""

import datetime as dt
import sys
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from outlook_study.recipe import KEPT_BACK_AFTER
from validate_fits import table

from surto.models import Scenario, simulate
from surto.models.calibration import RECIPES, fit
from surto.models.observations import Observations, load_observations
from surto.models.outlook import outlook

UNTUNED_FROM = dt.date(2021, 5, 1)
WINDOW, AHEAD, FEWEST_PATIENTS = 56, 14, 10
FULL, SAMPLE = 200, 18
SHORTEST_STAY, LONGEST_STAY = 2, 29
MOST_ABSURD, MOST_ERROR = 0.05, 0.9
# Italy's file has no populations. A region is given this many people for each ICU patient at its peak.
PEOPLE_PER_PEAK_PATIENT = 12_000
# The files' beds change from day to day, and a scenario's do not.
PLENTY = {"kappa_l": 1e6, "kappa_u": 1e6}


@dataclass(frozen=True)
class Window:
    data: Observations
    last: dt.date
    population: float
    # ICU patients on the last day, and `AHEAD` days later.
    now: float
    later: float

    def only(self, quantities: Collection[str]) -> "Window":
        series = [one for one in self.data.series if one.quantity in quantities]
        return replace(self, data=replace(self.data, series=series))


def cut(data: Observations, last: dt.date) -> Observations:
    """The `WINDOW` days up to `last`, as if the file began with them."""
    data, series = data.until(last), []
    for one in data.series:
        first = int(np.searchsorted(one.dates, np.datetime64(last - dt.timedelta(WINDOW - 1))))
        earlier = one.values[first - 1] if one.summed and first else 0
        if first < len(one.dates):
            series.append(
                replace(one, dates=one.dates[first:], values=np.maximum(one.values[first:] - earlier, 0))
            )
    return replace(data, series=series)


def windows(data: Observations, count: int, first_end: dt.date) -> Iterator[Window]:
    """A seeded sample of those that end on `first_end` or later."""
    places, ends = {name: data.of(name) for name in data.places}, []
    for name, place in places.items():
        icu = next(one for one in place.series if one.quantity == "icu")
        by_date = dict(zip(icu.dates.tolist(), icu.values.tolist(), strict=True))
        known = data.known(name)
        people = (
            place.population() or (known and known.population) or PEOPLE_PER_PEAK_PATIENT * icu.values.max()
        )
        for date, now in by_date.items():
            later = by_date.get(date + dt.timedelta(AHEAD))
            if date >= first_end and now >= FEWEST_PATIENTS and later:
                ends.append((name, date, float(people), now, later))
    for index in np.random.default_rng(0).permutation(len(ends))[:count]:
        name, date, *figures = ends[index]
        yield Window(cut(places[name], date), date, *figures)


def fitted(window: Window) -> Scenario:
    parameters = PLENTY | {"N": window.population}
    given = Scenario(model="hospital", parameters=parameters, observations=window.data.to_document())
    return fit(RECIPES["beds"].apply(given)[0]).scenario


def handed_over(window: Window) -> Scenario:
    return outlook(window.data, window.last).scenario(window.population)


def outcome(window: Window, scenario: Scenario) -> tuple[float, float, bool, int]:
    """The relative errors of the scenario and of no change, whether a stay is absurd, and the phases."""
    day = (window.last - scenario.start).days + AHEAD
    demand = simulate(scenario.replace(days=day))["icu_demand"][-1]
    absurd = not all(SHORTEST_STAY <= scenario.value(stay) <= LONGEST_STAY for stay in ("T_hl", "T_hu"))
    return (
        abs(demand / window.later - 1),
        abs(window.now / window.later - 1),
        absurd,
        len(scenario.document.changes) + 1,
    )


def score(title: str, make: Callable[[Window], Scenario], groups: dict[str, list[Window]]) -> bool:
    """Prints a row for each group and one for all of them, which must meet the targets."""
    outcomes = {name: np.array([outcome(one, make(one)) for one in group]) for name, group in groups.items()}
    outcomes["All"], rows = np.vstack(list(outcomes.values())), []
    for name, found in outcomes.items():
        error, flat, absurd, phases = found.T
        ratio = np.median(error) / np.median(flat)
        figures = [f"{absurd.mean():.1%}", f"{phases.mean():.1f}", f"{np.median(error):.1%}", f"{ratio:.2f}"]
        rows.append([name, str(len(found)), *figures])
    table([title, "windows", "absurd stays", "phases", "median error", "over the flat error"], rows)
    return bool(absurd.mean() < MOST_ABSURD and ratio <= MOST_ERROR)


def main(folder: Path, count: int) -> int:
    untuned = UNTUNED_FROM + dt.timedelta(WINDOW)
    italy = load_observations(folder / "outlook" / "italy.csv")
    sao_paulo = list(windows(load_observations(folder / "outlook" / "sao-paulo.csv"), count, untuned))
    regions = list(windows(italy, count, untuned))
    groups = {
        "São Paulo: wards, ICU, admissions": sao_paulo,
        "São Paulo: ICU alone": [one.only(["icu"]) for one in sao_paulo],
        "Italy: all five series": regions,
        "Italy: wards and ICU": [one.only(["ward", "icu"]) for one in regions],
    }
    # The outlook has learnt from those windows, and from none of these.
    unseen = {
        "Italy in 2023": list(windows(italy, count, KEPT_BACK_AFTER["italy"])),
        "Bahia in 2020": list(
            windows(load_observations(folder / "bahia-beds.csv"), count // 3, dt.date(2020, 5, 15))
        ),
    }
    passed = [score("`beds` recipe", fitted, groups), score("outlook's scenario", handed_over, unseen)]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(
        main(Path(sys.argv[1]), FULL if "--full" in sys.argv else SAMPLE) if len(sys.argv) > 1 else __doc__
    )

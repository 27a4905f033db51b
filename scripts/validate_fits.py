"""Checks the fits on synthetic and on public data, and prints the tables of docs/fitting.md.

    python scripts/validate_fits.py DATA_FOLDER [--full]

`--full` adds coverage and all 27 states, and redraws docs/figures/fits.png. It exits with 1 on a miss.
"""

import datetime as dt
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from odeint_fits import peer_fit
from synthetic_counts import TRUTH, observed_scenario

from surto.models import Scenario
from surto.models.analysis.observed import compare
from surto.models.calibration import RECIPES, Fit, fit
from surto.models.observations import Observations, load_observations

REPORT = {"beta": 0.3035, "gamma": 0.00991, "mu_cov": 0.00607}
# RMS errors in percent, from one start of SciPy's least squares.
TO_BEAT = {
    "Germany": {"cases": 1.4, "deaths": 1.5},
    "Bahia": {"cases": 7.0, "ward": 3.8, "icu": 2.9, "deaths": 1.6},
}
REPLICATES = 40


def table(header: list[str], rows: list[list[str]]) -> None:
    print(
        "\n".join("| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows]) + "\n",
        flush=True,
    )


def prepared(recipe: str, data: Observations, place: str, like: Scenario | None = None) -> Scenario:
    observations = (data.of(place) if len(data.places) > 1 else data).to_document()
    return RECIPES[recipe].apply(
        (like or Scenario(model="sir")).replace(place=place, observations=observations)
    )[0]


def choosing(scenario: Scenario, **keys: Any) -> Scenario:
    return scenario.replace(fit=scenario.to_document()["fit"] | keys)


def china_and_brazil(folder: Path) -> tuple[Fit, bool]:
    first, *others = map(load_observations, sorted(folder.glob("time_series_covid19_*_global.csv")))
    data, rows, fits = sum(others, first), [["the report's `sir`", *map(str, REPORT.values()), "0.316"]], []
    for model in ("sir", "seir", "seair"):
        fits.append(china := fit(prepared("china", data, "China", Scenario(model=model))))
        brazil = fit(prepared("brazil", data, "Brazil", china.scenario))
        rows.append([f"`{model}`", *(f"{item.value:.4g}" for item in [*china.estimates, *brazil.estimates])])
    table(["model", "China β", "γ", "μ_cov", "Brazil β"], rows)
    return fits[0], all(
        abs(fits[0].scenario.value(name) / value - 1) < 0.01 for name, value in REPORT.items()
    )


def beside_scipy(folder: Path) -> tuple[dict[str, Fit], bool]:
    beds, rows, fits, passed = load_observations(folder / "bahia-beds.csv"), [], {}, True
    for name, scenario in {
        "Germany": prepared("germany", load_observations(folder / "owid-full-data.csv"), "Germany"),
        "Bahia": prepared("beds-vaccine", beds, "Bahia"),
    }.items():
        times = []
        for _ in range(4):
            start = time.process_time()
            fits[name] = found = fit(choosing(scenario, starts=1))
            times.append(time.process_time() - start)
        start = time.process_time()
        cost, peer = peer_fit(scenario), time.process_time() - start
        speed = f"{min(times):.2f} s against {peer:.1f} s ({peer / min(times):.0f}×)"
        rows.append(
            [f"{name}, `{scenario.model}`", errors(found), f"{found.cost:.4g} against {cost:.4g}", speed]
        )
        passed &= all(round(100 * found.errors[key], 1) <= error for key, error in TO_BEAT[name].items())
    found = fit(prepared("beds", beds, "Bahia"))
    rows.append(["Bahia, `beds` recipe", errors(found), "", ""])
    table(["fit", "RMS error over the peak", "sum of squares", "time, one start each"], rows)
    return fits, passed


def errors(found: Fit) -> str:
    return ", ".join(f"{name} {error:.1%}" for name, error in found.errors.items())


def replicate(seed: int, wobble: float, **keys: Any) -> list[tuple[float, float]]:
    """For each value: its relative error, and whether its interval covers (NaN if it was given none)."""
    estimates = fit(choosing(observed_scenario(seed, wobble), starts=2, **keys)).estimates
    return [
        (
            abs(item.value / true - 1),
            np.nan if item.low is None or item.high is None else item.low <= true <= item.high,
        )
        for item, true in zip(estimates, TRUTH.values(), strict=True)
    ]


def coverage(pool: ProcessPoolExecutor) -> None:
    rows = []
    methods = {
        "methodology 1": {},
        "methodology 2": {"method": "alternating"},
        "counts": {"objective": "counts"},
    }
    for wobble in (0.0, 0.1):
        for name, keys in methods.items():
            error, covered = np.array(
                list(pool.map(partial(replicate, wobble=wobble, **keys), range(REPLICATES)))
            ).T
            noise = "Poisson, and 10% that lingers" if wobble else "Poisson"
            medians = [f"{np.median(error[index]):.1%}" for index in (0, 2, 3, 6, 7)]
            rows.append(
                [noise, name, *medians, f"{np.nanmean(covered):.0%}", f"{np.isnan(covered).mean():.0%}"]
            )
    table(["noise", "fit", "R0", "g_1", "t_1", "τ", "ζ", "intervals that cover", "not identified"], rows)


def states(pool: ProcessPoolExecutor, folder: Path) -> Fit:
    start = time.perf_counter()
    data = load_observations(folder / "sivep-daily-by-age.csv").until(dt.date(2020, 6, 30))
    places = sorted(data.places)
    fits = dict(
        zip(places, pool.map(fit, [prepared("slides-2", data, place) for place in places]), strict=True)
    )
    rows = []
    for place, found in fits.items():
        shown = {item.field: f"{item.value:.2f}{'*' if item.warning else ''}" for item in found.estimates}
        changes = enumerate(found.scenario.document.changes)
        phases = [
            f"{shown[f'changes.{k}.set.g']} from {found.scenario.date(change.day or 0):%d %b}"
            for k, change in changes
        ]
        rows.append(
            [place, shown["parameters.R0"], ", ".join(phases), shown["parameters.tau"], errors(found)]
        )
    table(["state", "R0", "g", "τ", "RMS error over the peak"], rows)
    print(f"{len(fits)} states in {time.perf_counter() - start:.0f} s.\n")
    return fits["SP"]


def draw(fits: dict[str, Fit]) -> None:
    panels = [
        (name, item) for name, found in fits.items() for item in compare(found.scenario) if item.ages is None
    ]
    figure = Figure((12, 7), layout="constrained")
    for axes, (name, item) in zip(figure.subplots(3, 4).flat, [*panels, *[(None, None)] * 12], strict=False):
        if name is None or item is None:
            axes.remove()
            continue
        choice, scenario = fits[name].scenario.document.fit, fits[name].scenario
        fitted = item.days <= ((choice.until - scenario.start).days if choice and choice.until else np.inf)
        axes.plot(
            item.days[fitted], item.observed[fitted], ".", color="#d55e00", markersize=4, label="observed"
        )
        axes.plot(item.days[fitted], item.modelled[fitted], color="#0072b2", label="fitted")
        axes.set_title(f"{name}: {item.label.en.lower()}", fontsize=10)
    figure.axes[0].legend()
    figure.supxlabel("days from the start of each fit")
    figure.savefig(Path(__file__).parents[1] / "docs" / "figures" / "fits.png", dpi=80)


def main(folder: Path, full: bool) -> int:
    china, within_one_percent = china_and_brazil(folder)
    fits, as_close = beside_scipy(folder)
    if full:
        with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
            draw({"China": china, **fits, "São Paulo": states(pool, folder)})
            coverage(pool)
    return 0 if within_one_percent and as_close else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), "--full" in sys.argv) if len(sys.argv) > 1 else __doc__)

"""A 16-band year of `respiratory` beside vectorised NumPy under each method of `solve_ivp`, and a drag."""

import sys
import time
from functools import partial
from pathlib import Path

import numpy as np
from drag import Metered, measure
from timing import best_times, print_table

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "support"))

from dashboard import Dashboard, open_browser, running  # type: ignore[import-not-found]
from folders import REFERENCE  # type: ignore[import-not-found]
from respiratory_twin import COLUMNS, solve_by_age  # type: ignore[import-not-found]
from twins import disagreement  # type: ignore[import-not-found]

from surto.components.page import create_app
from surto.models import Scenario, simulate
from surto.models.scenario.link import write_link

FEW = Scenario.load(REFERENCE / "respiratory-ages-few-beds.json")
CASES = {
    "ample": FEW.replace(parameters=dict.fromkeys(("kappa_l", "kappa_u", "kappa_v"), 1e6)),
    "800 in the ICU": Scenario.load(REFERENCE / "respiratory-ages.json"),
    "12 in the ICU": FEW,
}
IMPLICIT = ("LSODA", "BDF", "Radau")
# With few beds these take hundreds of thousands of steps, so they are tried only where beds are ample.
EXPLICIT = ("RK45", "DOP853", "RK23")


def compare(scenario: Scenario, methods: tuple[str, ...]) -> list[str]:
    truth = solve_by_age(scenario, "LSODA", 1e-11, 1e-9).sum(axis=2)
    ours = disagreement(simulate(scenario).run.states[0, :, : len(COLUMNS)].sum(axis=(2, 3)), truth)
    # Each method gets the loosest tolerance at which it agrees, though Surto is then far more accurate.
    peers = []
    for method in methods:
        for rtol in 10 ** np.arange(-3, -9, -0.5):
            peer, started = partial(solve_by_age, scenario, method, rtol, 1e-4), time.process_time()
            if (error := disagreement(peer().sum(axis=2), truth)) < 1:
                peers.append((time.process_time() - started, method, error, peer))
                break
    _, method, error, peer = min(peers)
    surto, other = best_times(lambda: simulate(scenario), peer)
    return [
        f"{surto * 1e3:.1f} ms",
        f"{ours:.3f}",
        method,
        f"{other * 1e3:.0f} ms ({other / surto:.0f}×)",
        f"{error:.2f}",
    ]


def drag() -> list[str]:
    """As `drag.py` does for the opening scenario."""
    link, thumb = (
        write_link(Scenario.preset("respiratory")),
        "#controls-respiratory [data-parameter=R0i] [role=slider]",
    )
    with open_browser() as browser, running(server := Metered(create_app().server)) as address:
        return list(measure(Dashboard(browser), server, address.rstrip("/") + link, thumb, "to and fro", 0))


def main() -> None:
    rows = [[name, *compare(case, IMPLICIT + EXPLICIT * (name == "ample"))] for name, case in CASES.items()]
    print_table(["beds", "Surto", "its error", "best method", "NumPy + solve_ivp", "its error"], rows)
    print("An error of 1 is a ten-thousandth of a column's peak plus a tenth of a person.\n")
    print_table(["updates a second in a drag", "first update, ms", "server CPU, ms", "kB"], [drag()])


if __name__ == "__main__":
    main()

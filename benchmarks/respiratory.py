"""A 16-band year of `respiratory` beside vectorised NumPy under each method of `solve_ivp`."""

import sys
import time
from functools import partial
from pathlib import Path

import numpy as np
from timing import best_times, print_table

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "support"))

from asking import shown  # type: ignore[import-not-found]
from folders import REFERENCE  # type: ignore[import-not-found]
from respiratory_twin import COLUMNS, solve_by_age  # type: ignore[import-not-found]
from twins import disagreement  # type: ignore[import-not-found]

from surto.models import Scenario, simulate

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


def answers() -> list[str]:
    """All that the server does for one step of a drag on the first screen, beside the same for `hospital`."""
    by_age = Scenario.preset("respiratory")
    documents = [by_age.to_document(), by_age.replace(model="hospital", ages=None).to_document()]
    return [f"{seconds * 1e3:.1f} ms" for seconds in best_times(*(partial(shown, one) for one in documents))]


def main() -> None:
    rows = [[name, *compare(case, IMPLICIT + EXPLICIT * (name == "ample"))] for name, case in CASES.items()]
    print_table(["beds", "Surto", "its error", "best method", "NumPy + solve_ivp", "its error"], rows)
    print("An error of 1 is a ten-thousandth of a column's peak plus a tenth of a person.\n")
    print_table(["a live answer in 16 bands", "one of hospital"], [answers()])


if __name__ == "__main__":
    main()

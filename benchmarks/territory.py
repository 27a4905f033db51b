"""`seir` by 17 bands: 558 microregions beside `solve_ivp` and the bare products, and all municipalities."""

import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp
from timing import best_times, print_table

from surto.models import Scenario, simulate
from surto.models.engine.run import TOLERANCE, solve

PRODUCTS = 540
# Of each region's peak, on every day.
ERROR = 1e-4


def brazil(level: str) -> Scenario:
    ages, seed = {"edges": list(range(0, 85, 5))}, {"I": {"BR-SP": 100}}
    return Scenario(model="seir", territory={"level": level}, ages=ages, initial=seed)


def numpy_solve(scenario: Scenario, rtol: float, method: str = "RK45") -> Any:
    """The four compartments that travel, and none of the tallies that Surto also carries."""
    problem, p = scenario.problem, {name: scenario.value(name) for name in scenario.declaration.parameter}
    assert problem.geography is not None
    people, routes, contacts = (
        problem.values["N"][0, 0],
        problem.geography.routes(p["d_0"]),
        problem.contacts[0, 0, 0],
    )
    near = people @ routes
    rate = p["xi"] * people.sum(axis=1, keepdims=True) / (near * people).sum(axis=1, keepdims=True)
    pull, leave, shape = rate * people, rate * near + p["mu_eq"], (4, *people.shape)

    def derivative(_: float, flat: Any) -> Any:
        y = flat.reshape(shape)
        living = y.sum(axis=0)
        change = pull * (flat.reshape(-1, len(routes)) @ routes).reshape(shape) - leave * y
        new, onset = p["beta"] * y[0] * (contacts @ (y[2] / living)), p["a"] * y[1]
        change[0] -= new
        change[0, 0] += p["Lambda"] * living.sum(axis=0)
        change[1] += new - onset
        change[2] += onset - (p["gamma"] + p["mu_cov"]) * y[2]
        change[3] += p["gamma"] * y[2]
        return change.reshape(-1)

    start = problem.initial[0, :4].reshape(-1)
    solution = solve_ivp(derivative, (0, 365), start, method, np.arange(366), rtol=rtol, atol=1e-6)
    return solution.y.reshape(*shape, -1).sum(axis=1).transpose(2, 0, 1)


def microregions() -> None:
    scenario = brazil("microregion")
    truth = numpy_solve(scenario, 1e-10, "DOP853")

    def error(curves: Any) -> float:
        """In the worst region."""
        return float((np.abs(curves - truth) / truth.max(axis=0)).max())

    def ours(tolerance: float) -> Any:
        return solve(scenario.problem, tolerance).states[0, :, :4, 0]

    def loosest(solver: Callable[[float], Any]) -> float:
        return next(r for r in 10 ** np.arange(-3, -9, -0.25) if error(solver(r)) <= ERROR)

    peer = partial(numpy_solve, scenario)
    solvers = {
        "NumPy + solve_ivp RK45, matched": partial(peer, loosest(peer)),
        "Surto, matched": partial(ours, loosest(ours)),
        "Surto, as it runs by default": partial(ours, TOLERANCE),
    }
    moving, routes = np.ones((4 * 17, 558)), np.ones((558, 558))
    *times, products = best_times(
        *solvers.values(), lambda: [moving @ routes for _ in range(PRODUCTS)], seconds=10, rest=0.3
    )
    rows = [
        [name, f"{error(run()):.0e}", f"{took:.2f} s", f"{times[0] / took:.1f}×", f"{took / products:.1f}×"]
        for (name, run), took in zip(solvers.items(), times, strict=True)
    ]
    print_table(["solver", "error", "time", "faster than the peer", f"over {PRODUCTS} bare products"], rows)


def municipalities() -> list[str]:
    start = time.perf_counter()
    simulate(brazil("municipality"))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return [f"{time.perf_counter() - start:.0f} s", f"{peak / 1e6:.2f} GB"]


def main() -> None:
    # First, and in a process of its own, so that the peak memory is this run's alone.
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        largest = pool.submit(municipalities).result()
    microregions()
    print_table(["5,570 municipalities by 17 bands", "peak memory"], [largest])


if __name__ == "__main__":
    main()

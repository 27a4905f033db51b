"""`seir` by 17 bands: 558 microregions beside `solve_ivp` and the bare products, and all municipalities."""

import resource
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp
from timing import best_times, print_table

from surto.models import Scenario, simulate

PRODUCTS = 540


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

    ours = error(simulate(scenario).run.states[0, :, :4, 0])
    # The peer gets the loosest tolerance that meets the accuracy promised, though Surto's is higher.
    rtol = next(r for r in 10 ** np.arange(-3, -9, -0.5) if error(numpy_solve(scenario, r)) <= 1e-4)
    moving, routes = np.ones((4 * 17, 558)), np.ones((558, 558))
    times = best_times(
        lambda: simulate(scenario),
        lambda: numpy_solve(scenario, rtol),
        lambda: [moving @ routes for _ in range(PRODUCTS)],
        seconds=8,
        rest=0.3,
    )
    peer, products = (
        f"{times[1]:.2f} s ({times[1] / times[0]:.1f}× Surto)",
        f"{times[2]:.2f} s (Surto: {times[0] / times[2]:.1f}×)",
    )
    header = ["Surto", "its error", "NumPy + solve_ivp RK45", f"{PRODUCTS} travel products"]
    print_table(header, [[f"{times[0]:.2f} s", f"{ours:.0e}", peer, products]])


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

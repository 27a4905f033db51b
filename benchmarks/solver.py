"""One 365-day solve of `hospital` beside its peers, each at the loosest tolerance that matches one error."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from CyRK import nb_diffeq_addr, nbsolve2_ivp
from numba import njit
from scipy.integrate import odeint, solve_ivp
from timing import best_times, print_table

from surto.models import Scenario, simulate
from surto.models.engine.kernels import kernel_for
from surto.models.engine.run import TOLERANCE, solve

CASES = ("default", "few-beds", "zero-incubation", "zero-icu-stay")
# Of each curve's peak, on every day.
ERROR = 1e-5
DAYS = np.arange(366.0)


def derivative(dy: Any, _: float, y: Any, p: Any) -> None:
    """Hand-written for the peers, with the parameter-only terms already worked out."""
    u, v = min(y[5] * p[0], 1.0), min(y[6] * p[1], 1.0)
    admitted = (1.0 - min((y[4] + y[5] + y[6] + y[7]) * p[2], 1.0)) * p[3] * y[3]
    infected, onset, worse = y[0] * (p[4] * y[2] + p[5] * y[3]), p[6] * y[1], p[7] * y[4]
    dy[0] = -infected
    dy[1] = infected - onset
    dy[2] = onset - (p[8] + p[9]) * y[2]
    dy[3] = p[9] * y[2] - admitted - (p[10] + p[11]) * y[3]
    dy[4] = admitted - worse - (p[12] + p[13]) * y[4] + p[14] * y[5] + p[16] * y[6] + p[18] * y[7]
    dy[5] = worse * (1.0 - u) - (p[14] + p[15]) * y[5]
    dy[6] = worse * u * (1.0 - v) - (p[16] + p[17]) * y[6]
    dy[7] = worse * u * v - (p[18] + p[19]) * y[7]
    dy[8] = p[11] * y[3] + p[13] * y[4] + p[15] * y[5] + p[17] * y[6] + p[19] * y[7]
    dy[9] = p[8] * y[2] + p[10] * y[3] + p[12] * y[4]


compiled = njit(derivative)


@njit
def compiled_slope(y: Any, t: float, p: Any) -> Any:
    dy = np.empty(10)
    compiled(dy, t, y, p)
    return dy


def python_slope(t: float, y: Any, p: Any) -> Any:
    dy = np.empty(10)
    derivative(dy, t, y, p)
    return dy


@njit
def cyrk_lsoda(address: int, y0: Any, p: Any, rtol: float, atol: float) -> Any:
    solution = nbsolve2_ivp(address, (0.0, 365.0), y0, "LSODA", DAYS.copy(), False, p, rtol, atol)
    y = solution.y.T.copy()
    solution.free()
    return y


def coefficients(scenario: Scenario) -> Any:
    p = {name: value.item() for name, value in scenario.problem.values.items()}
    exits = [("nu_u", "hl"), ("lambda_i", "i"), ("zeta", "i")]
    exits += [
        (f"{kind}_{stage}", stage) for stage in ("ig", "hl", "hu", "lv", "lg") for kind in ("lambda", "mu")
    ]
    gates = [1 / p["kappa_u"], 1 / p["kappa_v"], 1 / (p["kappa_l"] + p["kappa_u"]), p["gamma"] / 100]
    force = [p["delta"] / 100 * p[f"R0{stage}"] / p[f"T_{stage}"] / p["N"] for stage in ("i", "ig")]
    return np.array(
        [*gates, *force, 1 / p["T_inc"], *(p[name] / 100 / p[f"T_{stage}"] for name, stage in exits)]
    )


def matched(solver: Callable[..., Any], settings: list[tuple[float, ...]], truth: Any) -> Callable[[], Any]:
    """The fastest of the solver's settings that keeps within ERROR."""
    passing = []
    for setting in settings:
        y = solver(*setting)
        if y.shape == truth.shape and (np.abs(y - truth) / (truth.max(axis=0) + 1)).max() <= ERROR:
            passing.append(partial(solver, *setting))
        if len(passing) == 6:
            break
    return passing[int(np.argmin(best_times(*passing, seconds=0.1)))]


def compare(case: str, address: int) -> list[str]:
    scenario = Scenario.load(
        Path(__file__).parents[1] / "tests" / "data" / "reference" / f"hospital-{case}.json"
    )
    p, y0 = coefficients(scenario), scenario.problem.initial.reshape(-1)

    def scipy_solve(rtol: float, atol: float, method: str = "LSODA") -> Any:
        return solve_ivp(python_slope, (0, 365), y0, method, DAYS, args=(p,), rtol=rtol, atol=atol).y.T

    truth = scipy_solve(1e-11, 1e-10, "Radau")
    relative = 10 ** np.arange(-2.5, -10, -0.125)
    pairs = [(rtol, rtol * scale) for rtol in relative for scale in (100, 1)]
    kernel, out = kernel_for(scenario.declaration), np.empty((1, 366, 10))
    times = best_times(
        matched(
            lambda rtol: solve(scenario.problem, rtol).states[0, ..., 0, 0], [(r,) for r in relative], truth
        ),
        matched(partial(cyrk_lsoda, address, y0, p), pairs, truth),
        matched(
            lambda r, a: odeint(compiled_slope, y0, DAYS, (p,), rtol=r, atol=a, mxstep=10**5), pairs, truth
        ),
        matched(scipy_solve, pairs, truth),
        lambda: simulate(scenario),
        lambda: kernel.integrate(*kernel.bindings, *scenario.problem.packed, TOLERANCE, out),
    )
    peers = [f"{time * 1e3:.3g} ms ({time / times[0]:.1f}×)" for time in times[1:4]]
    return [case, f"{times[0] * 1e3:.3f} ms", *peers, f"{times[4] * 1e3:.3f} ms ({times[4] / times[5]:.2f}×)"]


def main() -> None:
    address = nb_diffeq_addr(derivative)
    header = [
        "case",
        "Surto",
        "CyRK LSODA",
        "odeint + numba",
        "solve_ivp LSODA",
        "simulate() (over its kernel)",
    ]
    print_table(header, [compare(case, address) for case in CASES])


if __name__ == "__main__":
    main()

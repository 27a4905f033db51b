"""A 16-band year of `seahir` beside vectorised NumPy under `solve_ivp`, at no less accuracy."""

from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp
from timing import best_times, print_table

from surto.models import Scenario, simulate

SCENARIO = Scenario.load(Path(__file__).parents[1] / "tests" / "data" / "reference" / "seahir.json")


def numpy_solve(method: str, rtol: float) -> Any:
    problem = SCENARIO.problem
    rows = [problem.initial.reshape(-1)]
    for stretch, (start, end) in enumerate(pairwise([*problem.starts[0], problem.days])):
        p = {name: value[0, min(stretch, value.shape[1] - 1), :, 0] for name, value in problem.values.items()}
        fatal = p["ifr"] / p["rho"]
        admitted, outside = p["tau"] * fatal, fatal * p["zeta"] / (1 + p["zeta"])
        leaving, inside = p["gamma"] / (1 - admitted), fatal / (admitted * (1 + p["zeta"]))
        contacts = (p["g"] * p["beta"])[:, None] * problem.contacts[0, stretch, 0]
        terms = (p, contacts, admitted, outside, leaving, inside)
        days = np.arange(start + 1, end + 1)
        piece = solve_ivp(derivative, (start, end), rows[-1], method, days, args=terms, rtol=rtol, atol=1e-3)
        rows.extend(piece.y.T)
    return np.reshape(rows, (-1, 9, 16)).sum(axis=2)


def derivative(
    _: float, y: Any, p: Any, contacts: Any, admitted: Any, outside: Any, leaving: Any, inside: Any
) -> Any:
    s, e, a, i, h, r = y.reshape(9, 16)[:6]
    new = s * (contacts @ ((i + p["alpha"] * a + p["alpha_E"] * e) / (s + e + a + i + h + r)))
    onset, silent, left, out = p["a"] * e, p["gamma_A"] * a, leaving * i, h / p["T_H"]
    ill, enter, died, died_inside = p["rho"] * onset, admitted * left, outside * left, inside * out
    recovered = silent + left - enter - died + out - died_inside
    changes = [
        -new,
        new - onset,
        onset - ill - silent,
        ill - left,
        enter - out,
        recovered,
        died_inside,
        died,
        enter,
    ]
    return np.concatenate(changes)


def main() -> None:
    truth = numpy_solve("DOP853", 1e-12)

    def error(curves: Any) -> float:
        return float((np.abs(curves - truth) / truth.max(axis=0)).max())

    ours = error(simulate(SCENARIO).run.states[0].sum(axis=(2, 3)))
    # The peer gets the tightest tolerance at which it is still no more accurate than Surto.
    rtol = min(r for r in 10 ** np.arange(-3, -8, -0.25) if error(numpy_solve("RK45", r)) >= ours)
    times = best_times(lambda: simulate(SCENARIO), lambda: numpy_solve("RK45", rtol))
    peer = f"{times[1] * 1e3:.1f} ms ({times[1] / times[0]:.0f}×)"
    print_table(
        ["Surto", "NumPy + solve_ivp RK45", "error"], [[f"{times[0] * 1e3:.2f} ms", peer, f"{ours:.0e}"]]
    )


if __name__ == "__main__":
    main()

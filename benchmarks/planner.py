"""The mildest plan and a heat map of `hospital`, beside SciPy's SLSQP and one solve a cell."""

from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import minimize
from timing import best_times, print_table

from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.levers import Restrictions
from surto.models.engine.run import solve
from surto.models.planning import outcome_map, plan

CASE = Scenario.load(
    Path(__file__).parents[1] / "tests" / "data" / "reference" / "hospital-default.json"
).replace(days=364, parameters={"T_inc": 5, "T_i": 5})
AXES = (("delta", 20.0, 100.0), ("kappa_u", 100.0, 5000.0))


def slsqp() -> tuple[Any, float]:
    """Its levels, from the best constant one, and its highest demand over capacity."""
    restrictions = Restrictions(CASE)

    def room(levels: Any) -> Any:
        run = solve(restrictions.setup(range(0, 364, 14), levels[None]).problem().unlimited())
        return 1 - np.concatenate([run.total("H_l")[0] / 5000, run.total("H_u")[0] / 800])

    limits: Any = {"type": "ineq", "fun": room}
    levels = minimize(np.mean, np.full(26, 0.551), method="SLSQP", bounds=[(0, 1)] * 26, constraints=limits).x
    return levels, float(1 - room(levels).min())


def cell_by_cell() -> None:
    for delta in np.linspace(*AXES[0][1:], 50):
        for beds in np.linspace(*AXES[1][1:], 50):
            _ = Assessment(CASE.replace(parameters={"delta": delta, "kappa_u": beds})).shortages


def main() -> None:
    ours, (theirs, load) = plan(CASE).mildest, slsqp()
    our_load = max((item.demand / item.capacity).max() for item in Assessment(ours.scenario).shortages)
    times = best_times(lambda: plan(CASE), slsqp, lambda: outcome_map(CASE, "deaths", *AXES), cell_by_cell)
    rows = [
        [
            name,
            f"{time:.2f} s",
            f"{14 * levels.sum():.1f}",
            f"{np.abs(np.diff(levels)).sum():.0%}",
            f"{highest:.3f}",
        ]
        for name, time, levels, highest in (
            ("Surto", times[0], ours.restriction[:-1:14] / 100, our_load),
            ("SLSQP", times[1], theirs, load),
        )
    ]
    print_table(
        ["plan", "time", "days of full restriction", "sum of its steps", "highest demand over capacity"], rows
    )
    print_table(
        ["50 × 50 heat map", "cell by cell"],
        [[f"{times[2]:.2f} s", f"{times[3]:.2f} s ({times[3] / times[2]:.0f}×)"]],
    )


if __name__ == "__main__":
    main()

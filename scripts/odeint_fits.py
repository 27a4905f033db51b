"""The peer for fits: SciPy's `least_squares` over `odeint`, with the same start and the same bounds."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import least_squares

from surto.models import Scenario
from surto.models.analysis.observed import compare
from surto.models.calibration.unknowns import choices

Values = dict[str, Any]


def _germany(y: Any, t: float, p: Values) -> list[float]:
    s, e, silent, ill, _, _ = y
    fatal = p["delta_0"] * np.exp(-p["mu"] * max(t - p["d"], 0))
    new, onset = p["beta"] * s * (silent + p["q"] * ill) / p["N"], p["sigma"] * e
    cases, dying = (1 - p["p"]) * onset, p["gamma_s"] * fatal / (1 - fatal) * ill
    return [
        -new,
        new - onset,
        p["p"] * onset - p["gamma_a"] * silent,
        cases - p["gamma_s"] * ill - dying,
        cases,
        dying,
    ]


def _bahia(y: Any, _: float, p: Values) -> list[float]:
    """Without the vaccinated, who are none."""
    s, e, silent, ill, ward, icu, _, _ = y
    new, onset = p["beta"] * s * (ill + p["delta"] * silent) / p["N"], p["kappa"] * e
    admitted, left_ward, left_icu = p["h"] * p["gamma_S"] * ill, p["gamma_H"] * ward, p["gamma_U"] * icu
    return [
        -new,
        new - onset,
        (1 - p["p"]) * onset - p["gamma_A"] * silent,
        p["p"] * onset - p["gamma_S"] * ill,
        p["xi"] * admitted + (1 - p["mu_U"] + p["omega_U"] * p["mu_U"]) * left_icu - left_ward,
        (1 - p["xi"]) * admitted + p["omega_H"] * left_ward - left_icu,
        p["p"] * onset,
        (1 - p["omega_H"]) * p["mu_H"] * left_ward + (1 - p["omega_U"]) * p["mu_U"] * left_icu,
    ]


# The derivative, the day-0 count behind each of its columns after S, and the column of each quantity.
_MODELS: dict[str, tuple[Callable[..., Any], list[str], dict[str, int]]] = {
    "seiasrd": (_germany, ["E", "I_a", "I_s", "I_s", "D"], {"cases": 4, "deaths": 5}),
    "vaccine-3": (
        _bahia,
        ["E", "I_A", "I_S", "H", "U", "cases", "D"],
        {"ward": 4, "icu": 5, "cases": 6, "deaths": 7},
    ),
}


def peer_fit(scenario: Scenario) -> float:
    """The sum of squares that it reaches."""
    assert scenario.document.fit is not None
    free, (derivative, seeds, column) = scenario.document.fit.free, _MODELS[scenario.model]
    present = {choice.field: choice.value for choice in choices(scenario)}
    last = scenario.document.fit.until or scenario.date(scenario.days)
    series = [
        item
        for item in compare(scenario.replace(days=(last - scenario.start).days))
        if item.quantity in column
    ]
    days = max(item.days[-1] for item in series)
    fixed = {name: scenario.value(name) for name in scenario.declaration.parameter}
    phases = [index for index, change in enumerate(scenario.document.changes) if change.set]

    def residuals(x: Any) -> Any:
        values: Values = present | {entry.field: value for entry, value in zip(free, x, strict=True)}
        p = {name: values.get(f"parameters.{name}", value) for name, value in fixed.items()}
        y = [p["N"], *(values[f"initial.{name}"] for name in seeds)]
        y[0] -= sum(y[1:4])
        betas, rows = [p["beta"], *(values[f"changes.{k}.set.beta"] for k in phases)], [y]
        for beta, (start, end) in zip(
            betas, pairwise([0, *(values[f"changes.{k}.day"] for k in phases), days]), strict=True
        ):
            solution = odeint(
                derivative, y, [start, *range(int(start) + 1, int(end) + 1), end], (p | {"beta": beta},)
            )
            y = solution[-1]
            rows.extend(solution[1:-1])
        table = np.array(rows)
        return np.concatenate(
            [(table[s.days, column[s.quantity]] - s.observed) / s.observed.max() for s in series]
        )

    bounds = ([entry.low for entry in free], [entry.high for entry in free])
    return float(
        2
        * least_squares(
            residuals, [present[entry.field] for entry in free], bounds=bounds, x_scale="jac"
        ).cost
    )

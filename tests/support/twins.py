"""The models written out by hand and solved by SciPy, sharing nothing with the generated code."""

from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp


def hospital_derivative(p):
    def ratio(used, beds):
        return 1.0 if beds == 0 else min(max(used / beds, 0.0), 1.0) ** p["gate"]

    stay = {name[2:]: 100 * max(value, 1e-7) for name, value in p.items() if name.startswith("T_")}

    def derivative(_, y):
        s, e, i, ig, hl, hu, lv, lg, _, _ = y
        u, v = ratio(hu, p["kappa_u"]), ratio(lv, p["kappa_v"])
        admitted = (1 - ratio(hl + hu + lv + lg, p["kappa_l"] + p["kappa_u"])) * p["gamma"] / 100 * ig
        onset, i, ig, hl = 100 * e / stay["inc"], i / stay["i"], ig / stay["ig"], hl / stay["hl"]
        hu, lv, lg = hu / stay["hu"], lv / stay["lv"], lg / stay["lg"]
        infected = s * p["delta"] * (p["R0i"] * i + p["R0ig"] * ig) / p["N"]
        worse = p["nu_u"] * hl
        better = p["lambda_hu"] * hu + p["lambda_lv"] * lv + p["lambda_lg"] * lg
        return [
            -infected,
            infected - onset,
            onset - (p["lambda_i"] + p["zeta"]) * i,
            p["zeta"] * i - admitted - (p["lambda_ig"] + p["mu_ig"]) * ig,
            admitted + better - worse - (p["lambda_hl"] + p["mu_hl"]) * hl,
            worse * (1 - u) - (p["lambda_hu"] + p["mu_hu"]) * hu,
            worse * u * (1 - v) - (p["lambda_lv"] + p["mu_lv"]) * lv,
            worse * u * v - (p["lambda_lg"] + p["mu_lg"]) * lg,
            p["mu_ig"] * ig + p["mu_hl"] * hl + p["mu_hu"] * hu + p["mu_lv"] * lv + p["mu_lg"] * lg,
            p["lambda_i"] * i + p["lambda_ig"] * ig + p["lambda_hl"] * hl,
        ]

    return derivative


def solve_twin(scenario, derivative_for=hospital_derivative, method="LSODA", **held):
    """By (day, compartment), for a scenario without ages whose changes are given by `day`."""
    model = scenario.declaration
    values = {name: scenario.value(name) for name in model.parameter}
    y = np.array([float(scenario.counts.get(name, 0)) for name in model.position])
    y[0] = values["N"] - y[1:].sum()
    changes = scenario.to_document().get("changes", [])
    stops = sorted(
        {0, scenario.days, *(change["day"] for change in changes if change["day"] < scenario.days)}
    )
    rows = [y]
    for start, end in pairwise(stops):
        for change in changes:
            if change["day"] == start:
                values |= change["set"]
        days = np.arange(np.floor(start) + 1, np.floor(end) + 1)
        derivative = derivative_for(values | held)
        times = np.union1d(days, [end])
        solution = solve_ivp(derivative, (start, end), y, method, t_eval=times, rtol=1e-10, atol=1e-16)
        assert solution.success, solution.message
        rows.extend(solution.y.T[: len(days)])
        y = solution.y[:, -1]
    return np.array(rows)


def disagreement(values, reference):
    """At most 1 when every column is within 1e-4 of its peak plus a tenth of a person."""
    values, reference = np.asarray(values), np.asarray(reference)
    return (np.abs(values - reference) / (1e-4 * np.abs(reference).max(axis=0) + 0.1)).max()

"""`respiratory` by age in vectorised NumPy under `solve_ivp`, sharing nothing with the generated code."""

from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp

COLUMNS = ("S", "E", "I", "V", "E_V", "I_V", "I_g", "H_l", "H_u", "H_lv", "H_lg", "M", "C")
_S, _E, _I, _V, _E_V, _I_V, _I_G, _H_L, _H_U, _H_LV, _H_LG, _M, _C = range(len(COLUMNS))


def _linear_part(p, bands):
    """By (to, from, band): the flows that are a constant rate times one compartment."""
    spared = p["zeta"] * p["e_severe"] / 100
    out_of = {name[2:]: 0.01 / value for name, value in p.items() if name.startswith("T_")}
    flows = [
        (_S, _V, p["tau"]),
        (_E, _I, 100 * out_of["inc"]),
        (_E_V, _I_V, 100 * out_of["inc"]),
        (_I, _C, p["lambda_i"] * out_of["i"]),
        (_I, _I_G, p["zeta"] * out_of["i"]),
        (_I_V, _C, (p["lambda_i"] + spared) * out_of["i"]),
        (_I_V, _I_G, (p["zeta"] - spared) * out_of["i"]),
        (_H_L, _H_U, p["nu_u"] * out_of["hl"]),
        (_C, _S, p["omega"]),
        (_V, _S, p["omega_V"]),
    ]
    stages = {
        "ig": (_I_G, _C),
        "hl": (_H_L, _C),
        "hu": (_H_U, _H_L),
        "lv": (_H_LV, _H_L),
        "lg": (_H_LG, _H_L),
    }
    for stage, (source, better) in stages.items():
        flows.append((source, better, p[f"lambda_{stage}"] * out_of[stage]))
        flows.append((source, _M, p[f"mu_{stage}"] * out_of[stage]))
    matrix = np.zeros((len(COLUMNS), len(COLUMNS), bands))
    for source, target, rate in flows:
        matrix[source, source] -= rate
        matrix[target, source] += rate
    return matrix


def _derivative_for(p, contacts):
    linear = _linear_part(p, len(contacts))
    mild, severe, leaky = p["R0i"] / p["T_i"], p["R0ig"] / p["T_ig"], 1 - p["e_infection"] / 100
    contacts = p["delta"][:, None] / 100 * contacts
    seeking, worsening = p["gamma"] / 100, p["nu_u"] / (100 * p["T_hl"])
    wards, icu, ventilators, gate, swing, doses = (
        p[name].item() for name in ("kappa_l", "kappa_u", "kappa_v", "gate", "season", "doses")
    )
    since_peak, last = (p["day_of_year"] - p["season_peak"]).item(), doses / 20 + 0.01

    def full(used, beds):
        return min(max(used / beds, 0.0), 1.0) ** gate if beds else 1.0

    def derivative(t, flat):
        y = flat.reshape(len(COLUMNS), -1)
        change = np.einsum("ijk,jk->ik", linear, y)
        shed = (mild * (y[_I] + y[_I_V]) + severe * y[_I_G]) / (y.sum(axis=0) - y[_M])
        force = (1 + swing / 100 * np.cos(2 * np.pi * (since_peak + t) / 365.25)) * (contacts @ shed)
        in_ward, in_icu, ventilated, unaided = y[_H_L:_M].sum(axis=1).tolist()
        free = 1 - full(in_ward + in_icu + ventilated + unaided, wards + icu)
        turned_away = full(in_icu, icu) * worsening * y[_H_L]
        flows = [
            (_S, _E, force * y[_S]),
            (_V, _E_V, leaky * force * y[_V]),
            (_I_G, _H_L, free * seeking * y[_I_G]),
            (_H_U, _H_LV, turned_away),
            (_H_LV, _H_LG, full(ventilated, ventilators) * turned_away),
        ]
        if doses and p["oldest_first"].item():
            from_oldest = y[_S, ::-1].cumsum()
            flows.append(
                (_S, _V, doses * np.diff(from_oldest / np.hypot(from_oldest, last), prepend=0)[::-1])
            )
        elif doses:
            flows.append((_S, _V, doses * y[_S] / np.hypot(y[_S].sum(), last)))
        for source, target, people in flows:
            change[source] -= people
            change[target] += people
        return change.reshape(-1)

    return derivative


def solve_by_age(scenario, method="LSODA", rtol=1e-9, atol=1e-9):
    """By (day, compartment, band). Changes must fall on whole days."""
    problem = scenario.problem
    rows = [problem.initial[0, : len(COLUMNS)].reshape(-1)]

    def on(stretch, values):
        return values[0, min(stretch, values.shape[1] - 1)]

    for stretch, (start, end) in enumerate(pairwise([*problem.starts[0], problem.days])):
        values = {name: on(stretch, value)[:, 0] for name, value in problem.values.items()}
        derivative = _derivative_for(values, on(stretch, problem.contacts)[0])
        days = np.arange(start + 1, end + 1)
        piece = solve_ivp(derivative, (start, end), rows[-1], method, days, rtol=rtol, atol=atol)
        assert piece.success, piece.message
        rows.extend(piece.y.T)
    return np.reshape(rows, (len(rows), len(COLUMNS), -1))

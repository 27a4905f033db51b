"""The formulas behind R0, R_t and the growth rate, and the days on which a model's equations bend."""

from itertools import combinations

import sympy as sp

from ..declaration import Model
from .symbolic import (
    TIME,
    balance,
    evenly_mixed,
    flow_rates,
    lagged,
    larger,
    mixed,
    newborn,
    smaller,
    source_of,
    symbol,
)

# Added to every exit rate, so that a stage with no way out gives a huge stay and not 0 × ∞.
_LEAK = sp.Float(1e-30)


def linearisation_source(model: Model) -> str:
    """A module whose FORMULAS are the fields of `kernels.Algebra`."""
    rates = flow_rates(model)
    formulas = {
        "next_generation": _sources(_next_generation(model, rates)),
        **{name: _sources(matrix) for name, matrix in _growth(model, rates).items()},
        "kinks": _kinks(rates),
    }
    return f"FORMULAS = {formulas!r}\n"


def _sources(matrix: sp.Matrix) -> list[list[str]]:
    return [[source_of(entry) for entry in row] for row in matrix.tolist()]


def _infected_balance(model: Model, rates: list[sp.Expr]) -> sp.Matrix:
    net = balance(model, rates)
    return sp.Matrix([net[model.position[name]] for name in model.named("infected")])


def _next_generation(model: Model, rates: list[sp.Expr]) -> sp.Matrix:
    """F V⁻¹ (van den Driessche and Watmough) on the compartments that new infections enter."""
    infected = [symbol(name) for name in model.named("infected")]
    rates = [evenly_mixed(rate).replace(lagged, lambda now, _: now) for rate in rates]
    new = [rate if model.infects(flow) else 0 for flow, rate in zip(model.flows, rates, strict=True)]
    moves = [rate - infection for rate, infection in zip(rates, new, strict=True)]
    births = _infected_balance(model, new).jacobian(infected)
    exits = -_infected_balance(model, moves).jacobian(infected) + _LEAK * sp.eye(len(infected))
    entries = [row for row in range(len(infected)) if any(births.row(row))] or [0]
    unit = sp.eye(len(infected))[:, entries]
    stays = exits.lower_triangular_solve(unit) if exits.is_lower else exits.LUsolve(unit)
    matrix = births[entries, :] * stays
    # With one pool of infectiousness the matrix has rank one, and its trace is its eigenvalue.
    return sp.Matrix([matrix.trace()]) if _rank_one(births[entries, :]) else matrix


def _rank_one(matrix: sp.Matrix) -> bool:
    return all(
        sp.expand(matrix[a, c] * matrix[b, d] - matrix[a, d] * matrix[b, c]) == 0
        for a, b in combinations(range(matrix.rows), 2)
        for c, d in combinations(range(matrix.cols), 2)
    )


def _growth(model: Model, rates: list[sp.Expr]) -> dict[str, sp.Matrix]:
    """The infected compartments' Jacobian: within a band, through contacts, and through a delay."""
    infected = [symbol(name) for name in model.named("infected")]
    net = _infected_balance(model, [rate.replace(newborn, lambda x: x) for rate in rates])
    contacts, delays = sorted(net.atoms(mixed), key=str), sorted(net.atoms(lagged), key=str)
    if len(contacts) > 1 or len(delays) > 1:
        raise ValueError(f"{model.name}: use at most one mixed(…) term and one lagged(…) term")
    force, past = sp.Dummy(real=True), sp.Dummy(real=True)
    net = net.xreplace(dict.fromkeys(contacts, force) | dict.fromkeys(delays, past))
    shed, remembered = (sp.Matrix([terms[0].args[0] if terms else 0]) for terms in (contacts, delays))
    parts = {
        "within": net.jacobian(infected),
        "exposure": net.diff(force),
        "shedding": shed.jacobian(infected),
        "delayed": net.diff(past) * remembered.jacobian(infected),
        "delay": sp.Matrix([delays[0].args[1] if delays else 0]),
    }
    return {name: part.xreplace({force: 0, past: 0}) for name, part in parts.items()}


def _kinks(rates: list[sp.Expr]) -> list[str]:
    corners = {corner for rate in rates for corner in rate.atoms(larger, smaller) if corner.has(TIME)}
    return sorted({source_of(day) for c in corners for day in sp.solve(c.args[0] - c.args[1], TIME)})

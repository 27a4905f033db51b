"""R0, R_t and the growth rate, from the model's own equations."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .contacts import dominant_eigenvalue
from .declaration import Model
from .formulas import OVER_BANDS, Array
from .kernels import Matrix, algebra_for
from .problem import Problem
from .run import Run, read_state

# Only a stage with no way out gives more than this.
_UNBOUNDED = 1e18
_ZERO = np.zeros((1, 1, 1, 1))
_NO_DELAY = 1e-6
_PAST_POINTS = 14


def basic_reproduction(problem: Problem) -> Array:
    """By run: with day 0's values, and everyone susceptible."""
    problem = problem.where_it_starts()
    model = problem.model
    population = problem.values["N"]
    clean = np.zeros((len(population), 1, *problem.initial.shape[1:]))
    clean[:, :, model.position[model.named("susceptible")[0]]] = population
    return np.broadcast_to(
        _reproduction(model, _on_day_zero(problem, clean), _first_contacts(problem))[:, 0], problem.runs
    )


def reproduction_by_day(run: Run) -> Array:
    """R_t of the first run: the next generation's size if that day's conditions lasted."""
    by_day = np.empty(run.problem.days + 1)
    by_day[:] = _reproduction(run.problem.model, run.by_cell, run.problem.daily(run.problem.contacts))[0]
    return by_day


def growth_rate(problem: Problem) -> float:
    """The daily rate at which the first run's infections come to grow, if day 0's conditions last."""
    problem = problem.where_it_starts()
    model = problem.model
    algebra, evaluate = algebra_for(model), _on_day_zero(problem, problem.initial[:1, None])
    within = _matrix(algebra.within, evaluate)[0, 0, :, 0]
    if "lagged" in model.flow_names:
        past, delay = _matrix(algebra.delayed, evaluate)[0, 0, 0, 0], evaluate(algebra.delay[0][0]).item()
        return _delayed_rate(_with_contacts(problem, within, evaluate), past, delay)
    present = problem.initial[0, [model.position[name] for name in model.named("infected")]].reshape(-1) > 0
    return _dominant_rate(_with_contacts(problem, within, evaluate), present)


def _with_contacts(problem: Problem, within: Array, evaluate: Callable[[str], Array]) -> Array:
    """The Jacobian over every infected compartment of every band, from that within each band."""
    if not problem.model.takes_ages:
        return np.asarray(within[0])
    algebra, bands = algebra_for(problem.model), problem.initial.shape[2]
    exposure, shedding = (
        _matrix(part, evaluate)[0, 0, :, 0] for part in (algebra.exposure, algebra.shedding)
    )
    met = _first_contacts(problem)[0, 0, 0] * evaluate("share(1, living)")[0, 0, :, 0]
    jacobian = np.einsum("kab,kj->akbj", within, np.eye(bands))
    jacobian += np.einsum("ka,kj,jb->akbj", exposure[..., 0], met, shedding[:, 0])
    return np.asarray(jacobian.reshape(bands * within.shape[-1], -1))


def _delayed_rate(now: Array, past: Array, delay: float) -> float:
    """The real part of the rightmost root of det(now + past·e^(−z·delay) − z) = 0.

    The past is held at Chebyshev points, which turns the roots into eigenvalues (Breda, Maset and Vermiglio).
    """
    if delay < _NO_DELAY:
        return float(np.linalg.eigvals(now + past).real.max())
    index, size = np.arange(_PAST_POINTS + 1), len(now)
    points = delay / 2 * (np.cos(np.pi * index / _PAST_POINTS) - 1)
    weights = (-1.0) ** index * np.where(index % _PAST_POINTS, 1, 2)
    slopes = np.outer(weights, 1 / weights) / (points[:, None] - points + np.eye(len(points)))
    generator = np.kron(slopes - np.diag(slopes.sum(axis=1)), np.eye(size))
    generator[:size] = 0
    generator[:size, :size], generator[:size, -size:] = now, past
    return float(np.linalg.eigvals(generator).real.max())


def _first_contacts(problem: Problem) -> Array:
    return problem.on_day_zero(problem.contacts)


def _dominant_rate(jacobian: Array, present: Any) -> float:
    """Among the compartments that the infected can reach: an unused stage says nothing about growth."""
    reached = present if present.any() else ~present
    links = jacobian != 0
    while (wider := reached | links[:, reached].any(axis=1)).sum() > reached.sum():
        reached = wider
    return float(np.linalg.eigvals(jacobian[reached][:, reached]).real.max())


def _on_day_zero(problem: Problem, states: Array) -> Callable[[str], Array]:
    def look_up(name: str) -> Any:
        if name in problem.values:
            return problem.on_day_zero(problem.values[name])
        if name in OVER_BANDS:
            return OVER_BANDS[name]
        return 0.0 if name == "t" else read_state(problem.model, states, name)

    return lambda formula: problem.model.formula(formula).evaluate(look_up)


def _matrix(formulas: Matrix, evaluate: Callable[[str], Array]) -> Array:
    """(run, day, band, region, row, column)"""
    entries = [evaluate(formula) if formula != "0" else _ZERO for row in formulas for formula in row]
    matrix = np.zeros(
        (*map(max, zip(_ZERO.shape, *{e.shape for e in entries if e.ndim}, strict=True)), len(entries))
    )
    for index, entry in enumerate(entries):
        if entry is not _ZERO:
            matrix[..., index] = entry
    return matrix.reshape(*matrix.shape[:-1], len(formulas), -1)


def _reproduction(model: Model, evaluate: Callable[[str], Array], contacts: Array) -> Array:
    """(run, day). With ages, each band's own number weighs its row of the contact matrix."""
    matrix = _matrix(algebra_for(model).next_generation, evaluate)[:, :, :, 0]
    by_band = np.abs(matrix[..., 0] if matrix.shape[-1] == 1 else np.linalg.eigvals(matrix)).max(axis=-1)
    number = dominant_eigenvalue(by_band[..., None] * contacts[:, :, 0])
    return np.where(number > _UNBOUNDED, np.inf, number)

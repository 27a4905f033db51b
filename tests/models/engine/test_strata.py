"""Ages, regions and delays in the engine, on models small enough to write out again by hand."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from twins import disagreement

from surto.models.catalog.common import population
from surto.models.engine.contacts import Mixing, dominant_eigenvalue
from surto.models.engine.declaration import Compartment, Flow, Model
from surto.models.engine.parameters import Parameter
from surto.models.engine.run import solve
from surto.models.engine.setup import Setup
from surto.models.engine.travel import Geography
from surto.models.text import Text


def sir(recovery):
    roles = {"S": "susceptible", "I": "infected", "R": "other"}
    return Model(
        "plain",
        Text("SIR"),
        [Compartment(name, Text(name), role) for name, role in roles.items()],
        [Flow("S", "I", "0.5 * S * mixed(I)"), Flow("I", "R", recovery)],
        [population(), Parameter("tau", Text("Delay"), 0)],
        {},
    )


def test_bands_and_regions_agree_with_the_equations_written_out():
    random = np.random.default_rng(0)
    people, contacts, trips = (
        random.uniform(1e4, 1e6, (3, 4)),
        random.random((4, 3, 3)),
        random.random((4, 4)),
    )
    trips *= 500 * (1 - np.eye(4))
    seeds = np.zeros((3, 4))
    seeds[1, 2] = 10
    values = {
        name: np.full((1, 1, 1), value) for name, value in {"d_0": 1.0, "xi": 0.0, "travel": 100.0}.items()
    }
    strata = (Mixing(np.arange(3.0), contacts), Geography("prescribed", (), (), trips))
    setup = Setup(sir("0.2 * I"), 200, values | {"N": people[None]}, {"I": seeds[None]}, (), *strata)

    matrix = contacts.sum(axis=0) / np.abs(np.linalg.eigvals(contacts.sum(axis=0))).max()
    rates = trips / people.sum(axis=0)[:, None]

    def derivative(_, flat):
        y = flat.reshape(3, 3, 4)
        new = 0.5 * y[0] * (matrix @ (y[1] / y.sum(axis=0)))
        return (np.array([-new, new - 0.2 * y[1], 0.2 * y[1]]) + y @ rates - y * rates.sum(axis=1)).ravel()

    start = np.ravel([people - seeds, seeds, 0 * seeds])
    twin = solve_ivp(derivative, (0, 200), start, "DOP853", np.arange(201), rtol=1e-11, atol=1e-12).y.T
    assert disagreement(solve(setup.problem()).states.reshape(201, -1), twin) < 1


@pytest.mark.parametrize("delay", [0, 0.005, 0.3, 6.5])
def test_a_delay_agrees_with_the_method_of_steps(delay):
    values = {"N": np.full((1, 1, 1), 1e5), "tau": np.full((1, 1, 1), float(delay))}
    days = 30 if delay != 0.005 else 3
    setup = Setup(sir("0.15 * I + 0.03 * lagged(I, tau)"), days, values, {"I": np.full((1, 1, 1), 1e4)})

    pieces, y, rows = [], [9e4, 1e4, 0], {}
    for start in np.arange(0, days + 1e-9, delay or days + 1):

        def derivative(t, y):
            past = y[1] if not delay else pieces[-1](t - delay)[1] if pieces else 0
            new, gone = 0.5 * y[0] * y[1] / 1e5, 0.15 * y[1] + 0.03 * past
            return [-new, new - gone, gone]

        end = start + (delay or days + 1)
        piece = solve_ivp(derivative, (start, end), y, "DOP853", dense_output=True, rtol=1e-11, atol=1e-9)
        pieces.append(piece.sol)
        y = piece.y[:, -1]
        rows |= {day: piece.sol(day) for day in range(days + 1) if start - 1e-9 <= day <= end}
    assert disagreement(solve(setup.problem()).states[0, :, :, 0, 0], list(rows.values())) < 1


def test_dominant_eigenvalues_match_lapack():
    matrices = np.random.default_rng(1).random((50, 6, 6)) ** 8
    matrices[0], matrices[1] = 0, np.roll(np.diag([1.0, 2, 3, 4, 5, 6]), 1, axis=0)
    matrices[2] = np.diag([1, 0.999, 0, 0, 0, 0])
    expected = np.abs(np.linalg.eigvals(matrices)).max(axis=1)
    np.testing.assert_allclose(dominant_eigenvalue(matrices), expected, rtol=1e-8)

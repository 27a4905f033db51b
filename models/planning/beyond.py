"""What happens after the horizon, where an answer can hide a wave that it only postpones."""

import datetime as dt
from dataclasses import replace

import numpy as np

from ..analysis.outcomes import Measured
from ..engine.run import solve
from ..engine.setup import Setup
from ..scenario import Scenario

_DAYS_BEYOND = 730


def carried_on(setup: Setup) -> Measured:
    return Measured(solve(replace(setup, days=setup.days + _DAYS_BEYOND).problem()))


def runs_out_later(longer: Measured, scenario: Scenario) -> dt.date | None:
    over = np.any(list(longer.over.values()), axis=(0, 1))[scenario.days + 1 :]
    return scenario.date(scenario.days + 1 + int(over.argmax())) if over.any() else None

"""What the model gives for each observation, for many candidate values at once."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..analysis.observed import detection, targets
from ..analysis.target import Target
from ..engine.formulas import Array
from ..engine.run import Run, solve_leniently
from ..engine.setup import Setup
from ..engine.variation import vary
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.document import MOST_DAYS
from ..scenario.evidence import FitChoice
from ..text import Text
from .mid_wave import MidWave, seed_of
from .shares import Shares
from .unknowns import Unknowns

# Takes a batch's run, and for each target the model's values by (candidate, observation).
Score = Callable[[Run, list[Array]], Array]

# Numbers in the solutions of one batch of candidates.
_BATCH_NUMBERS = 2_000_000
# With priors, there need not be more observations than unknowns.
_FEWEST_WITH_PRIORS = 3

_TOO_FEW = Text(
    "Too few observations that this model can match lie between day 0 and the fit's last date. Load "
    "data, move those dates, or free fewer values.",
    "Há poucas observações que este modelo possa reproduzir entre o dia 0 e a última data do ajuste. "
    "Carregue dados, mude essas datas ou libere menos valores.",
)


class Candidates:
    def __init__(self, scenario: Scenario, choice: FitChoice) -> None:
        self.scenario, self.choice = scenario, choice
        self.unknowns = Unknowns(scenario, choice.free)
        self.targets = _targets(scenario, choice)
        self.last_day = max(1, *(int(target.days[-1]) for target in self.targets))
        free = zip(choice.free, self.unknowns.choices, strict=True)
        knobs = [item.knob and replace(item.knob, bands=tuple(entry.bands or ())) for entry, item in free]
        self._knobs = [knob for knob in knobs if knob]
        self._in_model = np.array([knob is not None for knob in knobs])
        self._column = {entry.field: index for index, entry in enumerate(choice.free)}
        self._plausible = choice.objective == "plausible"
        self._shares = Shares(scenario, self._knobs if self._plausible else [])
        seed = seed_of(scenario.declaration, self._knobs) if choice.mid_wave else None
        self._mid_wave = MidWave(scenario, seed, self._knobs, self.targets) if seed else None

    def evaluate(self, positions: Array, tolerance: float, score: Score, size: int) -> Array:
        """`size` numbers for each candidate, from `score`; NaN where the model refuses or cannot solve."""
        values, found = self.unknowns.values(positions), np.full((len(positions), size), np.nan)
        batch = max(1, _BATCH_NUMBERS // (self.scenario.problem.size * (self.last_day + 1)))
        for first in range(0, len(values), batch):
            rows = np.arange(first, min(first + batch, len(values)))
            problem = self._setup(values[rows]).problem()
            if not (valid := np.broadcast_to(problem.valid(), len(rows))).any():
                continue
            if not valid.all():
                rows = rows[valid]
                problem = self._setup(values[rows]).problem()
            # A count of beds is often wrong, and must not bend the curve that is fitted to the patients.
            run, _ = solve_leniently(problem.unlimited() if self._plausible else problem, tolerance)
            found[rows] = score(run, self._readings(run, values[rows]))
        return found

    def written(self, position: Array) -> Scenario:
        """The scenario with these values, and with all that follows from them."""
        values = self.unknowns.values(position)
        document, setup = self.unknowns.written(values), self._setup(values[None])
        self._shares.write(setup, document)
        if self._mid_wave:
            self._mid_wave.write(setup, document)
        return Scenario.from_document(document)

    def _setup(self, values: Array) -> Setup:
        # The fit runs to the last observation, so the scenario's horizon has no bearing on it.
        setup = vary(replace(self.scenario.setup, days=self.last_day), self._knobs, values[:, self._in_model])
        setup = self._shares.balanced(setup)
        return self._mid_wave.settled(setup) if self._mid_wave else setup

    def _readings(self, run: Run, values: Array) -> list[Array]:
        by_band = {formula: _summed(run.by_cell(formula)) for formula in {t.formula for t in self.targets}}
        found = []
        for target in self.targets:
            column = self._column.get(f"detection.{target.quantity}")
            share = detection(self.scenario, target.quantity) if column is None else values[:, column, None]
            curve = target.curve(_summed(by_band[target.formula][:, :, target.bands]))
            found.append(np.broadcast_to(target.reading(share * curve), (len(values), len(target.days))))
        return found


def _summed(values: Array) -> Array:
    """Over the last axis. NumPy is slow to sum an axis of one, which is the usual case."""
    return values[..., 0] if values.shape[-1] == 1 else np.asarray(values.sum(axis=-1))


def _targets(scenario: Scenario, choice: FitChoice) -> list[Target]:
    last_day = MOST_DAYS if choice.until is None else min((choice.until - scenario.start).days, MOST_DAYS)
    found = [
        t for t in targets(scenario, max(last_day, 0)) if choice.match is None or t.quantity in choice.match
    ]
    fewest = len(choice.free) + 1
    if choice.objective == "counts":
        found = [_without_revisions(target) for target in found]
    elif choice.objective == "plausible":
        found, fewest = [target for target in found if target.ages is None], _FEWEST_WITH_PRIORS
    if sum(len(target.days) for target in found if target.ages is None) < fewest:
        raise InputError("observations", _TOO_FEW)
    return found


def _without_revisions(target: Target) -> Target:
    """A total that was later revised downwards is left out, since no count can be negative."""
    if not target.cumulative:
        return target
    kept = target.observed <= np.minimum.accumulate(target.observed[::-1])[::-1]
    # The next count that is kept then covers those days too.
    since = None if target.since is None else target.since[np.append(0, np.flatnonzero(kept)[:-1] + 1)]
    return replace(target, days=target.days[kept], observed=target.observed[kept], since=since)

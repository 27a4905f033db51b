"""What a fit found."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..analysis.observed import observation_notices
from ..engine.formulas import Array
from ..scenario import Scenario, simulate
from ..text import Text
from . import doubts
from .candidates import Candidates
from .estimates import Estimate
from .record import latest_transmission, with_record


@dataclass(frozen=True)
class Fit:
    """The result of `fit`. Its `scenario` has the fitted values, and remembers the warnings."""

    scenario: Scenario
    estimates: list[Estimate]
    notices: list[Text]
    # The sum of the squared residuals: the slides' Q, for the objective "scaled".
    cost: float
    # By quantity: the root-mean-square error of its total, over the observed peak.
    errors: dict[str, float]

    def to_document(self) -> dict[str, Any]:
        """The cost, errors, estimates and notices as plain values for JSON, in English."""
        estimates = [
            vars(item) | {"label": item.label.en, "warning": item.warning and item.warning.en}
            for item in self.estimates
        ]
        notices = [notice.en for notice in self.notices]
        return {"cost": self.cost, "errors": self.errors, "estimates": estimates, "notices": notices}


def report(
    candidates: Candidates, position: Array, estimates: list[Estimate], cost: float, warnings: Sequence[Text]
) -> Fit:
    """`warnings` are those of the search. The others are found here, on a run that ends with the data."""
    scenario = candidates.written(position)
    result = simulate(scenario.replace(days=candidates.last_day))
    errors, misfits = doubts.misfits(result, candidates)
    found = [*doubts.sparse_bands(candidates), *doubts.herd_immunity(result), *misfits, *warnings]
    if candidates.choice.objective == "plausible":
        units = {resource.name for resource in scenario.declaration.resources}
        if (column := latest_transmission(candidates)) is not None:
            found += doubts.about_the_trend(result, estimates[column])
        found += doubts.unseen_units(units, set(errors))
    remembered = with_record(scenario, candidates, estimates, found)
    return Fit(remembered, estimates, [*observation_notices(result.scenario), *found], cost, errors)

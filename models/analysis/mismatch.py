"""Whether a scenario agrees with the latest of its own data."""

import math

import numpy as np

from ..scenario import Result
from ..text import Text, rounded
from .observed import RESOURCE_OF, Comparison
from .wording import people

# How many of the latest days are compared, and the ratio beyond which model and data disagree.
_CENSUS_DAYS, _CENSUS_RATIO = 7, 1.3
_COUNT_DAYS, _COUNT_RATIO = 14, 1.5
# A gap within this many Poisson standard deviations is chance, whatever the ratio.
_DEVIATIONS = 3

_CENSUS = Text(
    "{quantity} on {date}: {modelled} in the scenario, but {observed} in your data.",
    "{quantity} em {date}: {modelled} no cenário, mas {observed} nos seus dados.",
)
_COUNT = Text(
    "{quantity} from {first} to {date}: {modelled} in the scenario, but {observed} in your data.",
    "{quantity} de {first} a {date}: {modelled} no cenário, mas {observed} nos seus dados.",
)


def mismatch(result: Result, comparisons: list[Comparison]) -> Text | None:
    """The plainest disagreement, if there is one. Patients in beds speak before any other series.

    Of a fitted scenario, only the beds and what it was fitted to are asked to agree.
    """
    fitted = result.scenario.document.fitted
    totals = [
        item
        for item in comparisons
        if item.ages is None and (not fitted or item.quantity in (*fitted.quantities, *RESOURCE_OF))
    ]
    for item in sorted(totals, key=lambda item: item.quantity not in RESOURCE_OF):
        if found := (_of_counts if item.cumulative else _of_census)(result, item):
            return found
    return None


def _of_census(result: Result, item: Comparison) -> Text | None:
    latest = item.days > item.days[-1] - _CENSUS_DAYS
    if not _apart(item.modelled[latest].mean(), item.observed[latest].mean(), _CENSUS_RATIO):
        return None
    day = np.flatnonzero(latest)[np.abs(item.modelled - item.observed)[latest].argmax()]
    if _apart(item.modelled[-1], item.observed[-1], _CENSUS_RATIO):
        day = -1
    return _CENSUS.format(
        quantity=item.label,
        date=result.scenario.date(item.days[day]),
        modelled=people(item.modelled[day]),
        observed=rounded(item.observed[day]),
    )


def _of_counts(result: Result, item: Comparison) -> Text | None:
    """What was added lately, since a total may have been counted from any day."""
    first = max(int(np.searchsorted(item.days, item.days[-1] - _COUNT_DAYS, side="right")) - 1, 0)
    modelled, observed = (float(total[-1] - total[first]) for total in (item.modelled, item.observed))
    # A total that falls has been revised, and says nothing of the latest days.
    if observed < 0 or not _apart(modelled, observed, _COUNT_RATIO):
        return None
    return _COUNT.format(
        quantity=item.label,
        first=result.scenario.date(item.days[first] + 1),
        date=result.scenario.date(item.days[-1]),
        modelled=people(modelled),
        observed=rounded(observed),
    )


def _apart(modelled: float, observed: float, ratio: float) -> bool:
    low, high = sorted((max(modelled, 0.0), observed))
    return high > ratio * low and high - low > _DEVIATIONS * math.sqrt((low + high) / 2 + 1)

"""The day from which a plan starts when none is given."""

import datetime as dt

from ..analysis.levers import Restrictions
from ..scenario import Scenario
from ..scenario.document import Moment
from ..scenario.fields import Section, validated

# A date, or a day's number. None stands for `first_open_day`.
Earliest = dt.date | str | int | None


class _Start(Section):
    earliest: Moment | None


def first_open_day(scenario: Scenario) -> int:
    """The past cannot be planned: the last day of the data, if it is within the horizon, or else day 0."""
    data = scenario.document.observations
    ends = [(one.start - scenario.start).days + len(one.values) - 1 for one in data.series] if data else []
    last = max(ends, default=0)
    return last if 0 < last < scenario.days else 0


def restrictions_from(scenario: Scenario, earliest: Earliest) -> Restrictions:
    start = validated(_Start, {"earliest": earliest}).earliest
    return Restrictions(scenario, first_open_day(scenario) if start is None else start)

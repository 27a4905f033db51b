"""The day from which a plan starts when none is given."""

import datetime as dt

from ..analysis.levers import Restrictions
from ..analysis.past import first_open_day, last_observed_day
from ..scenario import Scenario
from ..scenario.document import Moment
from ..scenario.fields import Section, validated
from ..text import Text

# A date, or a day's number. None stands for `first_open_day`.
Earliest = dt.date | str | int | None

_HINDSIGHT = Text(
    "This starts on {start}, and your data run to {last}: it shows what could have been done.",
    "Isto começa em {start}, e seus dados vão até {last}: mostra o que poderia ter sido feito.",
)


class _Start(Section):
    earliest: Moment | None


def restrictions_from(scenario: Scenario, earliest: Earliest) -> Restrictions:
    start = validated(_Start, {"earliest": earliest}).earliest
    return Restrictions(scenario, first_open_day(scenario) if start is None else start)


def hindsight(scenario: Scenario, start_day: int) -> list[Text]:
    """A notice if something starts on a day that the data show to be past."""
    last = last_observed_day(scenario) or 0
    if start_day >= last:
        return []
    return [_HINDSIGHT.format(start=scenario.date(start_day), last=scenario.date(last))]

"""Where a scenario's data end and its future begins. Verdicts, ranges and plans are about the future."""

from ..scenario import Scenario


def last_observed_day(scenario: Scenario) -> int | None:
    """The last day of the scenario's data, or of those that it was fitted to; it may be past the horizon."""
    data, fitted = scenario.document.observations, scenario.document.fitted
    ends = [(fitted.last - scenario.start).days] if fitted else []
    for series in data.series if data else ():
        blanks = next((k for k, value in enumerate(reversed(series.values)) if value is not None), None)
        if blanks is not None:
            ends.append((series.start - scenario.start).days + len(series.values) - 1 - blanks)
    return max(ends, default=None)


def first_open_day(scenario: Scenario) -> int:
    """The last day of the data; day 0 if there are none, or if they leave no day of the horizon open."""
    last = last_observed_day(scenario) or 0
    return last if 0 < last < scenario.days else 0


def is_all_past(scenario: Scenario) -> bool:
    """Whether the data reach the end of the horizon, so that the scenario says nothing of the future."""
    return (last_observed_day(scenario) or 0) >= scenario.days

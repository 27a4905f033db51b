"""Searches that answer a planner's questions. See docs/planning.md."""

from .beds import Need, beds_needed
from .deadline import Deadline, last_day_to_act, with_measure
from .plans import Option, Plan, plan
from .start import first_open_day
from .trade_offs import OutcomeMap, Point, outcome_map, trade_off, with_restriction

__all__ = [
    "Deadline",
    "Need",
    "Option",
    "OutcomeMap",
    "Plan",
    "Point",
    "beds_needed",
    "first_open_day",
    "last_day_to_act",
    "outcome_map",
    "plan",
    "trade_off",
    "with_measure",
    "with_restriction",
]

"""Searches that answer a planner's questions; see docs/planning.md."""

from .beds import Need, beds_needed
from .deadline import Deadline, last_day_to_act
from .options import Option
from .plans import Plan, plan
from .trade_offs import OutcomeMap, Point, outcome_map, trade_off

__all__ = [
    "Deadline",
    "Need",
    "Option",
    "OutcomeMap",
    "Plan",
    "Point",
    "beds_needed",
    "last_day_to_act",
    "outcome_map",
    "plan",
    "trade_off",
]

"""The tabs of the results column, in order. The page opens on the first."""

from .ages import AGES
from .classroom import CLASSROOM
from .compare import COMPARE
from .data import DATA
from .map import MAP
from .overview import OVERVIEW
from .plan import PLAN
from .timeline import TIMELINE
from .uncertainty import UNCERTAINTY
from .view import View

VIEWS: list[View] = [
    OVERVIEW,
    AGES,
    MAP,
    TIMELINE,
    PLAN,
    COMPARE,
    UNCERTAINTY,
    DATA,
    CLASSROOM,
]

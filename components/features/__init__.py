"""The tabs of the results column, in order. The page opens on the first."""

from surto.components.shell.feature import View

from .ages.view import AGES
from .classroom.view import CLASSROOM
from .compare.view import COMPARE
from .data.view import DATA
from .map.view import MAP
from .overview.view import OVERVIEW
from .plan.view import PLAN
from .timeline.view import TIMELINE
from .uncertainty.view import UNCERTAINTY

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

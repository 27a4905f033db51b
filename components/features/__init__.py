"""The page's features, in the order of their tabs and doors. The page opens on the first."""

from .ages import AGES
from .chance import CHANCE
from .classroom import CLASSROOM
from .compare import COMPARE
from .data import DATA
from .manual import MANUAL
from .map import MAP
from .outlook import OUTLOOK
from .overview import OVERVIEW
from .plan import PLAN
from .sharing import SHARING
from .territory import TERRITORY
from .timeline import TIMELINE
from .uncertainty import UNCERTAINTY

FEATURES = [
    OVERVIEW,
    AGES,
    MAP,
    TIMELINE,
    PLAN,
    COMPARE,
    UNCERTAINTY,
    CHANCE,
    DATA,
    OUTLOOK,
    CLASSROOM,
    TERRITORY,
    SHARING,
    MANUAL,
]

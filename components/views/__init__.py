"""The tabs of the results column, in order. The page opens on the first."""

from .overview import OVERVIEW
from .uncertainty import UNCERTAINTY
from .view import View

VIEWS: list[View] = [
    OVERVIEW,
    UNCERTAINTY,
]

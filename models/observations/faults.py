"""The series that were set aside, and what the user is told of them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, quoted
from ..scenario.evidence import Quantity
from ..text import Text
from .series import quantity_label

_MOST_TOLD = 5

_OF_PLACE = Text(
    "The series of {quantity} for {place} was left out. {fault}",
    "A série de {quantity} de {place} ficou de fora. {fault}",
)
_OF_FILE = Text(
    "The series of {quantity} was left out. {fault}", "A série de {quantity} ficou de fora. {fault}"
)
_MORE = Text(
    "{count} more series were left out for faults. Choose a place to see its own.",
    "Outras {count} séries ficaram de fora por falhas. Escolha um local para ver as dele.",
)


@dataclass(frozen=True, eq=False)
class Fault:
    place: str
    within: str
    quantity: Quantity
    # As far as they could be read, to tell how much a sum of places would lack.
    values: NDArray[np.float64]
    error: InputError

    @property
    def notice(self) -> Text:
        told = {"quantity": quantity_label(self.quantity), "fault": self.error.message}
        return _OF_PLACE.format(place=quoted(self.place), **told) if self.place else _OF_FILE.format(**told)


def fault_notices(faults: Sequence[Fault], places: Sequence[str]) -> list[Text]:
    """The first few, beginning with those of the `places` that are being looked at, if it is just one."""
    own = set(places) if len(places) == 1 else set()
    ordered = sorted(faults, key=lambda fault: not own & {fault.place, fault.within or fault.place})
    told = list(dict.fromkeys(fault.notice for fault in ordered[:_MOST_TOLD]))
    return told + [_MORE.format(count=len(faults) - _MOST_TOLD)] * (len(faults) > _MOST_TOLD)

"""The failures that a user is told about."""

from collections.abc import Iterable
from difflib import get_close_matches

from .text import Text


class InputError(ValueError):
    """Bad input. `field` is its path in the scenario, as in `parameters.delta`; `message` gives the mend."""

    def __init__(self, field: str, message: Text) -> None:
        super().__init__(field, message)
        self.field = field
        self.message = message

    def __str__(self) -> str:
        return f"{self.field}: {self.message.en}"


class SolveError(InputError):
    """The values are valid one by one, but the solver cannot follow them to the last day."""


def quoted(value: object) -> str:
    """A user's value, short enough for a one-line message."""
    shown = " ".join(("null" if value is None else str(value))[:200].split())
    shown = shown.encode(errors="replace").decode()
    return f"“{shown if len(shown) <= 60 else shown[:57] + '…'}”"


def unknown_name(field: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not among `known`, with the nearest one as the mend."""
    names = list(known)
    by_folded = {candidate.casefold(): candidate for candidate in names}
    nearest = get_close_matches(name[:80].casefold(), by_folded, n=1, cutoff=0.5)
    if nearest:
        mend = Text("Did you mean {name}?", "Você quis dizer {name}?").format(
            name=quoted(by_folded[nearest[0]])
        )
    else:
        listed = ", ".join(names[:40]) + (", …" if len(names) > 40 else "")
        mend = Text("Use one of: {names}.", "Use um destes: {names}.").format(names=listed)
    message = Text("{name} is not known. {mend}", "{name} não é conhecido. {mend}")
    return InputError(field, message.format(name=quoted(name), mend=mend))

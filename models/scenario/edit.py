"""A new document, with what else changed on the way to it, and the ways to walk through one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..catalog import find_model
from ..text import Text, join_texts
from .document import FORMAT

Document = dict[str, Any]

_MOST_LISTED = 6
_AND_MORE = Text("and {count} more", "e mais {count}")


@dataclass
class Edit:
    document: Document
    # What else the edit did, to be told to the user.
    notes: list[Text] = field(default_factory=list)

    def tell(self, phrase: Text, items: Sequence[Text], **values: object) -> None:
        """Adds `phrase` with its `{items}` filled in, unless there are none."""
        listed = list(dict.fromkeys(items))
        if len(listed) > _MOST_LISTED + 1:
            listed[_MOST_LISTED:] = [_AND_MORE.format(count=len(listed) - _MOST_LISTED)]
        if listed:
            self.notes.append(phrase.format(items=join_texts(listed, "; "), **values))


def pins_of(document: Mapping[str, Any]) -> list[Document]:
    """The pinned scenarios, each naming its format, so that they keep their figures in any document."""
    return [{"format": document.get("format", FORMAT)} | pinned for pinned in document.get("pinned", [])]


def with_todays_data(document: Mapping[str, Any]) -> Document:
    """A copy that takes today's figures for whichever place it is given."""
    kept = {key: value for key, value in document.items() if key != "place_data"} | {"format": FORMAT}
    return kept | {"pinned": pins_of(document)} if "pinned" in document else kept


def ranges_of(document: Mapping[str, Any]) -> dict[str, list[float]]:
    ranges: dict[str, list[float]] = document.get("uncertainty", {}).get("ranges", {})
    return ranges


def counts_of(document: Mapping[str, Any]) -> dict[str, Any]:
    """The day-0 counts in force."""
    written = document.get("initial")
    return dict(find_model(document["model"]).initial if written is None else written)


def total(count: Any) -> Any:
    """Of a day-0 count, which may be given by region."""
    return sum(count.values()) if isinstance(count, Mapping) else count

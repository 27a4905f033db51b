"""Reads what was typed into the form of one dated change or measure."""

from typing import Any

from surto.components.protocol.services import Request, language_of
from surto.components.scenarios.edits import typed_number, with_value
from surto.components.scenarios.limits import page_scenario
from surto.models.analysis.assessment import Assessment
from surto.models.errors import InputError
from surto.models.scenario.fields import read_date
from surto.models.text import Text

_NO_DATE = Text("Give a whole date, or a day number.", "Informe uma data completa ou o número do dia.")
_NO_NAME = Text("Give it a name.", "Dê um nome.")


def _value(box: Request) -> object:
    text = str(box["text"]).strip()
    if box["kind"] == "number":
        return typed_number(text, language_of(box), "")
    if not text:
        raise InputError("", _NO_DATE if box["kind"] == "date" else _NO_NAME)
    return read_date(text).isoformat() if box["kind"] == "date" else text


def read_entry(request: Request) -> dict[str, Any]:
    """Lays the `typed` boxes over `entry`, and tries it at `index` of the document's `list`.

    Gives the new `entry`, or `errors` by the entry's own fields; "" holds one that is about no box.
    """
    language, entry, errors = language_of(request), request["entry"], {}
    for box in request["typed"]:
        try:
            entry = with_value(entry, box["field"].split("."), _value(box))
        except InputError as error:
            errors[box["field"]] = error.message(language)
    if errors:
        return {"errors": errors}
    document, key, index = request["document"], request["list"], request["index"]
    entries = list(listed) if isinstance(listed := document.get(key), list) else []
    entries[index : index + 1] = [entry]
    try:
        scenario = page_scenario(document | {key: entries})
        # A large run is left to the background.
        if scenario.live:
            Assessment(scenario)
    except InputError as error:
        own = f"{key}.{index}."
        field = error.field.removeprefix(own) if error.field.startswith(own) else ""
        return {"errors": {field: error.message(language)}}
    return {"entry": entry, "errors": {}}

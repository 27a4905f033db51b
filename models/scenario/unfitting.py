"""Takes a fit out of a scenario that moves to another place or model, where its values do not hold."""

from ..catalog import find_model
from ..engine.declaration import Model
from ..text import Text
from .edit import Edit

_FIT_DROPPED = Text(
    "The fit does not hold here, so its values, phases and day-0 counts were dropped. Fit again.",
    "O ajuste não vale aqui; seus valores, fases e contagens do dia 0 foram descartados. Ajuste de novo.",
)
_CHOICES_DROPPED = Text(
    "Some of your choices of what to fit were dropped. Check them before you fit.",
    "Algumas das suas escolhas do que ajustar foram descartadas. Confira-as antes de ajustar.",
)


def drop_fit(edit: Edit, same_model: bool = True) -> None:
    """Fitted values go with the record of their fit, since without it they would lose their warnings."""
    document = edit.document
    model, free = find_model(document["model"]), document.get("fit", {}).get("free", [])
    if document.pop("fitted", None):
        fields = {one["field"] for one in free}
        # A scenario that was built from data lists nothing as free, and all of its rates come from them.
        document["parameters"] = {
            name: value
            for name, value in document.get("parameters", {}).items()
            if _counts(model, name) or (fields and f"parameters.{name}" not in fields)
        }
        document["changes"] = [change for change in document.get("changes", []) if not change.get("fitted")]
        document.pop("initial", None)
        document.pop("fit", None)
        edit.notes.append(_FIT_DROPPED)
    elif "fit" in document:
        kept = [one for one in free if same_model and not _counts(model, one["field"])]
        document["fit"] = document["fit"] | {"free": kept}
        if not same_model:
            del document["fit"]
        if kept != free:
            edit.notes.append(_CHOICES_DROPPED)


def _counts(model: Model, field: str) -> bool:
    """Whether it is a number of people, beds or doses."""
    parameter = model.parameter.get(field.rpartition(".")[2])
    return field.startswith("initial.") or bool(
        parameter and (parameter.from_place or parameter.counts_people)
    )

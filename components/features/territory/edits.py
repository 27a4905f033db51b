"""The territory editor's edits. Each makes a new document, which is checked before the page is given it."""

from collections.abc import Callable
from typing import Any

from surto.components.protocol.requests import FileRequest, chosen
from surto.components.scenarios.edits import Edited, differences, typed_number
from surto.components.scenarios.limits import MOST_REGIONS, check_regions, page_scenario, reading_in_time
from surto.models.catalog import find_model
from surto.models.errors import InputError
from surto.models.reading.territory_files import read_densities, read_regions, read_trips
from surto.models.scenario.document import read_document
from surto.models.scenario.edit import Edit, counts_of
from surto.models.scenario.territory_edits import (
    seeded_compartment,
    with_territory,
    without_territory,
)
from surto.models.text import Text

from .words import WORDS

_NEW_SEED = 10

_IN_BOX = Text("{box}: {problem}")
_WHOLE = Text("Give a whole number, from 1 up.", "Informe um número inteiro, de 1 em diante.")
_TOO_MANY = Text(
    "The grid has {cells} cells, and the limit is {limit}. Use fewer and larger cells.",
    "A grade tem {cells} células, e o limite é {limit}. Use menos células, e maiores.",
)
_TRIPS_DROPPED = Text(
    "The table of trips was for the other regions, so mobility is now by gravity.",
    "A tabela de viagens era das outras regiões; a mobilidade agora é por gravidade.",
)
_TRIPS_READ = Text("Routes read: {count}.", "Rotas lidas: {count}.")


class TerritoryEdit(FileRequest):
    action: str
    level: str | None = None
    within: str | None = None
    mobility: str = ""
    # A starting region, and what was typed as its count.
    region: str = ""
    compartment: str | None = None
    text: str | None = None
    # The grid's boxes.
    rows: str = ""
    columns: str = ""
    density: str = ""
    cell_km: str = ""


def _moved(request: TerritoryEdit, regions: dict[str, Any], edges: list[int] | None = None) -> Edit:
    check_regions(regions)
    document = request.document
    mobility = (document.get("territory") or {}).get("mobility")
    edit = with_territory(
        document, regions | ({"mobility": mobility} if mobility == "distance" else {}), edges
    )
    if mobility == "prescribed":
        edit.notes.append(_TRIPS_DROPPED)
    return edit


@reading_in_time()
def _own_regions(request: TerritoryEdit) -> Edit:
    data, style = request.upload()
    read = read_regions(data, "file", style)
    return _moved(request, {"regions": read.regions}, read.edges)


@reading_in_time()
def _grid(request: TerritoryEdit) -> Edit:
    def number(box: str, whole: bool = False) -> float:
        try:
            value = typed_number(getattr(request, box), request.language, box)
            if whole and not (isinstance(value, int) and value > 0):
                raise InputError(box, _WHOLE)
        except InputError as error:
            raise InputError(box, _IN_BOX.format(box=WORDS[f"grid-{box}"], problem=error.message)) from None
        return value

    old = (request.document.get("territory") or {}).get("grid", {})
    if request.file is not None:
        data, style = request.upload()
        density = read_densities(data, "file", style)
    else:
        rows, columns = int(number("rows", whole=True)), int(number("columns", whole=True))
        if rows * columns > MOST_REGIONS:
            raise InputError("rows", _TOO_MANY.format(cells=rows * columns, limit=MOST_REGIONS))
        # An empty box stands for the densities of a file, while the shape is still theirs.
        density = old.get("density", [[]])
        if request.density.strip() or (rows, columns) != (len(density), len(density[0])):
            density = [[number("density")] * columns] * rows
    return _moved(request, {"grid": old | {"density": density, "cell_km": number("cell_km")}})


def _with_mobility(request: TerritoryEdit, **keys: object) -> Edit:
    document = request.document
    regions = {key: value for key, value in document.get("territory", {}).items() if key != "trips"}
    return Edit(document | {"territory": regions | keys})


@reading_in_time()
def _trips(request: TerritoryEdit) -> Edit:
    data, style = request.upload()
    trips = read_trips(data, "file", style)
    edit = _with_mobility(request, mobility="prescribed", trips=trips)
    return Edit(edit.document, [_TRIPS_READ.format(count=len(trips))])


def _seed(request: TerritoryEdit) -> Edit:
    document, region = request.document, request.region
    counts = counts_of(document)
    compartment = request.compartment or seeded_compartment(find_model(document["model"]), counts)
    before = counts.get(compartment)
    seeds = dict(before) if isinstance(before, dict) else {}
    if request.action == "unseed":
        seeds.pop(region, None)
    elif request.text is not None:
        seeds[region] = typed_number(request.text, request.language, "initial")
    else:
        # A count that was spread over the whole territory gathers in the first region chosen.
        seeds[region] = _NEW_SEED if isinstance(before, dict) else before or _NEW_SEED
    return Edit(document | {"initial": counts | {compartment: seeds or 0}})


_ACTIONS: dict[str, Callable[[TerritoryEdit], Edit]] = {
    "off": lambda request: without_territory(request.document),
    "level": lambda request: _moved(
        request, request.model_dump(include={"level", "within"}, exclude_none=True)
    ),
    "regions": _own_regions,
    "grid": _grid,
    "mobility": lambda request: _with_mobility(request, mobility=request.mobility),
    "trips": _trips,
    "seed": _seed,
    "unseed": _seed,
}


def edit_territory(request: TerritoryEdit) -> Edited:
    # The edits read the document's parts, and may be what mends a scenario that does not run.
    document = read_document(request.document).written()
    edit = chosen("action", request.action, _ACTIONS)(request.model_copy(update={"document": document}))
    place_data = page_scenario(edit.document).to_document().get("place_data")
    return Edited(differences(document, edit.document | {"place_data": place_data}), edit.notes)

"""Makes a scenario of a user's own regions."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from . import output

commands = typer.Typer()


@commands.command()
def territory(
    file: Annotated[
        Path, typer.Argument(metavar="REGIONS_FILE", help="Regions, in CSV or xlsx.", readable=False)
    ],
    trips: Annotated[
        Path | None, typer.Option(metavar="FILE", help="People a day between regions.", readable=False)
    ] = None,
    model: Annotated[str, typer.Option(help="A model that takes a territory.")] = "seir",
    numbers: Annotated[
        Literal["en", "pt"] | None,
        typer.Option(help="How the files write numbers: en is 1,234.5 and pt is 1.234,5."),
    ] = None,
) -> None:
    """Print a scenario of your own regions, as JSON."""
    from ..models import Scenario
    from ..models.reading.decoding import read_limited
    from ..models.reading.sheets import MOST_BYTES
    from ..models.reading.territory_files import read_regions, read_trips
    from ..models.scenario.territory_edits import with_territory

    read = read_regions(read_limited(file, MOST_BYTES, "regions"), "regions", numbers)
    written: dict[str, object] = {"regions": read.regions}
    if trips:
        table = read_trips(read_limited(trips, MOST_BYTES, "trips"), "trips", numbers)
        written |= {"mobility": "prescribed", "trips": table}
    edit = with_territory(Scenario.preset(model).to_document(), written, read.edges)
    document = Scenario.from_document(edit.document).to_document()
    for note in edit.notes:
        output.tell(f"note: {note.en}")
    output.write_json(document)

"""Makes a scenario of a user's own regions."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from . import output

commands = typer.Typer()


class Numbers(StrEnum):
    en = "en"
    pt = "pt"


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
        Numbers | None, typer.Option(help="How the files write numbers: en is 1,234.5 and pt is 1.234,5.")
    ] = None,
) -> None:
    """Print a scenario of your own regions, as JSON."""
    from ..models import Scenario
    from ..models.reading.decoding import read_limited
    from ..models.reading.sheets import MOST_BYTES
    from ..models.reading.territory_files import read_regions, read_trips
    from ..models.scenario.territory_edits import with_territory
    from ..models.text import LANGUAGES

    style = next((language for language in LANGUAGES if language == numbers), None)
    read = read_regions(read_limited(file, MOST_BYTES, "regions"), "regions", style)
    written: dict[str, object] = {"regions": read.regions}
    if trips:
        table = read_trips(read_limited(trips, MOST_BYTES, "trips"), "trips", style)
        written |= {"mobility": "prescribed", "trips": table}
    edit = with_territory(Scenario.preset(model).to_document(), written, read.edges)
    document = Scenario.from_document(edit.document).to_document()
    for note in edit.notes:
        output.tell(f"note: {note.en}")
    output.write_json(document)

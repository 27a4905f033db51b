"""Loads official tables, so that every place on this computer has their figures."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..places.loaded import BedTable, Loaded, PopulationTable, loaded_file, read_loaded, write_loaded
from ..places.store import all_places, bundled_places, current_places
from ..reading.decoding import read_limited
from ..reading.long_tables import MOST_LONG_BYTES, read_files
from ..text import Text
from .cnes import beds_header, read_beds
from .ibge import population_header, read_population
from .municipalities import listed

# A state whose figures change more than this many times over was probably cut short or misread.
_SUSPECT_CHANGE = 2

_NOT_OFFICIAL = Text(
    "This is neither CNES's “Hospitais e Leitos”, with a column UTI_ADULTO_EXIST, nor IBGE's populations, "
    "with COD. MUNIC and POPULAÇÃO ESTIMADA. Nothing was loaded.",
    "Este arquivo não é o “Hospitais e Leitos” do CNES, com a coluna UTI_ADULTO_EXIST, nem as populações do "
    "IBGE, com COD. MUNIC e POPULAÇÃO ESTIMADA. Nada foi carregado.",
)
_PARTIAL = Text(
    "The table of {what} covers {count} of the {total} municipalities. The others keep the figures that come "
    "with Surto.",
    "A tabela de {what} cobre {count} dos {total} municípios. Os demais mantêm os números que vêm com o "
    "Surto.",
)
_SUSPECT = Text(
    "These states' people or beds more than halved or doubled, so check that the table is whole: {names}.",
    "A população ou os leitos destes estados caíram a menos da metade ou mais que dobraram; confira se a "
    "tabela está inteira: {names}.",
)
_UNWRITABLE = Text(
    "{file} cannot be written ({reason}). Set SURTO_DATA_DIR to a folder that you can write to.",
    "Não é possível gravar {file} ({reason}). Aponte SURTO_DATA_DIR para uma pasta em que você possa gravar.",
)


def load_tables(files: Sequence[Path], year: int | None = None) -> list[Text]:
    """Keeps the latest table of each kind in place of the last one loaded, and returns what to tell the user.

    If any file is refused, nothing changes.
    """
    people: list[PopulationTable] = []
    beds: list[BedTable] = []
    notices = []
    for file in files:
        for table, own in _tables(file, year):
            if isinstance(table, BedTable):
                beds.append(table)
            else:
                people.append(table)
            notices += own
    loaded = read_loaded()
    # Tables of one date may each hold some of the states.
    if people:
        last = max(table.year for table in people)
        counts = {code: n for table in people if table.year == last for code, n in table.counts.items()}
        loaded = replace(loaded, population=PopulationTable(last, counts))
        notices += _coverage(Text("people", "população"), list(counts))
    if beds:
        last = max(table.month for table in beds)
        merged = {code: n for table in beds if table.month == last for code, n in table.counts.items()}
        loaded = replace(loaded, beds=BedTable(last, merged))
        notices += _coverage(Text("beds", "leitos"), list(merged))
    _keep(loaded)
    return notices + _suspect_states()


def forget_tables() -> None:
    """Goes back to the figures that come with Surto."""
    if loaded_file().exists():
        _keep(Loaded())


def _tables(file: Path, year: int | None) -> Iterator[tuple[BedTable | PopulationTable, list[Text]]]:
    found = False
    for _, grids in read_files(read_limited(file, MOST_LONG_BYTES, "file"), file.name, MOST_LONG_BYTES):
        for grid in grids:
            if header := beds_header(grid):
                yield read_beds(header, file.name)
            elif header := population_header(grid):
                yield read_population(header, file.name, year)
            found |= header is not None
    if not found:
        raise InputError(file.name, _NOT_OFFICIAL)


def _keep(loaded: Loaded) -> None:
    try:
        write_loaded(loaded)
    except OSError as error:
        message = _UNWRITABLE.format(file=loaded_file(), reason=error.strerror)
        raise InputError("SURTO_DATA_DIR", message) from None
    current_places.cache_clear()


def _coverage(what: Text, codes: list[str]) -> list[Text]:
    towns = {code for code, place in bundled_places().items() if place.kind == "municipality"}
    count = len(towns.intersection(codes))
    return [_PARTIAL.format(what=what, count=count, total=len(towns))] if count < len(towns) else []


def _suspect_states() -> list[Text]:
    names = []
    for state in all_places("state"):
        old = bundled_places()[state.code]
        assert state.beds and old.beds
        ratios = (
            state.population / old.population,
            state.beds.ward / old.beds.ward,
            state.beds.icu / old.beds.icu,
        )
        if not all(1 / _SUSPECT_CHANGE <= ratio <= _SUSPECT_CHANGE for ratio in ratios):
            names.append(str(state.state))
    return [_SUSPECT.format(names=listed(names))] if names else []

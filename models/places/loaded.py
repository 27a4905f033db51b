"""The figures of the official tables that were loaded on this computer, and the file that keeps them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_data_path
from pydantic import TypeAdapter

from ..errors import InputError
from ..text import Text
from .place import Beds, Place
from .revision import with_beds, with_populations
from .sources import Source

_UNREADABLE = Text(
    "The official tables kept in {file} cannot be read. Run `surto places reset`, then load them again.",
    "Não foi possível ler as tabelas oficiais guardadas em {file}. Execute `surto places reset` e "
    "carregue-as de novo.",
)


@dataclass(frozen=True)
class PopulationTable:
    """IBGE's people in one year, by municipality. Under a state's code are those of unknown ones."""

    year: str
    counts: dict[str, int]


@dataclass(frozen=True)
class BedTable:
    """CNES's beds in one month, keyed likewise."""

    month: str
    counts: dict[str, Beds]


@dataclass(frozen=True)
class Loaded:
    population: PopulationTable | None = None
    beds: BedTable | None = None

    def applied_to(self, places: Mapping[str, Place]) -> dict[str, Place]:
        if self.population:
            places = with_populations(places, self.population.counts, Source("ibge", self.population.year))
        if self.beds:
            icu, ward = (Source(name, self.beds.month) for name in ("cnes-adult", "cnes-ward"))
            places = with_beds(places, self.beds.counts, icu, ward)
        return dict(places)


def loaded_file() -> Path:
    return Path(os.environ.get("SURTO_DATA_DIR") or user_data_path("surto", appauthor=False)) / "places.json"


def read_loaded() -> Loaded:
    file = loaded_file()
    # Unlike `Path.exists`, this does not fail for a server's user who may not enter the home folder.
    if not os.access(file, os.F_OK):
        return Loaded()
    try:
        return TypeAdapter(Loaded).validate_json(file.read_bytes())
    except (OSError, ValueError):
        raise InputError("place", _UNREADABLE.format(file=file)) from None


def write_loaded(loaded: Loaded) -> None:
    """In one step, so that a server that starts meanwhile never reads half of it."""
    file = loaded_file()
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_suffix(f".{os.getpid()}.tmp")
    draft.write_bytes(TypeAdapter(Loaded).dump_json(loaded))
    draft.replace(file)

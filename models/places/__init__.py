"""Brazil's states, regions and municipalities, and other countries: people, beds, contacts and outlines."""

from .lookup import find_place, search_places
from .place import KIND_LABELS, Beds, Kind, Place
from .sources import BEDS_SOURCE, CONTACTS_SOURCE, POPULATION_SOURCE
from .store import all_places, contact_matrices, state_outlines

__all__ = [
    "BEDS_SOURCE",
    "CONTACTS_SOURCE",
    "KIND_LABELS",
    "POPULATION_SOURCE",
    "Beds",
    "Kind",
    "Place",
    "all_places",
    "contact_matrices",
    "find_place",
    "search_places",
    "state_outlines",
]

"""Brazil's states, regions and municipalities, and other countries; see docs/places.md."""

from .lookup import find_place, search_places
from .place import Place
from .store import all_places, contact_matrices

__all__ = ["Place", "all_places", "contact_matrices", "find_place", "search_places"]

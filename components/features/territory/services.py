"""What assets/js/features/territory/index.js and region-search.js ask of the server."""

from .directory import describe
from .edits import edit_territory

TERRITORY_SERVICES = {"territory-directory": describe, "territory-edit": edit_territory}

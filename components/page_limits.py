"""What the page takes, where that is less than the command line does."""

import json
from functools import lru_cache
from inspect import getmembers, ismodule

from ..models import catalog
from ..models.errors import InputError
from ..models.scenario import Scenario
from ..models.text import Text

MOST_REGIONS = 1000
# Runs × days × variables that are solved in about a second.
_QUICK_NUMBERS = 15_000_000

_TOO_MANY = Text(
    "The page takes at most {most} regions. Choose the microregions or the municipalities of one state; "
    "larger territories, such as all 5,570 municipalities, run with the `surto run` command or in Python.",
    "A página admite no máximo {most} regiões. Escolha as microrregiões ou os municípios de um estado; "
    "territórios maiores, como os 5.570 municípios, rodam com o comando `surto run` ou em Python.",
).format(most=MOST_REGIONS)
_LARGE_PIN = Text(
    "This pinned scenario is too large to compare on the page. Remove it in the Compare tab, or load it "
    "there and pin it by state.",
    "Este cenário fixado é grande demais para comparar na página. Remova-o na aba Comparar, ou carregue-o "
    "nela e fixe-o por estado.",
)


def page_scenario(document: object) -> Scenario:
    """Refuses a large territory before it is built, which alone takes seconds."""
    if isinstance(document, dict) and _plainly_too_large(document.get("territory")):
        raise InputError("territory", _TOO_MANY)
    scenario = Scenario.from_document(document)
    if scenario.territory and len(scenario.territory.regions) > MOST_REGIONS:
        raise InputError("territory", _TOO_MANY)
    return scenario


def check_pins(scenario: Scenario) -> None:
    """Pins are solved in the web process, so each must be live."""
    for index, pinned in enumerate(scenario.document.pinned):
        if pinned.territory and not _is_live(pinned.model_dump_json(exclude_unset=True, exclude_none=True)):
            raise InputError(f"pinned.{index}", _LARGE_PIN)


@lru_cache(maxsize=64)
def _is_live(document: str) -> bool:
    return page_scenario(json.loads(document)).live


def needs_job(scenario: Scenario, runs: int) -> bool:
    """Whether so many runs are too slow for a web request."""
    if not scenario.live:
        return True
    slow = runs * scenario.days * scenario.problem.initial.size > _QUICK_NUMBERS
    # A model of the host's own is known only to this process.
    families = [getattr(module, "MODELS", ()) for _, module in getmembers(catalog, ismodule)]
    return slow and any(scenario.declaration in family for family in families)


def band_runs(scenario: Scenario) -> int:
    uncertainty = scenario.document.uncertainty
    return uncertainty.runs if uncertainty.ranges else 0


def _plainly_too_large(territory: object) -> bool:
    match territory:
        case {"level": "municipality", **rest}:
            return not rest.get("within")
        case {"regions": list(regions)}:
            return len(regions) > MOST_REGIONS
        case {"grid": {"density": list(rows)}}:
            return sum(len(row) for row in rows if isinstance(row, list)) > MOST_REGIONS
    return False

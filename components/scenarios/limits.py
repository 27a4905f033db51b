"""What the page takes, where that is less than the command line does."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import TypeVar

from surto.components.protocol.replies import AsJob
from surto.models.allowance import OutOfTimeError, allowing, check_time
from surto.models.analysis.sampling import is_uncertain
from surto.models.engine.kernels import kernel_for
from surto.models.errors import InputError
from surto.models.places import find_place
from surto.models.scenario import Scenario
from surto.models.text import Text

MOST_REGIONS = 1000
# Runs × days × variables that are solved in about a second.
_QUICK_NUMBERS = 15_000_000
# (Days + changes) × bands²: R_t takes a matrix of contacts for each.
MOST_CONTACT_NUMBERS = 7_500_000
# Of processor time. Past the first, work moves to a job; past the second, a live answer is refused.
QUICK_SECONDS = 2
MOST_ANSWER_SECONDS = 4
MOST_READING_SECONDS = 8

_Reply = TypeVar("_Reply")

_TOO_MANY = Text(
    "The page takes at most {most} regions. Choose the microregions or the municipalities of one state; "
    "larger territories, such as all 5,570 municipalities, run with the `surto run` command or in Python.",
    "A página admite no máximo {most} regiões. Escolha as microrregiões ou os municípios de um estado; "
    "territórios maiores, como os 5.570 municípios, rodam com o comando `surto run` ou em Python.",
).format(most=MOST_REGIONS)
_TOO_FINE = Text(
    "With {bands} age bands the page takes at most {most} days, each dated change counting as one more. Use "
    "fewer bands or a shorter horizon, or the `surto run` command.",
    "Com {bands} faixas etárias, a página admite no máximo {most} dias, e cada mudança datada conta como "
    "mais um. Use menos faixas ou um horizonte menor, ou o comando `surto run`.",
)
TOO_SLOW = Text(
    "This takes too long to work out on the page. Make the fastest rates milder, remove pinned scenarios or "
    "alternatives, or use the `surto run` command.",
    "Isto demora demais para calcular na página. Modere as taxas mais rápidas, remova cenários fixados ou "
    "alternativas, ou use o comando `surto run`.",
)
_SLOW_FILE = Text(
    "This takes too long to read. Keep only the table that is needed, and save it as CSV.",
    "Isto demora demais para ler. Deixe só a tabela necessária e salve-a como CSV.",
)
_LARGE_PIN = Text(
    "This pinned scenario is too large to compare on the page. Remove it in the Compare tab, or load it "
    "there and pin it by state.",
    "Este cenário fixado é grande demais para comparar na página. Remova-o na aba Comparar, ou carregue-o "
    "nela e fixe-o por estado.",
)


def page_scenario(document: object) -> Scenario:
    """Refuses a large territory before it is built, which alone takes seconds."""
    check_time()
    check_regions(document.get("territory") if isinstance(document, dict) else None)
    scenario = Scenario.from_document(document)
    if scenario.territory and len(scenario.territory.regions) > MOST_REGIONS:
        raise InputError("territory", _TOO_MANY)
    if scenario.locality.bands and not scenario.territory:
        bands = len(scenario.locality.bands)
        if scenario.days + len(scenario.document.changes) > (most := MOST_CONTACT_NUMBERS // bands**2):
            raise InputError("days", _TOO_FINE.format(bands=bands, most=most))
    return scenario


def check_regions(territory: object) -> None:
    if _plainly_too_large(territory):
        raise InputError("territory", _TOO_MANY)


@contextmanager
def reading_in_time() -> Iterator[None]:
    """Small packed files can each hold a great deal."""
    try:
        with allowing(MOST_READING_SECONDS):
            yield
    except OutOfTimeError:
        raise InputError("file", _SLOW_FILE) from None


def check_pins(scenario: Scenario) -> None:
    """Pins are solved in the web process, so each must be live."""
    for index, pinned in enumerate(scenario.document.pinned_json()):
        if not _is_live(pinned):
            raise InputError(f"pinned.{index}", _LARGE_PIN)


@lru_cache(maxsize=64)
def _is_live(document: str) -> bool:
    return page_scenario(json.loads(document)).live


def now_or_as_job(kind: str, scenario: Scenario, runs: int, work: Callable[[], _Reply]) -> _Reply | AsJob:
    """The reply of `work`, or one that tells the page to ask for it as a job of this kind."""
    if not scenario.live or runs * scenario.days * scenario.problem.initial.size > _QUICK_NUMBERS:
        return AsJob(kind)
    # Compiling is done once, and says nothing of the work's size.
    kernel_for(scenario.declaration, scenario.problem.stratified)
    return if_quick(kind, work)


def if_quick(kind: str, work: Callable[[], _Reply]) -> _Reply | AsJob:
    """Gives the work up, for a job to do, once it has taken too long for a request."""
    try:
        with allowing(QUICK_SECONDS):
            return work()
    except OutOfTimeError:
        return AsJob(kind)


def band_runs(scenario: Scenario) -> int:
    return scenario.document.uncertainty.runs if is_uncertain(scenario) else 0


def _plainly_too_large(territory: object) -> bool:
    match territory:
        case {"level": "municipality", **rest}:
            return not rest.get("within") or _is_brazil(rest["within"])
        case {"regions": list(regions)}:
            return len(regions) > MOST_REGIONS
        case {"grid": {"density": list(rows)}}:
            return sum(len(row) for row in rows if isinstance(row, list)) > MOST_REGIONS
    return False


def _is_brazil(name: object) -> bool:
    try:
        return isinstance(name, str) and find_place(name).code == "BR"
    except InputError:
        return False

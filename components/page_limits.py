"""What the page takes, where that is less than the command line does."""

from ..models.errors import InputError
from ..models.scenario import Scenario
from ..models.text import Text

MOST_REGIONS = 1000

_TOO_MANY = Text(
    "The page takes at most {most} regions. Choose the microregions or the municipalities of one state; "
    "larger territories, such as all 5,570 municipalities, run with the `surto run` command or in Python.",
    "A página admite no máximo {most} regiões. Escolha as microrregiões ou os municípios de um estado; "
    "territórios maiores, como os 5.570 municípios, rodam com o comando `surto run` ou em Python.",
).format(most=MOST_REGIONS)


def page_scenario(document: object) -> Scenario:
    """Refuses a large territory before it is built, which alone takes seconds."""
    if isinstance(document, dict) and _plainly_too_large(document.get("territory")):
        raise InputError("territory", _TOO_MANY)
    scenario = Scenario.from_document(document)
    if scenario.territory and len(scenario.territory.regions) > MOST_REGIONS:
        raise InputError("territory", _TOO_MANY)
    return scenario


def _plainly_too_large(territory: object) -> bool:
    match territory:
        case {"level": "municipality", **rest}:
            return not rest.get("within")
        case {"regions": list(regions)}:
            return len(regions) > MOST_REGIONS
        case {"grid": {"density": list(rows)}}:
            return sum(len(row) for row in rows if isinstance(row, list)) > MOST_REGIONS
    return False

"""A scenario that starts today and follows the outlook's middle path, for trying measures on."""

import math
from typing import Any

import numpy as np

from ..analysis.verdicts import judge
from ..analysis.wording import chance, significant
from ..calibration import fit
from ..calibration.beds import prepare_with_growth
from ..errors import InputError, quoted
from ..places import Place
from ..scenario import Result, Scenario, simulate
from ..scenario.evidence import Quantity
from ..scenario.fitted import remarks
from ..text import Text
from .assumptions import POPULATION, assumptions
from .history import WEEK
from .place import PlaceOutlook
from .series import SeriesOutlook

_DAYS = 180
# Waves bend and steady transmission does not, so only the outlook's first weeks are followed. A count has
# one value a week, and needs one more.
_CENSUS_DAYS, _COUNT_WEEKS = 2 * WEEK, 3
# Daily rates beyond which the model's periods cannot follow.
_GROWTH = (-0.15, 0.4)
# A rate of growth times this many days is about the change in the logarithm of R_t.
_GENERATION = 8
# Beds without limit, and a population that no wave uses up.
_PLENTY = 1e10
# An unknown population is taken as this many times those infected today, and no less than a town. It errs on
# the large side, since a small one would end the wave early by immunity.
_PEOPLE_PER_INFECTED, _FEWEST_PEOPLE = 300, 50_000
# A population needs this many people for each patient in a bed.
_PEOPLE_PER_PATIENT = 20
_IN_HOSPITAL: tuple[Quantity, ...] = ("icu", "ward", "hospitalised", "admissions", "icu_admissions")
_BEDS = {"ward": "kappa_l", "icu": "kappa_u"}
# The same word in both languages.
_UNNAMED = "Hospital"

_NO_SERIES = Text(
    "A scenario needs patients, admissions, cases or deaths, and these data have none.",
    "Um cenário precisa de pacientes, internações, casos ou óbitos, e estes dados não os têm.",
)
_TOO_FEW_PEOPLE = Text(
    "{value} cannot be the population behind these patients. Give the people whom the hospitals serve, from "
    "{least} to 10 billion.",
    "{value} não pode ser a população por trás destes pacientes. Informe as pessoas atendidas pelos "
    "hospitais, de {least} a 10 bilhões.",
)
_OUTLOOK_IS_WORSE = Text(
    "{unit}: the outlook's chance of filling within four weeks is {chance}, and of coming close, higher "
    "still. This scenario follows only its middle path.",
    "{unit}: na previsão, a chance de lotar em quatro semanas é de {chance}, e a de chegar perto é ainda "
    "maior. Este cenário segue só a trajetória central.",
)


def scenario_from(place: PlaceOutlook, known: Place | None, population: float | None) -> Scenario:
    """`known` is the place that the data's name means, if any."""
    followed = _followed(place)
    ahead = {"series": [_middle_path(place, series) for series in followed]}
    unlimited = dict.fromkeys(["N", *_BEDS.values()], _PLENTY)
    base = Scenario(model="hospital", start=place.last_day, parameters=unlimited, observations=ahead)
    people = _checked(place, population if population is not None else place.population)
    assumed = people is None and known is None
    growth = _growth(followed)
    size = people or (known.population if known else _assumed_population(base, growth))
    fitted = fit(prepare_with_growth(base.replace(parameters={"N": size}), growth)).scenario

    parameters = {name: value for name, value in fitted.parameters.items() if name not in unlimited}
    parameters |= _beds(place) | ({"N": size} if people or assumed else {})
    where = {"place": known.code} if known else {"place_name": place.name[:120] or _UNNAMED}
    keys = {"start": place.last_day, "days": _DAYS, "parameters": parameters, "initial": dict(fitted.counts)}
    scenario = Scenario(model="hospital", **where, **keys)
    assert fitted.document.fitted is not None
    quantities, result = [series.quantity for series in followed], simulate(scenario)
    told = assumptions(result, quantities)
    record = {
        "source": place.name[:300],
        "quantities": quantities,
        "first": min(series.recent.dates[0].item() for series in followed),
        "last": place.last_day,
        "warnings": remarks(
            [*_warnings(place, result), *(one.text for one in fitted.document.fitted.warnings)]
        ),
        "assumptions": remarks([POPULATION.format(people=significant(size, 2)), *told] if assumed else told),
        "ranges": {"delta": _contact_range(followed[0])},
    }
    return scenario.replace(fitted=record | ({"assumed_population": size} if assumed else {}))


def _followed(place: PlaceOutlook) -> list[SeriesOutlook]:
    """Cases depend on testing, so they serve only when there is nothing else."""
    wanted = [
        quantity for quantity in (*_IN_HOSPITAL, "hospital_deaths", "deaths") if quantity in place.series
    ]
    if not wanted and "cases" not in place.series:
        raise InputError("observations", _NO_SERIES)
    return [place.series[quantity] for quantity in wanted or ["cases"]]


def _middle_path(place: PlaceOutlook, series: SeriesOutlook) -> dict[str, Any]:
    """As a scenario's observations, from the last day of the data."""
    kept = _COUNT_WEEKS if series.is_count else _CENSUS_DAYS
    days = (series.dates[:kept] - np.datetime64(place.last_day)).astype(int).tolist()
    values = np.cumsum(series.median) if series.is_count else series.median
    by_day = dict(zip(days, values[:kept].tolist(), strict=True)) | (
        {} if series.is_count else {0: series.now}
    )
    path = {"start": place.last_day, "values": [by_day.get(day) for day in range(max(days) + 1)]}
    return {"quantity": series.quantity, **path} | (
        {"period": "week", "summed": True} if series.is_count else {}
    )


def _growth(followed: list[SeriesOutlook]) -> float:
    """The medians' daily growth from the first week to the second. Larger series weigh more."""
    weeks = (
        np.array(
            [one.median[:2] if one.is_count else one.median[[WEEK - 1, 2 * WEEK - 1]] for one in followed]
        )
        + 1
    )
    growth = np.average(np.log(weeks[:, 1] / weeks[:, 0]), weights=np.sqrt(weeks[:, 0])) / WEEK
    return float(np.clip(growth, *_GROWTH))


def _contact_range(series: SeriesOutlook) -> list[float]:
    """The values of δ that would take a series to about the ends of its 90% band in four weeks."""
    low, high = (series.quantile(level)[-1] + 1 for level in (0.05, 0.95))
    factor = float((high / low) ** (_GENERATION / (2 * 4 * WEEK)))
    return [100 / factor, 100 * factor]


def _checked(place: PlaceOutlook, population: float | None) -> float | None:
    least = math.ceil(_PEOPLE_PER_PATIENT * max(1, *(series.now for series in _followed(place))))
    if population is None:
        return None
    if isinstance(population, bool | str) or not least <= population <= _PLENTY:
        raise InputError("population", _TOO_FEW_PEOPLE.format(value=quoted(population), least=least))
    return float(population)


def _assumed_population(base: Scenario, growth: float) -> float:
    people = max(_PEOPLE_PER_INFECTED * prepare_with_growth(base, growth).counts["I"], _FEWEST_PEOPLE)
    return min(float(f"{people:.1e}"), _PLENTY)


def _beds(place: PlaceOutlook) -> dict[str, float]:
    """Those that are known. The scenario takes any others from its place, and says so."""
    beds = dict(place.beds)
    if "hospital" in beds:
        beds.setdefault("ward", max(beds["hospital"] - beds.get("icu", 0), 0))
    return {name: beds[unit] for unit, name in _BEDS.items() if unit in beds}


def _warnings(place: PlaceOutlook, result: Result) -> list[Text]:
    """The outlook's own doubts, and its risks wherever the scenario alone would look safe."""
    found = [notice.text for notice in place.notices if notice.doubt]
    demand = {unit: result[f"{unit}_demand"] for unit in _BEDS}
    beds = {unit: result.scenario.value(name) for unit, name in _BEDS.items()}
    for risk in place.risks():
        units = list(_BEDS) if risk.unit == "hospital" else [risk.unit]
        looks_safe = all(judge(demand[unit], beds[unit]).kind == "enough" for unit in units)
        if looks_safe and risk.chance is not None and risk.verdict.kind in ("tight", "runs_out"):
            found.append(_OUTLOOK_IS_WORSE.format(unit=risk.series.label, chance=chance(risk.chance)))
    return found

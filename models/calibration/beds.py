"""The recipe for a hospital's own figures: a window of recent weeks, fitted within plausible values."""

import datetime as dt
import math

import numpy as np

from ..analysis.observed import compare
from ..analysis.target import begins_in_mid_wave
from ..errors import InputError
from ..observations.series import Series
from ..scenario import Result, Scenario, simulate
from ..scenario.evidence import DAYS_IN, Quantity
from ..text import Text
from .drafts import Draft
from .mid_wave import CENSUS
from .priors import USUAL_ATTACK, attack_rate

MODELS = ("hospital", "respiratory")
QUANTITIES: tuple[Quantity, ...] = (
    *CENSUS,
    "admissions",
    "icu_admissions",
    "hospital_deaths",
    "deaths",
    "cases",
)

# Bahia's periods: the paper's 14 days are too slow for any wave that has been seen since.
_PERIODS = {"T_inc": 4, "T_i": 4}
# Waves further back than this had other variants and other immunity. Sparse series still keep some values.
_LONGEST, _FEWEST_VALUES = 240, 12
# Phases are a week apart or more. A change in the last days has yet to reach the hospitals.
_WEEK, _MOST_PHASES, _UNSEEN = 7, 14, 10
_TRANSMISSION = (0.1, 15)
# Far wider than what is plausible: it is the priors that hold these in, unless the data insist.
_BOUNDS = {
    "zeta": (0.1, 30),
    "T_hl": (1, 30),
    "nu_u": (0.2, 70),
    "T_hu": (1, 50),
    "mu_hl": (0.1, 30),
    "mu_hu": (1, 80),
    "mu_ig": (1, 90),
}
_FEW_PEOPLE = 5
_FEWEST_INFECTED = 0.001
# A run from so few infected is in proportion to them, and after these days its beds have caught up with it.
_TRACE, _SETTLING = 1e-3, 35

_MID_WAVE = Text(
    "The data begin in mid-outbreak, so the scenario starts on {date} with people already ill and in their "
    "beds.",
    "Os dados começam no meio do surto; por isso o cenário parte de {date} com pessoas já doentes e "
    "internadas.",
)
_CROWDED = Text(
    "The data have {patients} patients, in a population of {people}. Choose their place, or type its "
    "population.",
    "Os dados têm {patients} pacientes, em uma população de {people}. Escolha o local deles ou digite a "
    "população.",
)
_WINDOW = Text(
    "Only the data from {date} on are fitted, since earlier waves say little about this one.",
    "Só os dados a partir de {date} são ajustados, pois as ondas anteriores dizem pouco sobre esta.",
)


def prepare_beds(scenario: Scenario) -> tuple[Scenario, list[Text]]:
    """Phases act on R0i and leave δ at 100, since data cannot tell a quarantine from any other slowing."""
    draft = Draft(scenario, scenario.model if scenario.model in MODELS else MODELS[0], *QUANTITIES)
    draft.forget_last_fit()
    patients = max((one.values.max() for one in draft.series if one.quantity in CENSUS), default=0)
    if patients > (people := scenario.population_by_band.sum()) / 2:
        raise InputError("parameters.N", _CROWDED.format(patients=patients, people=people))
    return _prepared(draft, _day_zero(draft)), draft.notices


def prepare_with_growth(scenario: Scenario, growth: float) -> Scenario:
    """From the scenario's own day 0, with infections held to this daily rate. Series of zeros count too."""
    return _prepared(Draft(scenario, scenario.model, *QUANTITIES, keep_zeros=True), scenario.start, growth)


def _prepared(draft: Draft, start: dt.date, growth: float | None = None) -> Scenario:
    if "disease" not in draft.document:
        draft.parameters = _PERIODS | draft.parameters
    # As published, the gates would turn patients away from half-empty units.
    draft.parameters |= {"gate": 30, "delta": 100}
    _free_what_the_data_inform(draft)
    keys = {"objective": "plausible", "mid_wave": True, "match": dict.fromkeys(sorted(draft.quantities))}

    def trace(lead: int) -> Result:
        guess = draft.scenario(start - dt.timedelta(lead), {"I": _TRACE}, **keys)
        return simulate(guess.replace(days=max((draft.last - guess.start).days, 1)))

    # Unless growth is given, the search starts from a level epidemic of about the observed size.
    draft.parameters["R0i"] = transmission = _transmission(trace(0), growth or 0)
    steady = trace(_SETTLING)
    scale, most = _times_too_small(steady), float(steady.scenario.population_by_band.sum()) / 5
    infected = float(np.clip(scale * steady["I"][_SETTLING], _FEWEST_INFECTED * 10, most / 10))
    if growth is None:
        _free_transmission(draft, transmission, (draft.last - start).days)
    draft.set_free("initial.I", _FEWEST_INFECTED, most)
    # If the given share of severe cases would take so many infections, it is probably too low.
    if "cases" not in draft.quantities and scale * attack_rate(steady.run, _SETTLING)[0] > USUAL_ATTACK:
        draft.set_free("parameters.zeta", *_BOUNDS["zeta"])
    deaths = {"M": draft.observed("deaths", start)} if _has_totals(draft, "deaths") else {}
    return draft.scenario(start, {"I": infected, **deaths}, **keys)


def _day_zero(draft: Draft) -> dt.date:
    """The first day of the data, or that of the census if it comes within a week."""
    start = min(map(_first_day, draft.series))
    kept = [series.dates[-_FEWEST_VALUES:][0].item() for series in draft.series if series.period != "day"]
    earliest = min([draft.last - dt.timedelta(_LONGEST), *kept])
    is_cut, start = start < earliest, max(start, earliest)
    census = [day for one in draft.series if one.quantity in CENSUS for day in one.dates.tolist()]
    start = min((day for day in census if 0 <= (day - start).days <= _WEEK), default=start)
    if is_cut:
        draft.notices.append(_WINDOW.format(date=start))
    elif any(map(_is_under_way, draft.series)):
        draft.notices.append(_MID_WAVE.format(date=start))
    return start


def _is_under_way(series: Series) -> bool:
    return begins_in_mid_wave(series) if series.summed else bool(series.values[0] > _FEW_PEOPLE)


def _first_day(series: Series) -> dt.date:
    """That of its first patient, or the eve of the period with its first count."""
    first = int(np.flatnonzero(series.values)[0])
    days = series.counts().days[first] if series.summed else 0
    date: dt.date = series.dates[first].item() - dt.timedelta(int(days))
    return date


def _has_totals(draft: Draft, quantity: Quantity) -> bool:
    return any(series.quantity == quantity and not series.summed for series in draft.series)


def _free_what_the_data_inform(draft: Draft) -> None:
    """One series alone only sets the size of the wave. Stays and shares come from one against another."""
    present = draft.quantities
    in_hospital = present - {"cases", "deaths"}
    names = []
    if len(in_hospital) > 1 and present & {*CENSUS}:
        names.append("T_hl")
    if len(in_hospital) > 1 and present & {"icu", "icu_admissions"}:
        names += ["nu_u", "T_hu"] if "icu" in present else ["nu_u"]
    if present & {"deaths", "hospital_deaths"} and len(present - {"cases"}) > 1:
        names += ["mu_hl", "mu_hu", "mu_ig"] if "deaths" in present else ["mu_hl", "mu_hu"]
    if "cases" in present and len(present) > 1:
        names.append("zeta")
        draft.document["observations"]["detection"] = {"cases": 0.3}
        draft.set_free("detection.cases", 0.005, 1)
    for name in names:
        draft.set_free(f"parameters.{name}", *_BOUNDS[name])


def _free_transmission(draft: Draft, level: float, days: int) -> None:
    """With every phase that the data might support. The fit drops those that they do not."""
    draft.set_free("parameters.R0i", *_TRANSMISSION)
    period = min(DAYS_IN[series.period] for series in draft.series)
    count = int(np.clip((days - _UNSEEN) // max(_WEEK, period), 0, _MOST_PHASES))
    draft.add_phases_between("R0i", [level] * count, _TRANSMISSION, np.linspace(1, days - _UNSEEN, count + 1))
    draft.changes = [change | {"fitted": True} for change in draft.changes]


def _transmission(result: Result, growth: float) -> float:
    """About the R0i at which infections grow at this daily rate on day 0."""
    assert result.reproduction is not None
    given, latent, infectious = (np.mean(result.scenario.value(name)) for name in ("R0i", "T_inc", "T_i"))
    wanted = (1 + growth * latent) * (1 + growth * infectious)
    return float(
        np.clip(given * wanted / result.reproduction[0] if result.reproduction[0] else 1, *_TRANSMISSION)
    )


def _times_too_small(result: Result) -> float:
    """How many times larger the observations are than a run, on the whole; 0 if they are all zero."""
    logs = []
    for item in compare(result.scenario, result):
        size = np.max if item.cumulative else np.mean
        modelled, observed = (float(size(values)) - item.before for values in (item.modelled, item.observed))
        if modelled > 0 and observed > 0:
            logs.append(math.log(observed / modelled))
    return math.exp(np.mean(logs)) if logs else 0

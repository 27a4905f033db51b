"""Reasons not to rely on a fit."""

import numpy as np

from ..analysis.observed import QUANTITY_LABELS, compare
from ..scenario import Result
from ..text import Text, rounded
from .candidates import Candidates
from .estimates import Estimate
from .posterior import Posterior
from .priors import attack_rate

# A misfit, over the series' peak, beyond which the model plainly does not describe the data.
_POOR = 0.1
_FEW = 30
_MANY = 0.3
_LATEST_DAYS = 14
# Of R_t.
_CLEARLY_RISING = 1.1

UNSETTLED = Text(
    "The search stopped before it had settled. Fit again from this result, or free fewer values.",
    "A busca parou antes de se estabilizar. Ajuste de novo a partir deste resultado ou libere menos valores.",
)
_POOR_FIT = Text(
    "{quantity}: the fit is off by {percent}% of the peak, so its values and intervals mean little.",
    "{quantity}: o ajuste erra em {percent}% do pico; seus valores e intervalos dizem pouco.",
)
_SPARSE = Text(
    "Some age bands have only a few cases, yet weigh as much as those with thousands, which adds much noise. "
    "Prefer the objective “counts”.",
    "Algumas faixas etárias têm poucos casos, mas pesam tanto quanto as que têm milhares, o que traz muito "
    "ruído. Prefira o objetivo “counts” (contagens).",
)
_HERD = Text(
    "In this fit {percent}% of the population has been infected, so immunity slows the wave and reopening "
    "will look harmless. Data seldom tell that from distancing: check it against a serological survey.",
    "Neste ajuste, {percent}% da população já foi infectada; a imunidade freia a onda e a reabertura "
    "parecerá inofensiva. Os dados raramente distinguem isso do distanciamento: confira com um inquérito "
    "sorológico.",
)
_REVISED = Text(
    "{quantity}: the cumulative count falls on some days, as after a revision.",
    "{quantity}: o acumulado cai em alguns dias, como após uma revisão.",
)
_RISING = Text(
    "The data end with infections still rising, and waves usually bend sooner than a model does: the date "
    "and height of the peak are very uncertain.",
    "Os dados terminam com as infecções ainda em alta, e as ondas costumam ceder antes do que um modelo "
    "indica: a data e a altura do pico são muito incertas.",
)
_UNCLEAR = Text(
    "The data cannot tell whether infections are rising or falling.",
    "Os dados não permitem dizer se as infecções estão subindo ou caindo.",
)
_AT_CAPACITY = Text(
    "{quantity}: the unit has lately been full, so the data understate how many need it.",
    "{quantity}: a unidade esteve lotada nos últimos dias; os dados subestimam quantos precisam dela.",
)
_UNIT_UNSEEN = {
    "icu": Text(
        "The data do not count ICU patients, so the need for ICU beds rests on assumed shares and stays.",
        "Os dados não contam os pacientes em UTI; a demanda por UTI depende de frações e permanências "
        "supostas.",
    ),
    "ward": Text(
        "The data do not count ward patients, so the need for ward beds rests on assumed shares and stays.",
        "Os dados não contam os pacientes em enfermaria; a demanda por enfermaria depende de frações e "
        "permanências supostas.",
    ),
}
_NO_CENSUS = Text(
    "The data do not count patients in beds, so the need for beds rests on assumed shares and stays.",
    "Os dados não contam os pacientes nos leitos; a demanda por leitos depende de frações e permanências "
    "supostas.",
)


def misfits(result: Result, candidates: Candidates) -> tuple[dict[str, float], list[Text]]:
    """By quantity, the root-mean-square error over the peak; and what that and the data show to be amiss."""
    used = {target.quantity for target in candidates.targets if target.ages is None}
    errors: dict[str, float] = {}
    found = []
    for item in compare(result.scenario, result):
        if item.ages is None and item.quantity in used:
            label, peak = QUANTITY_LABELS[item.quantity], max(item.observed.max() - item.before, 1)
            errors[item.quantity] = error = float(
                np.sqrt(np.mean((item.modelled - item.observed) ** 2)) / peak
            )
            # Among a handful of patients, chance alone misses by more than that.
            if error > max(_POOR, peak**-0.5):
                found.append(_POOR_FIT.format(quantity=label, percent=rounded(100 * error)))
            if item.cumulative and (np.diff(item.observed) < 0).any():
                found.append(_REVISED.format(quantity=label))
    return errors, found


def sparse_bands(candidates: Candidates) -> list[Text]:
    sparse = any(target.ages and target.observed.max() < _FEW for target in candidates.targets)
    return [_SPARSE] if sparse and candidates.choice.objective == "scaled" else []


def herd_immunity(result: Result) -> list[Text]:
    attacked = float(attack_rate(result.run)[0])
    return [_HERD.format(percent=rounded(100 * attacked))] if attacked > _MANY else []


def about_the_trend(result: Result, transmission: Estimate) -> list[Text]:
    """For a run that ends with the data, and the estimate of its last rate of transmission."""
    infected = result.total(" + ".join(result.scenario.declaration.named("infected")))[-1]
    if result.reproduction is None or transmission.low is None or transmission.high is None or infected < 1:
        return []
    low, high = (
        result.reproduction[-1] * end / max(transmission.value, 1e-9)
        for end in (transmission.low, transmission.high)
    )
    return [_RISING] if low > 1 else [_UNCLEAR] if high > _CLEARLY_RISING else []


def full_units(posterior: Posterior) -> list[Text]:
    since = posterior.candidates.last_day - _LATEST_DAYS
    full = [weeks.target for weeks in posterior.series if weeks.full[weeks.target.days > since].any()]
    return [_AT_CAPACITY.format(quantity=QUANTITY_LABELS[target.quantity]) for target in full]


def unseen_units(units: set[str], quantities: set[str]) -> list[Text]:
    """Of the model's `units`, those whose patients are not among the observed `quantities`."""
    seen = quantities | ({"ward"} if quantities >= {"hospitalised", "icu"} else set())
    unseen = [text for unit, text in _UNIT_UNSEEN.items() if unit in units - seen]
    return [_NO_CENSUS] if len(unseen) > 1 and "hospitalised" not in quantities else unseen

"""Turns a disease's published severity into the shares of Girardi's model.

Sources give admissions and deaths per infection. The model takes the shares out of each stage, and in it some
severe cases never reach a bed and ICU survivors return to the ward. The shares found here give back the
source's figures when no bed is lacking.
"""

from functools import lru_cache

import numpy as np

from ..engine.formulas import Array

Rates = tuple[float, ...]

# All of this is assumed. Severe cases seek a bed within a day, and their illness lasts a week without one.
_SEEKING = 100.0
_DAYS_OUTSIDE = 7.0
_ADMITTED = _SEEKING * _DAYS_OUTSIDE / (_SEEKING * _DAYS_OUTSIDE + 100)
# How many times over a stage runs an admitted patient's risk of death. From Bahia's fatality in hospital
# these give 34%, 57%, 57% and 96%, near the model's own defaults.
_RISKS = {"hu": 2, "lv": 4, "ig": 4, "lg": 16}


@lru_cache(maxsize=256)
def stage_shares(admitted: Rates, died: Rates, critical: Rates) -> dict[str, list[float]]:
    """Girardi's shares in percent, by band.

    So are the arguments: the shares of infections that are admitted, that die, and that need the ICU.
    """
    admissions = np.array(admitted)
    to_icu = np.array(critical) / admissions
    inside = _fatality_in_hospital(np.array(died) / admissions)
    dying = {stage: _repeated(inside, times) for stage, times in _RISKS.items()}
    # A patient leaves the ward again after each stay in the ICU.
    in_ward = inside * (1 - to_icu * (1 - dying["hu"])) - to_icu * dying["hu"]
    found = {"zeta": admissions / _ADMITTED, "nu_u": to_icu, "mu_hl": in_ward}
    found |= {f"mu_{stage}": share for stage, share in dying.items()}
    shares = {name: _rounded(100 * share) for name, share in found.items()}
    shares |= {f"lambda_{stage}": 100 - shares[f"mu_{stage}"] for stage in _RISKS}
    shares |= {"lambda_i": 100 - shares["zeta"], "lambda_hl": 100 - shares["nu_u"] - shares["mu_hl"]}
    outside = {"gamma": [_SEEKING], "T_ig": [_DAYS_OUTSIDE]}
    return {name: share.round(10).tolist() for name, share in shares.items()} | outside


def _rounded(values: Array) -> Array:
    """To as many figures as a box on the page can show."""
    return np.array([float(f"{value:.4g}") for value in values])


def _repeated(risk: Array, times: int) -> Array:
    return 1 - (1 - risk) ** times


def _fatality_in_hospital(deaths_per_admission: Array) -> Array:
    """What is left of all deaths once those who never reached a bed are taken out. By bisection."""
    low, high = np.zeros_like(deaths_per_admission), np.ones_like(deaths_per_admission)
    for _ in range(40):
        middle = (low + high) / 2
        too_many = middle + (1 / _ADMITTED - 1) * _repeated(middle, _RISKS["ig"]) > deaths_per_admission
        low, high = np.where(too_many, low, middle), np.where(too_many, middle, high)
    return low

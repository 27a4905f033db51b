"""Random numbers, made here because NumPy may change its streams and a link must give the same runs."""

import math

import numpy as np
from numpy.typing import NDArray

from .chain import compiled, inlined

Stream = NDArray[np.uint64]

# The constants of SplitMix64 (Steele, Lea and Flood).
_INCREMENT = np.uint64(0x9E3779B97F4A7C15)
_FIRST_MIX, _SECOND_MIX = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
# Below this mean, adding up probabilities is quicker than rejection, which needs a mean of 10.
_SMALL_MEAN = 20.0
_POISSON_TRIALS = 1e12


@inlined
def uniform(stream: Stream) -> float:
    """Between 0 and 1, and never either."""
    stream[0] += _INCREMENT
    bits = stream[0]
    bits = (bits ^ (bits >> np.uint64(30))) * _FIRST_MIX
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND_MIX
    return (float(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(12))) + 0.5) * 2.0**-52


@inlined
def waiting_time(stream: Stream, rate: float) -> float:
    """Days to the next event; infinite if the rate is 0."""
    return -math.log(uniform(stream)) / rate if rate > 0.0 else math.inf


@compiled
def binomial(stream: Stream, trials: float, chance: float) -> float:
    if trials <= 0.0 or chance <= 0.0:
        return 0.0
    if chance >= 1.0:
        return trials
    rarer = min(chance, 1.0 - chance)
    if trials * rarer < _SMALL_MEAN:
        count = _by_inversion(stream, trials, rarer)
    else:
        count = _by_rejection(stream, trials, rarer)
    return float(count if chance <= 0.5 else trials - count)


@inlined
def poisson(stream: Stream, mean: float) -> float:
    """As the limit of a binomial with very many trials."""
    trials = max(_POISSON_TRIALS, np.floor(100.0 * mean))
    return float(binomial(stream, trials, mean / trials))


@inlined
def _by_inversion(stream: Stream, trials: float, chance: float) -> float:
    left = uniform(stream)
    # The chance of none is at least 1 less the mean, which settles most small draws without an exponential.
    if left < 1.0 - trials * chance:
        return 0.0
    odds, count = chance / (1.0 - chance), 0.0
    probability = math.exp(trials * math.log1p(-chance))
    while left > probability > 0.0 and count < trials:
        left -= probability
        count += 1.0
        probability *= odds * (trials - count + 1.0) / count
    return count


@inlined
def _by_rejection(stream: Stream, trials: float, chance: float) -> float:
    """Hörmann's BTRS, from "The generation of binomial random variates" (1993), in that paper's letters."""
    deviation = math.sqrt(trials * chance * (1.0 - chance))
    b = 1.15 + 2.53 * deviation
    a = -0.0873 + 0.0248 * b + 0.01 * chance
    while True:
        u, v = uniform(stream) - 0.5, uniform(stream)
        from_edge = 0.5 - abs(u)
        count = float(np.floor((2.0 * a / from_edge + b) * u + trials * chance + 0.5))
        if not 0.0 <= count <= trials:
            continue
        if from_edge >= 0.07 and v <= 0.92 - 4.2 / b:
            return count
        mode = np.floor((trials + 1.0) * chance)
        against_mode = (
            (math.lgamma(mode + 1.0) - math.lgamma(count + 1.0))
            + (math.lgamma(trials - mode + 1.0) - math.lgamma(trials - count + 1.0))
            + (count - mode) * math.log(chance / (1.0 - chance))
        )
        if math.log(v * (2.83 + 5.1 / b) * deviation / (a / (from_edge * from_edge) + b)) <= against_mode:
            return count

"""Fits the networks to examples by the pinball loss, with Adam."""

from dataclasses import replace

import numpy as np

from surto.models.outlook.network import KNOT_LEVELS, KNOT_SCORES, MIDDLE, STEPS_TO_QUANTILES, Networks

from .examples import Examples

UNITS, STEPS, BATCH = 48, 1500, 256
RATE, DECAY = 4e-3, 1.5
# Noise on the features stops the networks from telling apart the few waves that they are shown.
BLUR = 0.2


def train(examples: Examples, knots: np.ndarray, members: int, random: np.random.Generator) -> Networks:
    centre, spread = examples.features.mean(axis=0), np.maximum(examples.features.std(axis=0), 0.1)
    features = (examples.features - centre) / spread
    known = np.isfinite(examples.changes)
    changes = np.where(known, examples.changes, 0)
    scale = np.abs(changes).sum(axis=0) / known.sum(axis=0)
    # Each distance counts alike, except those that serve only data that end early.
    weights = (known * examples.weights[:, None] / scale * np.where(knots > 28, 0.3, 1)).astype(np.float32)
    noise = BLUR * random.standard_normal((2 * BATCH * members, features.shape[1]), np.float32)

    networks = _initial(features.shape[1], scale, members, random)
    arrays = list(vars(networks).values())
    means, squares = [np.zeros_like(one) for one in arrays], [np.zeros_like(one) for one in arrays]
    for step in range(1, STEPS + 1):
        rows = random.integers(len(features), size=(members, BATCH))
        start = random.integers(BATCH * members)
        blurred = features[rows] + noise[start : start + BATCH * members].reshape(members, BATCH, -1)
        gradients = _gradients(networks, blurred, changes[rows], weights[rows])
        rate = RATE * min(step / 100, 1) * (1 - step / (STEPS + 1))
        for array, gradient, mean, square in zip(arrays, gradients, means, squares, strict=True):
            mean += 0.1 * (gradient - mean)
            square += 0.01 * (gradient**2 - square)
            is_bias = array.shape[1] == 1
            array -= rate * (
                mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-8) + (0 if is_bias else DECAY) * array
            )
    return _for_raw_features(networks, centre, spread)


def _initial(inputs: int, scale: np.ndarray, members: int, random: np.random.Generator) -> Networks:
    """They start out forecasting no change, with a normal spread."""
    outputs = len(scale) * len(KNOT_LEVELS)
    gaps = np.log(np.insert(np.diff(KNOT_SCORES), MIDDLE, 1) * scale[:, None])
    gaps[:, MIDDLE] = 0
    arrays = (
        random.normal(0, inputs**-0.5, (members, inputs, UNITS)),
        np.zeros((members, 1, UNITS)),
        random.normal(0, UNITS**-0.5, (members, UNITS, UNITS)),
        np.zeros((members, 1, UNITS)),
        np.zeros((members, UNITS, outputs)),
        np.tile(gaps.ravel(), (members, 1, 1)),
        np.zeros((members, inputs, outputs)),
    )
    return Networks(*(array.astype(np.float32) for array in arrays))


def _gradients(
    networks: Networks, features: np.ndarray, changes: np.ndarray, weights: np.ndarray
) -> list[np.ndarray]:
    """Of the pinball loss, in the order of the networks' fields."""
    one, two, output = networks.layers(features)
    to_quantiles = STEPS_TO_QUANTILES.astype(np.float32)
    slopes = np.exp(output)
    slopes[..., MIDDLE] = output[..., MIDDLE]
    quantiles = (slopes.reshape(-1, len(KNOT_LEVELS)) @ to_quantiles).reshape(output.shape)
    slopes[..., MIDDLE] = 1
    pinball = ((quantiles > changes[..., None]) - KNOT_LEVELS.astype(np.float32)) * weights[..., None]
    at_output = (pinball.reshape(-1, len(KNOT_LEVELS)) @ to_quantiles.T).reshape(output.shape) * slopes
    at_output = at_output.reshape(*output.shape[:2], -1)
    at_two = at_output @ networks.last.mT * (two > 0)
    at_one = at_two @ networks.second.mT * (one > 0)
    gradients = []
    for before, after in ((features, at_one), (one, at_two), (two, at_output)):
        gradients += [before.mT @ after, after.sum(axis=1, keepdims=True)]
    return [*gradients, features.mT @ at_output]


def _for_raw_features(networks: Networks, centre: np.ndarray, spread: np.ndarray) -> Networks:
    first, short_cut = networks.first / spread[:, None], networks.short_cut / spread[:, None]
    return replace(
        networks,
        first=first,
        first_bias=networks.first_bias - (centre @ first)[:, None],
        short_cut=short_cut,
        last_bias=networks.last_bias - (centre @ short_cut)[:, None],
    )

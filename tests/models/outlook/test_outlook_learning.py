"""The scripts that learn and score the networks."""

import importlib

import numpy as np
import pandas as pd
import pytest
from folders import ROOT

from surto.models.outlook.levels import LEVELS
from surto.models.outlook.network import KNOT_SCORES, Method


@pytest.fixture
def study(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    return lambda module: importlib.import_module(f"outlook_study.{module}")


def test_training_finds_known_quantiles_and_a_file_keeps_them(study, tmp_path):
    random = np.random.default_rng(0)
    features = random.normal(3, 2, (20_000, 2))
    mean, deviation = 0.1 * features[:, :1], 0.2 * np.exp(0.1 * features[:, 1:])
    examples = study("examples").Examples(features, random.normal(mean, deviation), np.ones(len(features)))
    networks = study("training").train(examples.joined([examples]), np.array([7]), 1, random)
    Method(networks, networks).save(tmp_path / "weights.npz")
    found = Method.load(tmp_path / "weights.npz").counts.changes(features)[:, 0]
    assert np.abs(found - (mean + deviation * KNOT_SCORES)).mean() < 0.03


def test_the_interval_score_is_that_of_its_definition(study):
    """Bracher and others weigh each central interval's width and misses, and the median's error."""
    quantiles, actual = 100 * LEVELS, 88
    lows, highs, alphas = quantiles[:11], quantiles[:11:-1], 2 * LEVELS[:11]
    intervals = highs - lows + 2 / alphas * (np.maximum(lows - actual, 0) + np.maximum(actual - highs, 0))
    expected = (abs(actual - quantiles[11]) / 2 + alphas / 2 @ intervals) / 11.5
    rows = pd.DataFrame([[*quantiles, actual]], columns=[*study("trials").QUANTILES, "actual"])
    assert study("scores").interval_scores(rows) == pytest.approx([expected])

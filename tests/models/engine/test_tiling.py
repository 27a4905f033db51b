"""The shortened travel product of thousands of regions, against the plain one."""

import numpy as np
import pytest
from twins import disagreement

from surto.models import Scenario, simulate
from surto.models.engine.native.tiles import tiled_product
from surto.models.engine.travel import Geography


def scattered(count):
    """Half spread over a country, and half in five crowded clusters; some share a point."""
    random = np.random.default_rng(1)
    points = random.uniform((-30, -70), (0, -35), (count, 2))
    points[count // 2 :] = points[random.integers(5, size=count // 2)] + random.normal(0, 1, (count // 2, 2))
    points[-10:] = points[0]
    return points.T.tolist()


@pytest.mark.parametrize("d_0", [5, 100, 2000])
def test_every_route_keeps_its_size_however_weak(d_0):
    lat, lon = scattered(2400)
    geography = Geography("gravity", tuple(lat), tuple(lon))
    stood_for, tiles = geography.quick_routes(d_0)
    assert 0 < tiles.numbers.size < stood_for.size / 2
    np.testing.assert_allclose(stood_for, geography.routes(d_0), rtol=1.1e-5)
    travellers = np.eye(len(lat), dtype=np.float32)[::120].copy()
    arriving = np.empty_like(travellers)
    tiled_product(tiles, travellers, arriving)
    np.testing.assert_allclose(arriving, geography.routes(d_0)[::120], rtol=2e-5)


def test_a_few_hundred_regions_are_not_worth_tiles():
    lat, lon = scattered(600)
    assert Geography("gravity", tuple(lat), tuple(lon)).quick_routes(100)[1].numbers.size == 0


def test_a_run_in_tiles_agrees_with_the_plain_one_and_conserves_people(monkeypatch):
    places = zip(*scattered(2400), np.random.default_rng(2).lognormal(9, 1.5, 2400).round(), strict=True)
    regions = [{"name": f"r{i}", "lat": a, "lon": b, "population": n} for i, (a, b, n) in enumerate(places)]
    closed = {"Lambda": 0, "mu_eq": 0, "mu_cov": 0}
    keys = {"territory": {"regions": regions}, "initial": {"I": {"r7": 5}}, "parameters": closed, "days": 90}
    tiled = simulate(Scenario(model="sir", **keys))
    np.testing.assert_allclose(tiled.total("living"), tiled.total("living")[0], rtol=1e-9)
    monkeypatch.setattr("surto.models.engine.problem.Problem.large", False)
    assert disagreement(tiled.by_region("I"), simulate(Scenario(model="sir", **keys)).by_region("I")) < 1

"""A Dask cluster that goes away in mid-batch."""

import datetime as dt
import threading

import numpy as np
import pandas as pd
import pytest

from surto.models import InputError
from surto.models.forecast import batch, cluster, forecast
from surto.models.observations import read_observations

dask = pytest.importorskip("dask")
distributed = pytest.importorskip("distributed")

DAYS = pd.date_range("2020-03-01", "2020-06-30")
TABLE = pd.concat(
    pd.DataFrame({"date": DAYS, "place": place, "deaths": 10 * np.arange(len(DAYS))})
    for place in ("BA", "SP")
)
real_forecast = batch.forecast_place
released = threading.Event()


def slow_in_sao_paulo(history, **given):
    if history.place == "SP":
        released.wait(60)
    return real_forecast(history, **given)


@pytest.mark.parametrize(("lost", "said"), [("worker", "lost its last worker"), ("scheduler", "stopped ans")])
def test_the_loss_is_said_and_finished_places_are_kept(tmp_path, monkeypatch, lost, said):
    def run(**options):
        observations = read_observations(TABLE.to_csv(index=False).encode(), "data.csv")
        dates = dt.date(2020, 6, 30), dt.date(2020, 7, 30)
        return forecast(observations, *dates, method="trend", checkpoint_folder=tmp_path, **options)

    monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 2)
    monkeypatch.setattr(batch, "forecast_place", slow_in_sao_paulo)
    released.clear()
    settings = {
        "processes": False,
        "protocol": "tcp",
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    # Closing a cluster that has no scheduler waits this long.
    quick = dask.config.set({"distributed.comm.timeouts.connect": "2s"})
    with quick, distributed.LocalCluster(n_workers=1, threads_per_worker=2, **settings) as local:

        def lose(*_):
            if lost == "worker":
                local.sync(local.workers[0].close, executor_wait=False)
            else:
                # The scheduler waits for its workers' threads as it closes.
                released.set()
                local.sync(local.scheduler.close)

        try:
            with pytest.raises(InputError) as stopped:
                run(scheduler=local.scheduler_address, progress=lose)
        finally:
            released.set()
    assert said in stopped.value.message.en
    assert "The 1 of 2 places that were finished are kept" in stopped.value.message.en
    assert "Taken from checkpoints: 1 of 2." in [notice.en for notice in run(workers=1).notices]

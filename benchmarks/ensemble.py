"""Bands from many runs of `hospital`: one core beside all, and memory beside what the bands need."""

import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import patch

from timing import best_times, print_table

from surto.models import Scenario
from surto.models.analysis.ensemble import ensemble

RANGES = {"R0i": [2, 4], "T_inc": [4, 14], "zeta": [1, 5], "nu_u": [10, 20]}


def measure(runs: int) -> list[str]:
    scenario = Scenario.preset("hospital").replace(uncertainty={"ranges": RANGES, "runs": runs})
    single = ThreadPoolExecutor(1)

    def on_one_core() -> None:
        with (
            patch("surto.models.engine.batches.workers", lambda: single),
            patch("surto.models.analysis.ensemble.workers", lambda: single),
        ):
            ensemble(scenario)

    one, every = best_times(on_one_core, lambda: ensemble(scenario), seconds=3)
    tracemalloc.start()
    found = ensemble(scenario)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found is not None
    needed = 4 * runs * (scenario.days + 1) * len(found.bands)
    speed = f"{every:.2f} s ({one / every:.2f}×)"
    return [f"{runs:,}", f"{one:.2f} s", speed, f"{needed / 1e6:.0f} MB", f"{(peak - needed) / 1e6:.0f} MB"]


def main() -> None:
    header = ["runs", "one core", "all cores", "memory for the bands", "other memory"]
    print_table(header, [measure(runs) for runs in (1000, 10_000)])


if __name__ == "__main__":
    main()

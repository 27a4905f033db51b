"""What ten times the horizon, the changes, the runs and the rows of data cost."""

import datetime as dt
from collections.abc import Callable
from functools import partial

from timing import best_times, print_table

from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.ensemble import ensemble
from surto.models.analysis.summary import summary
from surto.models.observations import read_observations


def horizon(days: int) -> Callable[[], object]:
    return lambda: summary(Assessment(Scenario(model="hospital", days=days)))


def changes(count: int) -> Callable[[], object]:
    timeline = [{"day": 365 * index / count, "set": {"delta": 60 + index % 40}} for index in range(count)]
    return lambda: summary(Assessment(Scenario(model="hospital", changes=timeline)))


def runs(count: int) -> Callable[[], object]:
    return partial(
        ensemble, Scenario(model="hospital", uncertainty={"ranges": {"R0i": [2, 4]}, "runs": count})
    )


def rows(count: int) -> Callable[[], object]:
    dates = [dt.date(2020, 1, 1) + dt.timedelta(day) for day in range(500)]
    lines = [f"{dates[row % 500]},town {row // 500},{row % 500}" for row in range(count)]
    return partial(read_observations, "\n".join(["date,place,total deaths", *lines]).encode(), "data.csv")


def main() -> None:
    table = []
    for name, work, usual in (
        ("days", horizon, 365),
        ("changes", changes, 100),
        ("runs", runs, 1000),
        ("rows of data", rows, 10_000),
    ):
        small, large = best_times(work(usual), work(10 * usual))
        table.append([f"{usual:,} {name}", f"{small * 1e3:.3g} ms", f"{large / small:.1f}×"])
    print_table(["usual", "its time", "ten times as many"], table)


if __name__ == "__main__":
    main()

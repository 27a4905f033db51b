"""What an outlook costs, with its table and summary, beside reading its file."""

import datetime as dt
from functools import partial

import numpy as np
from timing import best_times, print_table

from surto.models.observations import Observations, read_observations
from surto.models.outlook import outlook

BEDS = {"ward": 400, "icu": 90}
HOSPITAL = {"ward": 200, "icu": 40, "admissions": 25}


def sheet(places: int, rows: int, step: int, levels: dict[str, int]) -> bytes:
    random = np.random.default_rng(0)
    dates = [dt.date(2022, 1, 1) + dt.timedelta(step * row) for row in range(rows)]
    lines = [",".join(["place", "date", *levels])]
    for place in range(places):
        wave = np.exp(np.sin(2 * np.pi * step * np.arange(rows) / 365 + random.random()))
        values = random.poisson(np.outer(wave, list(levels.values())))
        lines += [
            ",".join(map(str, [f"town {place}", date, *row])) for date, row in zip(dates, values, strict=True)
        ]
    return "\n".join(lines).encode()


def forecast(observations: Observations) -> object:
    found = outlook(observations, beds=BEDS)
    return found.to_frame(), found.summary()


def main() -> None:
    files = {
        "1 place, 8 weeks of wards, ICU and admissions": sheet(1, 56, 1, HOSPITAL),
        "52 places, 3 years of weekly admissions": sheet(52, 156, 7, {"admissions": 100}),
        "520 places, the same": sheet(520, 156, 7, {"admissions": 100}),
        "52 places, 3 years of weekly wards, ICU and admissions": sheet(52, 156, 7, HOSPITAL),
    }
    readings = [partial(read_observations, file, "data.csv") for file in files.values()]
    times = best_times(*(partial(forecast, read()) for read in readings), *readings)
    rows = [
        [name, f"{own * 1e3:,.0f} ms", f"{reading * 1e3:,.0f} ms"]
        for name, own, reading in zip(files, times, times[len(files) :], strict=False)
    ]
    print_table(["file", "outlook", "reading it"], rows)
    # Turns of equal length are disturbed alike on a busy machine.
    few, many = (read() for read in readings[1:3])
    ten_files, one_file = best_times(lambda: [forecast(few) for _ in range(10)], partial(forecast, many))
    print(f"Ten times the places take {10 * one_file / ten_files:.1f} times as long.\n")


if __name__ == "__main__":
    main()

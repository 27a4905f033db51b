"""How often the 90% band of a fitted scenario holds the ICU patients of two weeks later.

    python scripts/validate_fitted_bands.py DATA_FOLDER

The band's constants were chosen on São Paulo, so it is scored elsewhere. The figures are those of
docs/guide/uncertainty.md. It exits with 1 if a band holds under three quarters of the outcomes.
"""

import datetime as dt
import sys
from pathlib import Path

import numpy as np
from validate_bed_fits import AHEAD, UNTUNED_FROM, WINDOW, Window, fitted, windows
from validate_fits import table

from surto.models.analysis.ensemble import ensemble
from surto.models.observations import load_observations

RUNS, LEAST_HELD = 200, 0.75
# The file, how many windows to take from it, and the earliest day on which one may end.
SOURCES = {
    "Italy": ("outlook/italy.csv", 80, UNTUNED_FROM + dt.timedelta(WINDOW)),
    "Bahia": ("bahia-beds.csv", 30, dt.date(2020, 5, 15)),
}


def band(window: Window) -> tuple[float, float]:
    scenario = fitted(window.only(["ward", "icu"]))
    day = (window.last - scenario.start).days + AHEAD
    found = ensemble(scenario.replace(days=day, uncertainty={"runs": RUNS}))
    assert found is not None
    low, *_, high = found.bands["icu"][:, day]
    return low, high


def main(folder: Path) -> int:
    rows, shares = [], []
    for name, (file, count, first_end) in SOURCES.items():
        chosen = list(windows(load_observations(folder / file), count, first_end))
        low, high = np.array([band(window) for window in chosen]).T
        later = np.array([window.later for window in chosen])
        shares.append(np.mean((low <= later) & (later <= high)))
        figures = [f"{shares[-1]:.0%}", f"{np.mean(later > high):.0%}", f"{np.median(high / low):.1f}"]
        rows.append([name, str(len(chosen)), *figures])
    table(["data", "windows", "in the band", "above it", "high ÷ low"], rows)
    return 0 if min(shares) >= LEAST_HELD else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) > 1 else __doc__)

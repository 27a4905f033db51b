"""Series as one long table, which the reader can read back."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .series import Series, ages_label, kind_of

if TYPE_CHECKING:
    import pandas as pd


def tidy_table(found: Sequence[Series]) -> "pd.DataFrame":
    import pandas as pd

    def repeated(labels: Iterable[str]) -> NDArray[np.object_]:
        return np.repeat(np.array(list(labels), object), [len(series.dates) for series in found])

    table = {
        "date": np.concatenate([series.dates for series in found]),
        "place": repeated(series.place for series in found),
        "quantity": repeated(series.quantity for series in found),
        "ages": repeated(ages_label(series.ages) for series in found),
        "kind": repeated(kind_of(series.quantity) for series in found),
        "value": np.concatenate([series.values for series in found]),
    }
    if any(series.period != "day" for series in found):
        table["period"] = repeated(series.period for series in found)
        table["new"] = np.concatenate(
            [one.counts().values if one.summed else np.full(len(one.dates), np.nan) for one in found]
        )
    return pd.DataFrame(table)

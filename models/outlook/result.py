"""What `outlook` returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..errors import InputError, quoted, unknown_name
from ..places import Place
from ..scenario import Scenario
from ..text import Text
from .place import PlaceOutlook
from .tables import hub_table, quantile_table

if TYPE_CHECKING:
    import pandas as pd

_AT_PLACE = Text("{place}: {note}")
_CHOOSE_PLACE = Text(
    "The outlook has {count} places. Choose one, such as {place}.",
    "A previsão tem {count} locais. Escolha um, como {place}.",
)


@dataclass(frozen=True, eq=False)
class Outlook:
    """The next four weeks for every place that could be forecast."""

    # By their names in the data.
    places: Mapping[str, PlaceOutlook]
    # Why each of the other places has no outlook.
    failures: Mapping[str, Text]
    # The known place that a name in the data means, if any.
    known: Callable[[str], Place | None]

    @property
    def notices(self) -> Sequence[Text]:
        """What was assumed or found amiss, each with the name of its place."""
        return [
            _AT_PLACE.format(place=name, note=notice.text) if name else notice.text
            for name, place in self.places.items()
            for notice in place.notices
        ]

    def place(self, name: str | None = None) -> PlaceOutlook:
        """One place, by its name in the data. The name may be left out if there is only one."""
        if name is None:
            first, *others = self.places
            if others:
                raise InputError("place", _CHOOSE_PLACE.format(count=len(self.places), place=quoted(first)))
            name = first
        if name in self.failures:
            raise InputError("place", self.failures[name])
        if name not in self.places:
            raise unknown_name("place", name, self.places)
        return self.places[name]

    def to_frame(self) -> "pd.DataFrame":
        """The table of `place`, `quantity`, `date` and the quantiles `q0.01` to `q0.99`.

        Occupancy has a row for each of the next 28 days, in patients. A count has one for each of the next
        four weeks: its total, dated by its last day.
        """
        import pandas as pd

        return pd.DataFrame(quantile_table(self.places.values())).astype({"date": "datetime64[s]"})

    def to_hub_frame(self) -> "pd.DataFrame":
        """The same forecasts in the forecast hubs' long format, with a row for each quantile."""
        import pandas as pd

        dates = dict.fromkeys(["reference_date", "target_end_date"], "datetime64[s]")
        return pd.DataFrame(hub_table(self.places.values())).astype(dates)

    def summary(self) -> dict[str, dict[str, Any]]:
        """For each place and unit (`icu`, `ward` or `hospital`), whether and when it fills.

        Returns:
            `beds` and the patients `now`; the `chance`, from 0 to 1, that need passes the beds on some day
            of the 28; the `date` by which that chance reaches a half; and the beds `needed` to cover 90% of
            paths. docs/outlook.md lists the other keys. What cannot be told is None.
        """
        return {name: place.summary() for name, place in self.places.items()}

    def scenario(self, population: float | None = None, place: str | None = None) -> Scenario:
        """A `hospital` scenario of one place, on which to try measures and new beds.

        Args:
            population: The people whom the hospitals serve. If left out, it is the file's, or that of the
                place if it is known, or else it is assumed.
            place: Its name in the data. It may be left out if there is only one.

        Returns:
            A scenario whose day 0 is the last day of the data, with the census in its beds. It follows the
            outlook's median for two weeks. Its key `fitted` lists what had to be assumed.
        """
        # Fitting brings in SciPy, which an outlook alone does not need.
        from .scenario import scenario_from

        chosen = self.place(place)
        return scenario_from(chosen, self.known(chosen.name), population)

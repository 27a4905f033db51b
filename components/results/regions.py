"""What a territory's totals hide: the regions that run out of their own ICU beds."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.regions import Regional, regional
from surto.models.scenario import Scenario
from surto.models.text import Text

REGION_HEADINGS = {
    "name": Text("Region", "Região"),
    "first": Text("ICU beds run out on", "UTI se esgota em"),
    "over": Text("Days short", "Dias em falta"),
    "shortfall": Text("Peak shortfall", "Déficit no pico"),
    "beds": Text("ICU beds on day 0", "Leitos de UTI no dia 0"),
    "arrival": Text("Arrival", "Chegada"),
    "deaths": Text("Deaths", "Óbitos"),
    "population": Text("Population", "População"),
}
_RUN_OUT = Text(
    "ICU beds run out in {count} of {among}, first in {region} on {date}.",
    "Os leitos de UTI se esgotam em {count} de {among}, primeiro em {region}, em {date}.",
)
_RUNS_OUT = Text(
    "ICU beds run out in 1 of {among}: {region}, on {date}.",
    "Os leitos de UTI se esgotam em 1 de {among}: {region}, em {date}.",
)
_TIED = Text("{region} and {count} more", "{region} e mais {count}")
_LEFT_OUT = Text(
    "That leaves out {regions} with no ICU bed at all, where patients need one.",
    "Isso não inclui {regions} sem nenhum leito de UTI, onde há pacientes que precisam de um.",
)
_UNNEEDED = Text(
    "Not counted, with no ICU bed and no patient for one: {regions}.",
    "Fora da conta, sem leito nem paciente de UTI: {regions}.",
)


def _regions(count: int) -> Text:
    return (Text("{n} region", "{n} região") if count == 1 else Text("{n} regions", "{n} regiões")).format(
        n=count
    )


def region_names(scenario: Scenario) -> list[str]:
    """With the state where there are several, since names repeat across them."""
    regions = scenario.territory.regions if scenario.territory else ()
    several = 1 < len({region.state for region in regions}) < len(regions)
    return [
        f"{region.name} ({region.state})" if several and region.state else region.name for region in regions
    ]


@dataclass(frozen=True)
class LocalShortages:
    """Regions are indices. One that never has an ICU bed has none to run out of, and is counted apart."""

    scenario: Scenario
    found: Regional
    bedless: list[bool]
    # Earliest first; on one day, the greatest shortfall first.
    short: list[int]

    @property
    def with_beds(self) -> int:
        return self.bedless.count(False)

    @property
    def unserved(self) -> int:
        """The regions with no ICU bed where someone needs one."""
        return int(np.isfinite(self.found.icu_first_day[self.bedless]).sum())

    def first_day(self, region: int) -> int:
        return int(self.found.icu_first_day[region])

    @property
    def first(self) -> dict[str, object]:
        """The `region` and `date` of the first shortage, to fill a phrase."""
        name, day = region_names(self.scenario)[self.short[0]], self.first_day(self.short[0])
        others = sum(self.first_day(region) == day for region in self.short[1:])
        return {
            "region": _TIED.format(region=name, count=others) if others else name,
            "date": self.scenario.date(day),
        }

    @property
    def verdict(self) -> Text:
        if not self.with_beds:
            return Text("No region has an ICU bed.", "Nenhuma região tem leito de UTI.")
        if not self.short:
            return Text(
                "No region runs out of its ICU beds in this period.",
                "Nenhuma região esgota seus leitos de UTI neste período.",
            )
        phrase = _RUNS_OUT if len(self.short) == 1 else _RUN_OUT
        return phrase.format(count=len(self.short), among=_regions(self.with_beds), **self.first)

    @property
    def left_out(self) -> list[Text]:
        if not self.with_beds:
            return []
        counts = ((_LEFT_OUT, self.unserved), (_UNNEEDED, sum(self.bedless) - self.unserved))
        return [phrase.format(regions=_regions(count)) for phrase, count in counts if count]


# The headline, the figures and the map all ask, for the same answer.
@lru_cache(maxsize=1)
def local_shortages(assessment: Assessment) -> LocalShortages | None:
    """None without a territory."""
    if assessment.scenario.territory is None:
        return None
    found = regional(assessment)
    bedless = ~(found.icu_beds > 0).any(axis=0)
    short = np.flatnonzero(np.isfinite(found.icu_first_day) & ~bedless).tolist()
    short.sort(key=lambda region: (found.icu_first_day[region], -found.icu_peak_shortfall[region]))
    return LocalShortages(assessment.scenario, found, [bool(none) for none in np.ravel(bedless)], short)

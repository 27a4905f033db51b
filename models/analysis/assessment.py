"""Everything that the page, the briefing and the summary say about one scenario."""

from dataclasses import dataclass

import numpy as np

from ..engine.declaration import Statistic
from ..engine.formulas import Array
from ..engine.reproduction import basic_reproduction, growth_rate
from ..lazy import lazy
from ..scenario import Result, Scenario, simulate
from ..text import Text
from .doubts import doubts
from .findings import Finding, findings
from .mismatch import mismatch
from .observed import Comparison, compare
from .past import first_open_day
from .shape import Peak, find_peak, find_rebound, halving_day
from .shortages import Shortage, shortages
from .statistics import Reading, by_cell, readings
from .verdicts import NOBODY

# An epidemic in decline is still an outbreak if it reaches this share of the people, or this many.
_LARGE_SHARE, _LARGE_COUNT = 0.01, 1000


@dataclass(frozen=True)
class BedDeaths:
    """Deaths for want of a bed: this run's less those with unlimited beds. Negative if admission harms."""

    deaths: float
    # The same if beds were filled before anyone is turned away; None when the scenario already does that.
    if_filled_first: float | None


class Assessment:
    """One scenario's findings. Days count from `scenario.start`; each part is worked out when first asked.

    Beds are judged from the day `since` on, which is the last day of the data unless another is given.
    """

    def __init__(self, scenario: Scenario, result: Result | None = None, since: int | None = None) -> None:
        self.since = first_open_day(scenario) if since is None else since
        self.scenario = scenario
        self.model = scenario.declaration
        self.result = result or simulate(scenario)

    @lazy
    def shortages(self) -> list[Shortage]:
        return shortages(self.result, self.since)

    @lazy
    def findings(self) -> list[Finding]:
        """The verdict on each resource."""
        return findings(self)

    @lazy
    def comparisons(self) -> list[Comparison]:
        return compare(self.scenario, self.result)

    @lazy
    def mismatch(self) -> Text | None:
        """How the run disagrees with the latest data, if it does."""
        return mismatch(self.result, self.comparisons)

    @lazy
    def doubts(self) -> list[Text]:
        """Every reason to distrust the whole scenario, the gravest first."""
        alone = self.in_hospital[0] >= NOBODY and not self.carriers.any()
        return [*filter(None, [self.mismatch]), *doubts(self.result, self.comparisons, bool(alone))]

    @lazy
    def in_hospital(self) -> Array:
        """Patients in any kind of bed, by day."""
        series = self.model.series
        parts = [series[name] for name in ("ward", "icu") if name in series]
        return self.result.total(series.get("hospitalised") or " + ".join(parts) or "0")

    @lazy
    def restriction(self) -> Array | None:
        """By day, the percentage of contacts that the measures together remove; over regions, its mean."""
        setup = self.scenario.setup
        days, people = np.arange(setup.days + 1.0)[None], self.scenario.population_by_region
        return (
            100
            * (1 - np.average(setup.contacts_left(days)[0] * np.ones_like(people), axis=1, weights=people))
            if setup.measures
            else None
        )

    @lazy
    def infected(self) -> Array:
        return self.result.total(self.model.series_formula("infected") or "0")

    @lazy
    def carriers(self) -> Array:
        """Everyone who can still pass the disease on, the exposed included."""
        return self.result.total(" + ".join(self.model.named("infected")))

    @property
    def reproduction(self) -> Array | None:
        """R_t by day; infinite where the infected never stop infecting."""
        return self.result.reproduction

    @lazy
    def can_grow(self) -> np.ndarray:
        """By day: whether R_t is above 1 or, in a territory, whether the carriers are multiplying."""
        if self.reproduction is not None:
            return self.reproduction > 1
        rises = np.diff(self.carriers) > 1e-9 * self.carriers[1:]
        return np.append(rises, rises[-1])

    @lazy
    def r0(self) -> float:
        """With day 0's values, measures included, if everyone were susceptible and hospitals empty."""
        return float(basic_reproduction(self.result.run.problem)[0])

    @lazy
    def growth_rate(self) -> float:
        """Per day, from day 0's values and counts."""
        return growth_rate(self.result.run.problem)

    @lazy
    def growth_ahead(self) -> float:
        """Per day, at the end of the data; `growth_rate` if there are none."""
        now, then = self.carriers[self.since : self.since + 2]
        return float(np.log(then / now)) if self.since and min(now, then) > 0 else self.growth_rate

    @lazy
    def outbreak(self) -> bool:
        """Whether infections can grow, or are many even as they fall. If not, there is no peak to date."""
        if np.any((self.carriers > 0) & self.can_grow):
            return True
        large = min(_LARGE_SHARE * self.scenario.population_by_region.sum(), _LARGE_COUNT)
        if self.result.run.collapsed:
            return bool(self.carriers[0] > large)
        rates = (flow.rate for flow in self.model.flows if self.model.infects(flow))
        infections = sum(np.trapezoid(self.result.total(rate)) for rate in rates)
        return bool(infections >= NOBODY and self.carriers[0] + infections > large)

    @lazy
    def falling(self) -> bool:
        """Whether there is an outbreak, or patients left by one, and it can grow on no day ahead."""
        under_way = self.outbreak or self.in_hospital[0] >= NOBODY
        return bool(under_way) and not ((self.carriers > 0) & self.can_grow)[self.since :].any()

    @lazy
    def patients_halve_on(self) -> int | None:
        """The day from which those in hospital stay under half of their highest number ahead."""
        day = halving_day(self.in_hospital[self.since :])
        return None if day is None else self.since + day

    @lazy
    def peak(self) -> Peak | None:
        return find_peak(self.infected) if self.outbreak else None

    @property
    def still_growing(self) -> bool:
        """R_t counts too: the infected can dip at the start of a wave, while the exposed build up."""
        return self.peak is not None and (self.peak.rising or bool(self.can_grow[-1]))

    @property
    def peak_day(self) -> int | None:
        """None if there is no peak, or none yet. Day 0's count is no peak while the wave is still to come."""
        day = self.peak.day if self.peak else None
        return None if day == 0 and self.still_growing else day

    @lazy
    def rebound_day(self) -> int | None:
        """The day on which infections, having fallen, start to rise again."""
        return find_rebound(self.infected, self.can_grow) if self.outbreak else None

    @lazy
    def cumulative_deaths(self) -> Array | None:
        formula = self.model.series_formula("deaths")
        return None if formula is None else self.result.total(formula)

    @lazy
    def daily_deaths(self) -> Array | None:
        """Deaths in the 24 hours up to each day; day 0 has none."""
        total = self.cumulative_deaths
        return None if total is None else np.diff(total, prepend=total[0])

    @lazy
    def statistics(self) -> list[Reading]:
        return readings(self.result)

    @lazy
    def by_age(self) -> list[tuple[Statistic, Array]]:
        return (
            [(item, cells.sum(axis=1)) for item, cells in by_cell(self.result)] if self.scenario.bands else []
        )

    @lazy
    def bed_deaths(self) -> BedDeaths | None:
        rationing, formula = self.model.rationing, self.model.series_formula("deaths")
        if rationing is None or formula is None:
            return None
        unavoidable = self.result.unlimited.total(formula)[-1]
        run = self.result.run
        deaths = float(run.total(formula)[0, -1] - unavoidable)
        if all(np.all(run.problem.values[name] >= value) for name, value in rationing.fill_first.items()):
            return BedDeaths(deaths, None)
        return BedDeaths(deaths, float(run.holding(rationing.fill_first).total(formula)[0, -1] - unavoidable))

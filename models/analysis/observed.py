"""A scenario's observations beside what its model says of the same things."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..errors import unknown_name
from ..observations import periods
from ..observations.series import Series, from_observed, total
from ..scenario import Result, Scenario, simulate
from ..scenario.evidence import Ages, Observed, Period, Quantity
from ..text import Text, join_texts, rounded
from .admissions import daily_formula
from .target import Target, begins_in_mid_wave

QUANTITY_LABELS: dict[Quantity, Text] = {
    "cases": Text("Reported cases", "Casos notificados"),
    "recovered": Text("Recovered", "Recuperados"),
    "admissions": Text("Admissions", "Internações"),
    "icu_admissions": Text("ICU admissions", "Internações em UTI"),
    "hospital_deaths": Text("Deaths in hospital", "Óbitos no hospital"),
    "deaths": Text("Deaths", "Óbitos"),
    "active": Text("Active cases", "Casos ativos"),
    "ward": Text("Patients in wards", "Pacientes em enfermaria"),
    "icu": Text("Patients in the ICU", "Pacientes em UTI"),
    "hospitalised": Text("Patients in hospital", "Pacientes hospitalizados"),
}
RESOURCE_OF = {"ward": "ward", "icu": "icu", "hospitalised": "hospital"}

_UNMATCHED = Text(
    "This model has nothing to compare with these observations: {names}.",
    "Este modelo não tem com o que comparar estas observações: {names}.",
)
_OUTSIDE = Text(
    "No observation falls within the scenario's dates. Move the start date.",
    "Nenhuma observação cai dentro das datas do cenário. Mude a data de início.",
)
_ABOVE_BEDS = Text(
    "{quantity}: {count} were observed on {date}, more than the scenario's {beds} beds. Check the beds.",
    "{quantity}: foram observados {count} em {date}, mais que os {beds} leitos do cenário. Confira os "
    "leitos.",
)


@dataclass(frozen=True)
class Comparison:
    quantity: Quantity
    label: Text
    ages: Ages | None
    cumulative: bool
    days: NDArray[np.intp]
    observed: Array
    # On those days, and on every day; both are the detected share of `undetected`.
    modelled: Array
    curve: Array
    undetected: Array
    period: Period = "day"
    # The total before the first count that is compared.
    before: float = 0.0
    parts: Sequence[Observed] = ()
    start: dt.date | None = None

    def by_period(self) -> tuple[NDArray[np.intp], Array]:
        """The days that end a whole day, week or month whose new count is known, and those counts."""
        dates, counts, lengths = _series(self.parts).counts()
        days = (dates - np.datetime64(self.start, "D")).astype(np.intp)
        kept = (lengths == periods.lengths(dates, self.period)) & (days >= 0) & (days < len(self.curve))
        return days[kept], counts[kept]

    def period_ends(self) -> NDArray[np.intp]:
        """The scenario's days on which one of the data's days, weeks or months ends."""
        days = np.arange(len(self.curve))
        if self.period == "month":
            dates = np.datetime64(self.start, "D") + days.astype("timedelta64[D]")
            return np.flatnonzero(dates == periods.month_ends(dates))
        return days[self.days[-1] % 7 :: 7] if self.period == "week" else days


def targets(scenario: Scenario, last_day: int) -> list[Target]:
    """Totals, and where the model has ages the bands to which both it and the data can be summed."""
    by_quantity: dict[Quantity, list[Observed]] = defaultdict(list)
    for series in scenario.document.observations.series if scenario.document.observations else ():
        by_quantity[series.quantity].append(series)
    found = []
    for quantity, all_series in by_quantity.items():
        if (formula := _formula(scenario, quantity)) is None:
            continue
        banded = sorted((s for s in all_series if s.ages), key=lambda series: series.ages or ())
        whole = [series for series in all_series if series.ages is None][:1] or (
            banded if _tile(banded) else []
        )
        for ages, bands, parts in [(None, slice(None), whole), *_common_bands(scenario, banded)]:
            values = sum((_by_day(scenario, part, last_day) for part in parts), np.zeros(last_day + 1))
            if parts and (days := np.flatnonzero(~np.isnan(values))).size:
                is_flow = formula == daily_formula(scenario.declaration, quantity)
                target = Target(quantity, formula, ages, bands, days, values[days], parts[0].period, is_flow)
                found.append(_aligned(scenario, replace(target, parts=parts), last_day))
    return [target for target in found if target.days.size]


def _aligned(scenario: Scenario, target: Target, last_day: int) -> Target:
    """Compares only the rises of a total that the model and the data do not count from the same day."""
    choice = scenario.document.fit
    if not target.cumulative or (choice and choice.match and choice.match.get(target.quantity)):
        return target
    always = target.is_flow or (choice is not None and choice.objective == "plausible")
    if not always and not target.parts[0].summed:
        return target
    series = _series(target.parts)
    if series.dates.size and (always or begins_in_mid_wave(series)):
        return target.by_rises(series, np.datetime64(scenario.start), last_day)
    return target


def _series(parts: Sequence[Observed]) -> Series:
    return from_observed(parts[0]) if len(parts) == 1 else total(list(map(from_observed, parts)))


def detection(scenario: Scenario, quantity: Quantity) -> float:
    observations = scenario.document.observations
    return observations.detection.get(quantity, 1.0) if observations else 1.0


def compare(scenario: Scenario, result: Result | None = None) -> list[Comparison]:
    if not (matched := targets(scenario, scenario.days)):
        return []
    run = (result or simulate(scenario)).run
    by_band = {formula: run.by_cell(formula)[0].sum(axis=2) for formula in {t.formula for t in matched}}
    comparisons = []
    for target in matched:
        whole = target.curve(by_band[target.formula][:, target.bands].sum(axis=1))
        share = detection(scenario, target.quantity)
        modelled = target.reading(share * whole)
        if target.since is not None:
            # Drawn from where the data's total stood, which may be no higher than zero.
            whole = np.maximum(whole - whole[target.since[0]] + target.before / share, 0)
        comparison = Comparison(
            quantity=target.quantity,
            label=QUANTITY_LABELS[target.quantity],
            ages=target.ages,
            cumulative=target.cumulative,
            days=target.days,
            observed=target.observed,
            modelled=modelled,
            curve=share * whole,
            undetected=whole,
            period=target.period,
            before=target.before,
            parts=target.parts,
            start=scenario.start,
        )
        comparisons.append(comparison)
    return comparisons


def observation_notices(scenario: Scenario) -> list[Text]:
    """All that is amiss between a scenario and its data, short of running it."""
    return unmatched_notices(scenario) + observation_doubts(scenario, targets(scenario, scenario.days))


def unmatched_notices(scenario: Scenario) -> list[Text]:
    names = [QUANTITY_LABELS[name] for name in _quantities(scenario) if _formula(scenario, name) is None]
    return [_UNMATCHED.format(names=join_texts(names, ", "))] if names else []


def observation_doubts(scenario: Scenario, matched: Sequence[Target | Comparison]) -> list[Text]:
    """Data that fall outside the scenario's dates, or that show more patients than it has beds."""
    if not matched:
        return [_OUTSIDE] if any(_formula(scenario, name) for name in _quantities(scenario)) else []
    found = []
    for target in matched:
        if (beds := beds_beside(scenario, target)) is not None:
            worst = np.argmax(target.observed - beds)
            if target.observed[worst] > beds[worst]:
                figures = {"count": rounded(target.observed[worst]), "beds": rounded(beds[worst])}
                label, date = QUANTITY_LABELS[target.quantity], scenario.date(target.days[worst])
                found.append(_ABOVE_BEDS.format(quantity=label, date=date, **figures))
    return found


def beds_beside(scenario: Scenario, target: Target | Comparison) -> Array | None:
    """The scenario's beds on each of a census's days; None if the series is not that of a unit."""
    resources = {resource.name: resource for resource in scenario.declaration.resources}
    if target.ages is not None or not (resource := resources.get(RESOURCE_OF.get(target.quantity, ""))):
        return None
    capacity = scenario.problem.daily(scenario.problem.by_stretch(resource.capacity))[0].sum(axis=(1, 2))
    # A fit may use days beyond the horizon.
    return np.asarray(capacity[np.minimum(target.days, len(capacity) - 1)])


def _quantities(scenario: Scenario) -> list[Quantity]:
    data = scenario.document.observations
    return list(dict.fromkeys(series.quantity for series in data.series)) if data else []


def _formula(scenario: Scenario, quantity: Quantity) -> str | None:
    model, choice = scenario.declaration, scenario.document.fit
    compartment = choice.match.get(quantity) if choice and choice.match else None
    # Only a compartment's name is taken from a document, never a formula.
    if compartment is not None and compartment not in model.position:
        raise unknown_name(f"fit.match.{quantity}", compartment, model.position)
    return compartment or model.series_formula(quantity) or daily_formula(model, quantity)


def _by_day(scenario: Scenario, series: Observed, last_day: int) -> Array:
    days = np.arange(len(series.values)) + (series.start - scenario.start).days
    inside = (days >= 0) & (days <= last_day)
    values = np.full(last_day + 1, np.nan)
    values[days[inside]] = np.array(series.values, dtype=np.float64)[inside]
    return values


def _tile(banded: list[Observed], low: int = 0, high: int | None = None) -> bool:
    """Whether these bands cover the ages from `low` to `high`, each once."""
    spans = [series.ages for series in banded if series.ages]
    return [low, *(end for _, end in spans)] == [*(start for start, _ in spans), high]


def _common_bands(scenario: Scenario, banded: list[Observed]) -> Iterator[tuple[Ages, slice, list[Observed]]]:
    mixing = scenario.problem.mixing
    if mixing is None or not scenario.live:
        return
    edges: list[float | None] = [*mixing.edges.tolist(), None]
    parts: list[Observed] = []
    for series in banded:
        assert series.ages is not None
        if parts or series.ages[0] in edges:
            parts.append(series)
        if parts and parts[0].ages and series.ages[1] in edges:
            low, high = parts[0].ages[0], series.ages[1]
            if _tile(parts, low, high) and (low, high) != (0, None):
                yield (low, high), slice(edges.index(low), edges.index(high)), parts
            parts = []

"""The verdict on each of a scenario's resources, with its reason and in a sentence."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..engine.batches import in_batches
from ..engine.formulas import Array
from ..engine.problem import Problem
from ..engine.run import Run, solve_leniently
from ..scenario import Scenario
from ..text import Text, join_texts, rounded
from .observed import RESOURCE_OF
from .sampling import is_uncertain, sample
from .shape import still_rising
from .shortages import Shortage
from .verdicts import NOBODY, UNKNOWN, Crossings, Kind, Tone, Verdict, judge
from .wording import beds, people

if TYPE_CHECKING:
    from .assessment import Assessment

# Few enough runs to follow a slider. All of them must have a margin before a verdict is green.
_SPOT_CHECK_RUNS = 64
# Refusals from units with room spoil a verdict once they cause this share of the deaths, or this many.
_REFUSED_SHARE, _REFUSED_COUNT = 0.05, 100
_WORST_FIRST: tuple[Kind, ...] = ("runs_out", "has_none", "tight", "cannot_tell", "enough")

_RUNS_OUT = Text("{resource} run out on {date}.", "{resource} se esgotam em {date}.")
_SHORT_AT_ONCE = Text("{resource} are short from the first day.", "{resource} faltam desde o primeiro dia.")
_SHORT_ALREADY = Text("{resource} are already short on {date}.", "{resource} já faltam em {date}.")
_NONE_HERE = Text("{resource}: there are none here.", "{resource}: não há nenhum aqui.")
# For no patient, for one and for more.
_TRANSFERS = (
    Text("Probably no patient will need one.", "Provavelmente nenhum paciente precisará."),
    Text(
        "A patient may need a transfer, from about {date}.",
        "Um paciente pode precisar de transferência, por volta de {date}.",
    ),
    Text(
        "About {count} patients will need a transfer, from about {date}.",
        "Cerca de {count} pacientes precisarão de transferência, o primeiro por volta de {date}.",
    ),
)
_TIGHT = Text(
    "{resource} are tight: {used} of {capacity} are taken on {date}.",
    "{resource} ficam no limite: {used} de {capacity} ocupados em {date}.",
)
_WITHIN = Text(
    "{resource}: demand stays within capacity.", "{resource}: a demanda fica dentro da capacidade."
)

RISING = Text("The wave is not over on the last day.", "A onda não acabou no último dia.")
REFUSED = Text(
    "The model turns patients away before a unit is full.",
    "O modelo recusa pacientes antes de a unidade lotar.",
)
_REFUSALS = Text(
    "Nothing runs out, yet {deaths} people die because the model turns patients away before a unit is full.",
    "Nada se esgota, mas {deaths} pessoas morrem porque o modelo recusa pacientes antes de a unidade lotar.",
)
_IF_FILLED = Text(
    "{note} With “Fill beds first”, {deaths} would.",
    "{note} Com “Lotar os leitos primeiro”, seriam {deaths}.",
)
MISMATCH = Text("The scenario does not match your data.", "O cenário não condiz com os seus dados.")
_DOUBTED = Text("The scenario is in doubt: see its warnings.", "Há dúvidas sobre o cenário: veja os avisos.")
_POOLED = Text(
    "Some regions are tight or short on their own.",
    "Há regiões que, sozinhas, ficam no limite ou sem leitos.",
)
_UNSAFE = Text(
    "Other plausible values leave no margin: see Uncertainty.",
    "Outros valores plausíveis não deixam folga: veja Incerteza.",
)
_UNCHECKED = Text(
    "That is for the values as set: see Uncertainty.", "Isso vale para os valores definidos: veja Incerteza."
)


@dataclass(frozen=True)
class Finding:
    shortage: Shortage
    verdict: Verdict
    # The day on which the largest share of the beds is needed, and how many are.
    busiest_day: int
    most_used: float
    # Why the run's figures cannot be taken at their word, if they cannot.
    reason: Text | None
    # In a territory the verdict is on all beds pooled. This many regions run out of their own.
    regions_short: int

    @property
    def kind(self) -> Kind:
        return self.verdict.kind

    @property
    def tone(self) -> Tone:
        """A place with no beds is in alarm from its first transfer, though they may never overlap."""
        transfers = self.kind == "has_none" and self.shortage.first_day is not None
        return "alarm" if transfers and not self.reason else self.verdict.tone

    @property
    def load(self) -> float:
        """The largest share of the beds that is needed."""
        return self.most_used / max(self.capacity, NOBODY)

    @property
    def holds_as_set(self) -> bool:
        """Whether only the scenario's ranges, if anything, stand between it and "enough"."""
        return self.kind == "enough" or self.reason in (_UNSAFE, _UNCHECKED)

    @property
    def capacity(self) -> float:
        return float(self.shortage.capacity[self.busiest_day])

    def sentences(self, scenario: Scenario) -> list[Text]:
        """The verdict in words. Where there are no beds, a second sentence counts the transfers."""
        shortage = self.shortage
        day = self.busiest_day if shortage.first_day is None else shortage.first_day
        values = {"resource": shortage.resource.label, "date": scenario.date(day)}
        if shortage.transfers is not None:
            phrase = self.reason or _TRANSFERS[min(int(shortage.transfers + NOBODY), 2)]
            return [_NONE_HERE.format(**values), phrase.format(count=people(shortage.transfers), **values)]
        if self.kind == "runs_out":
            at_once = _SHORT_ALREADY if shortage.since else _SHORT_AT_ONCE
            return [(at_once if day == shortage.since else _RUNS_OUT).format(**values)]
        if self.kind == "tight":
            used = beds(self.most_used, within=self.capacity)
            return [_TIGHT.format(used=used, capacity=rounded(self.capacity), **values)]
        return [self.reason or _WITHIN.format(**values)]

    def sentence(self, scenario: Scenario) -> Text:
        return join_texts(self.sentences(scenario), " ")


def worst(found: list[Finding]) -> Kind | None:
    """The verdict on a whole scenario; None if its model has no resources."""
    kinds = {"runs_out" if one.regions_short else one.kind for one in found}
    return next((kind for kind in _WORST_FIRST if kind in kinds), None)


def overall_tone(found: list[Finding]) -> Tone:
    tones = {"alarm" if one.regions_short else one.tone for one in found}
    return next((tone for tone in ("alarm", "caution", "good") if tone in tones), "plain")


def findings(assessment: "Assessment") -> list[Finding]:
    spot_check: dict[str, Text] | None = None
    found = []
    for shortage in assessment.shortages:
        used, beds_by_day = _used(assessment, shortage), shortage.capacity[shortage.since :]
        verdict, (regions_short, regions_tight) = judge(used, beds_by_day), _regions(assessment, shortage)
        reason = None
        if assessment.mismatch:
            # A date from a run that is far from the data may be months too late, and so reassure.
            verdict = replace(UNKNOWN, kind="has_none") if verdict.kind == "has_none" else UNKNOWN
            reason, regions_short = MISMATCH, 0
        elif verdict.kind == "enough":
            reason = _POOLED if regions_tight else _reason(assessment, shortage)
            if reason is None and is_uncertain(assessment.scenario):
                spot_check = _spot_check(assessment) if spot_check is None else spot_check
                reason = spot_check.get(shortage.resource.name)
        day = int((used / np.maximum(beds_by_day, NOBODY)).argmax())
        verdict = verdict.doubted() if reason else verdict
        found.append(
            Finding(shortage, verdict, shortage.since + day, float(used[day]), reason, regions_short)
        )
    return found


def _used(assessment: "Assessment", shortage: Shortage) -> Array:
    """Demand from the first open day, or the beds taken where that is more.

    Patients who find no ICU bed take ward beds, and the data may show more patients than the model.
    """
    taken = np.zeros_like(shortage.demand) if shortage.occupancy is None else shortage.occupancy.copy()
    for item in assessment.comparisons:
        if item.ages is None and RESOURCE_OF.get(item.quantity) == shortage.resource.name:
            taken[item.days] = np.maximum(taken[item.days], item.observed)
    return np.asarray(np.maximum(shortage.demand, np.minimum(taken, shortage.capacity))[shortage.since :])


def _regions(assessment: "Assessment", shortage: Shortage) -> tuple[int, int]:
    """How many of a territory's regions run out of the beds that they have, and how many lack a margin."""
    if assessment.scenario.territory is None:
        return 0, 0
    formulas = (shortage.resource.demand, shortage.resource.capacity)
    demand, capacity = (assessment.result.by_region(formula)[shortage.since :].T for formula in formulas)
    crossings = Crossings.of(demand, capacity)
    return int((crossings.passes & crossings.has_beds).sum()), int(crossings.tight.sum())


def _reason(assessment: "Assessment", shortage: Shortage) -> Text | None:
    if assessment.doubts:
        return _DOUBTED
    if shortage.demand.any() and (shortage.peak_demand.rising or assessment.still_growing):
        return RISING
    return REFUSED if refusal_note(assessment) else None


def refusal_note(assessment: "Assessment") -> Text | None:
    """Says so if nothing runs out, and yet many die because the model turns patients away early."""
    lost, deaths = assessment.bed_deaths, assessment.cumulative_deaths
    if lost is None or deaths is None or any(one.first_day is not None for one in assessment.shortages):
        return None
    if lost.deaths < np.clip(_REFUSED_SHARE * deaths[-1], 1 + NOBODY, _REFUSED_COUNT):
        return None
    note = _REFUSALS.format(deaths=people(lost.deaths))
    if lost.if_filled_first is None:
        return note
    return _IF_FILLED.format(note=note, deaths=people(max(lost.if_filled_first, 0)))


def _spot_check(assessment: "Assessment") -> dict[str, Text]:
    """By resource, why the scenario's ranges or fit do not allow green."""
    scenario, resources = assessment.scenario, assessment.model.resources
    if scenario.problem.stratified:
        return {resource.name: _UNCHECKED for resource in resources}

    drawn = sample(scenario, min(_SPOT_CHECK_RUNS, scenario.document.uncertainty.runs))

    def work(problem: Problem, rows: slice) -> list[bool]:
        run, stalled = solve_leniently(problem.unlimited())
        limited = Run(problem, run.states)
        unsafe = []
        for resource in resources:
            demand = drawn.with_error(run.total(resource.demand), rows)
            capacity = limited.total(resource.capacity)
            crossings = Crossings.of(demand[:, assessment.since :], capacity[:, assessment.since :])
            unsafe.append(bool(stalled or crossings.tight.any() or still_rising(demand).any()))
        return unsafe

    unsafe = np.any(in_batches(drawn.setup, drawn.knobs, drawn.positions, work), axis=0)
    return {resource.name: _UNSAFE for resource, bad in zip(resources, unsafe, strict=True) if bad}
